//! What must hold of the index of any text, tried on programs as they are typed and damaged.

use super::{Language, Settings};
use crate::core::index::{Access, Index, SymbolKind};
use crate::core::source::{Diagnostic, Source, Span};
use crate::core::syntax::TokenClass;

const SETTINGS: Settings = Settings::FOR_TESTS;

const C4: &str = "\
extern def labs(int n) -> int;
def odd(int n) -> bool; # ahead
/* é */ def even(int n) -> bool { return n == 0 ? true : odd(n - 1); }
def odd(int m) -> bool { if (m == 0) return false; else return even(m - 1); }
def main() -> int {
  var int[][] grid = int[2][3];
  var int& cell = grid[1][2];
  var int* p = &cell;
  var (int) -> int add = def (int step) -> int {
    var int cell = step + *p;
    return cell;
  };
  while (cell < len([1, 2])) {
    cell = add(labs(-1));
    assert p != null;
  }
  return cell;
}
";

const MINI: &str = "\
int total = 0; // so far
double half(int total) {
  double half = total / 2.0;
  if (half > 1) { int a, b; a = 1; b = a++; print \"é\" + b; } else print half;
  return half;
}
while (total < 3) {
  total = total + readInt();
  printDouble(half(--total));
}
";

const FOOTLE: &str = "\
var x = 1; // one
function Point(x) { this.x = x; this.show = show; }
function show() {
  if (int?(this.x)) { var x = this.x * 2; print(x); } else { print(\"é\"); }
}
var x = new Point(x);
while (x.x < 3) {
  x.x = x.x + 1;
  x.show();
}
";

const PROGRAMS: [(Language, &str); 5] = [
    (Language::C4, C4),
    (Language::Mini, MINI),
    (Language::Footle, FOOTLE),
    (Language::Expr, "max(a[i + 1].x, pi) ^ -2 < sqrt(i) and not b"),
    (Language::Calc, "WRITE x = (READ > y++ ? --x : 2) * y"),
];

/// Gives the index, once it is seen to agree with the text, with itself and with the compiler.
fn checked_index(language: Language, source: &Source) -> Index {
    let text = source.text();
    let (index, messages) = language.analyze(source, SETTINGS);
    let shown = |all: &[Diagnostic]| all.iter().map(|one| one.to_json(source)).collect::<Vec<_>>();
    assert_eq!(shown(&messages), shown(&language.lower(source, SETTINGS).1), "{text}");
    for pair in index.mentions.windows(2) {
        assert!(pair[0].span.end <= pair[1].span.start, "{text}\n{pair:?}");
    }
    for mention in &index.mentions {
        let Some(id) = mention.symbol else { continue };
        let symbol = &index.symbols[id];
        assert_eq!(source.slice(mention.span), symbol.name, "{text}");
        if mention.access != Access::Declare
            && symbol.kind != SymbolKind::Field
            && messages.is_empty()
        {
            assert!(index.visible_at(mention.span.start).contains(&id), "{text}\n{mention:?}");
        }
    }
    for scope in index.scopes.values() {
        let outer = scope.parent.map_or(scope.span, |parent| index.scopes[parent].span);
        assert!(outer.start <= scope.span.start && scope.span.end <= outer.end, "{text}");
    }
    for &(span, _) in &index.expressions {
        assert!(text.get(span.range()).is_some(), "{text}");
    }
    index
}

fn spans_of(language: Language, source: &Source, wanted: &[TokenClass]) -> Vec<Span> {
    let tokens = language.tokens(source, SETTINGS).0;
    tokens.iter().filter(|token| wanted.contains(&token.1)).map(|token| token.0).collect()
}

#[test]
fn each_name_of_a_correct_program_has_its_symbol() {
    for (language, text) in PROGRAMS {
        let source = Source::new("", text);
        assert!(language.lower(&source, SETTINGS).0.is_some(), "{text}");
        let index = checked_index(language, &source);
        let known = index.mentions.iter().filter(|mention| mention.symbol.is_some());
        let known: Vec<Span> = known.map(|mention| mention.span).collect();
        assert_eq!(known, spans_of(language, &source, &[TokenClass::Name]), "{text}");
    }
}

#[test]
fn xml_has_the_symbols_of_its_source() {
    let source = Source::new("", FOOTLE);
    let xml = Language::Footle.print(&source, SETTINGS, super::TreeFormat::Text).0;
    let xml = Source::new("", xml.expect("the program is correct"));
    let summary = |index: Index| {
        let symbols = index.symbols.values();
        symbols.map(|symbol| (symbol.signature.clone(), symbol.mentions.len())).collect::<Vec<_>>()
    };
    let expected = summary(checked_index(Language::Footle, &source));
    assert_eq!(summary(checked_index(Language::FootleXml, &xml)), expected);
    for end in (0..xml.text().len()).filter(|&end| xml.text().is_char_boundary(end)) {
        checked_index(Language::FootleXml, &Source::new("", &xml.text()[..end]));
    }
}

#[test]
fn no_name_is_lost_while_a_program_is_typed() {
    for (language, text) in PROGRAMS {
        for end in (0..text.len()).filter(|&end| text.is_char_boundary(end)) {
            let source = Source::new("", &text[..end]);
            let index = checked_index(language, &source);
            // The last word may be the start of a keyword.
            for name in spans_of(language, &source, &[TokenClass::Name]) {
                let is_indexed =
                    index.mention_at(name.start).is_some_and(|found| found.span == name);
                assert!(is_indexed || name.end as usize == end, "{}\n{name:?}", source.text());
            }
        }
    }
}

#[test]
fn a_missing_token_costs_few_names() {
    use TokenClass::{Keyword, Name, Number, String, Symbol};
    for (language, text) in PROGRAMS {
        let whole = Source::new("", text);
        let names = checked_index(language, &whole).mentions.len();
        for token in spans_of(language, &whole, &[Keyword, Name, Number, String, Symbol]) {
            let mut damaged = text.to_owned();
            damaged.replace_range(token.range(), " ");
            let left = checked_index(language, &Source::new("", &*damaged)).mentions.len();
            assert!(left + 4 >= names, "{damaged}\n{left} of {names} names are left");
        }
    }
}

#[test]
fn any_damage_leaves_a_sound_index() {
    let mut random = fastrand::Rng::with_seed(11);
    for (language, text) in PROGRAMS {
        let whole = Source::new("", text);
        let tokens = language.tokens(&whole, SETTINGS).0;
        let pieces: Vec<&str> = tokens.iter().map(|token| whole.slice(token.0)).collect();
        for _ in 0..500 {
            let mut damaged = pieces.clone();
            for _ in 0..random.usize(1..12) {
                let start = random.usize(..=damaged.len());
                let end = damaged.len().min(start + random.usize(..3));
                damaged.splice(
                    start..end,
                    random.choice(
                        pieces.iter().chain(&["\"", "/*", "@"]).copied().collect::<Vec<_>>(),
                    ),
                );
            }
            let separator = if random.bool() { "\n" } else { " " };
            checked_index(language, &Source::new("", damaged.join(separator)));
        }
    }
}
