//! Random sentences of each language's grammar. They parse, and mean nothing.
//!
//! Unlike a well-typed program, these put every construct within every other.

use fastrand::Rng;

/// A rule's name, and its alternatives between bars. The first alternative leads to an end.
type Rules = &'static [(&'static str, &'static str)];

const NAMES: (&str, &str) = ("N", "x ¦ total ¦ somewhatlongername");

const C4: Rules = &[
    ("START", "F ¦ F F F"),
    ("F", "def N H B ¦ def N H B ¦ def N H B ¦ def N H ; ¦ extern def N H ;"),
    ("H", "( ) -> T ¦ ( T N ) -> T ¦ ( T N , T N , T N , T N ) -> T"),
    ("T", "Y ¦ Y ¦ Y ¦ Y & ¦ ( ) -> T ¦ ( T , T ) -> T"),
    ("Y", "int ¦ bool ¦ int ¦ Y [ ] ¦ Y * ¦ ( Y )"),
    ("B", "{ } ¦ { S } ¦ { S S } ¦ { S S S S }"),
    (
        "S",
        "break ; ¦ continue ; ¦ E ; ¦ return E ; ¦ assert E ; ¦ var T N = E ; ¦ B ¦ if ( E ) S ¦ if ( E ) S else S ¦ while ( E ) S",
    ),
    ("E", "O ¦ O ¦ O ¦ U = E ¦ O ? E : E"),
    (
        "O",
        "U ¦ U ¦ O + U ¦ O - U ¦ O * U ¦ O / U ¦ O & U ¦ O && U ¦ O || U ¦ O < U ¦ O >> U ¦ O == U",
    ),
    ("U", "P ¦ P ¦ P ¦ P ¦ P ¦ P ¦ - U ¦ ! U ¦ & U ¦ * U ¦ int [ E ] [ E ]"),
    (
        "P",
        "N ¦ N ¦ N ¦ 12 ¦ true ¦ ( E ) ¦ P ( ) ¦ P ( E , E ) ¦ P [ E ] ¦ [ ] ¦ [ 1 , - 2 , 0xFF ] ¦ [ E , E ] ¦ def H B",
    ),
    NAMES,
];

const MINI: Rules = &[
    ("START", "S ¦ F F ¦ S S S S ¦ F S S F"),
    ("F", "T N ( ) B ¦ T N ( T N , T N , T N , T N ) B"),
    ("T", "int ¦ string ¦ double"),
    ("B", "{ } ¦ { S } ¦ { S S S }"),
    (
        "S",
        "T N ; ¦ T N , N , N , N , N , N ; ¦ T N = E ; ¦ E ; ¦ return E ; ¦ print E ; ¦ B ¦ if ( E ) S else S ¦ while ( E ) S",
    ),
    ("E", "O ¦ O ¦ O ¦ N = E"),
    ("O", "U ¦ U ¦ O + U ¦ O - U ¦ O * U ¦ O / U ¦ O && U ¦ O || U ¦ O <= U ¦ O != U"),
    ("U", "P ¦ P ¦ P ¦ - P ¦ ++ N ¦ -- N ¦ N ++ ¦ N --"),
    ("P", "N ¦ 12 ¦ 1.5e3 ¦ \"a//😀\\\"\" ¦ false ¦ ( E ) ¦ N ( ) ¦ N ( E , E , E )"),
    NAMES,
];

const FOOTLE: Rules = &[
    ("START", "S ¦ S S S S S"),
    ("B", "{ } ¦ { S } ¦ { S S S }"),
    (
        "S",
        "E ; ¦ var N = E ; ¦ N = E ; ¦ P . N = E ; ¦ return E ; ¦ function N ( ) B ¦ function N ( a , b ) B ¦ if ( E ) B ¦ if ( E ) B else B ¦ while ( E ) B",
    ),
    ("E", "U ¦ U ¦ U ¦ E + U ¦ E * U ¦ E / U ¦ E && U ¦ E >= U ¦ E == U"),
    ("U", "P ¦ P ¦ P ¦ ! U"),
    (
        "P",
        "N ¦ N ¦ 12 ¦ 1. ¦ .5 ¦ \"a\n/*\" ¦ this ¦ ( E ) ¦ int? ( E ) ¦ instanceof ( E , E ) ¦ ( E ) ( E , E ) ¦ new N ( E ) ¦ P . N ¦ P . N ( E ) ¦ P . N ( )",
    ),
    NAMES,
];

const EXPR: Rules = &[
    ("START", "R ¦ R and R and R ¦ START or R"),
    ("R", "O ¦ O ¦ O < O ¦ O = O"),
    ("O", "U ¦ U ¦ O + U ¦ O * U ¦ O ^ U"),
    ("U", "P ¦ P ¦ P ¦ - U ¦ + U ¦ not U"),
    ("P", "N ¦ N ¦ 12 ¦ ( START ) ¦ N ( ) ¦ N ( R , R ) ¦ P [ R ] ¦ P . N"),
    NAMES,
];

const CALC: Rules = &[
    ("START", "L ¦ L ¦ L ? START : START"),
    ("L", "O ¦ O ¦ N = L ¦ O * N = L ¦ WRITE L ¦ O + WRITE L"),
    ("O", "P ¦ O + P ¦ O - P ¦ O * P ¦ O & P ¦ O == P"),
    ("P", "N ¦ 12 ¦ READ ¦ ++ N ¦ N -- ¦ N ++ ¦ ( START )"),
    NAMES,
];

const DEPTH: usize = 12;

/// The tokens of a sentence.
pub fn generate(language: &str, rng: &mut Rng) -> Vec<&'static str> {
    let all = [("c4", C4), ("mini", MINI), ("footle", FOOTLE), ("expr", EXPR), ("calc", CALC)];
    let (_, rules) = all.into_iter().find(|(name, _)| *name == language).expect("a language");
    let mut tokens = Vec::new();
    expand("START", rules, DEPTH, rng, &mut tokens);
    tokens
}

fn expand(word: &'static str, rules: Rules, depth: usize, rng: &mut Rng, tokens: &mut Vec<&str>) {
    let Some((_, rule)) = rules.iter().find(|(name, _)| *name == word) else {
        return tokens.push(word);
    };
    let alternatives: Vec<&str> = rule.split(" ¦ ").collect();
    let chosen = if depth == 0 && word != NAMES.0 { 0 } else { rng.usize(..alternatives.len()) };
    for next in alternatives[chosen].split(' ') {
        expand(next, rules, depth.saturating_sub(1), rng, tokens);
    }
}
