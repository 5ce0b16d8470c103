//! Finds the line on which a production was written, which LALRPOP's listing does not say.

use super::grammar::{Grammar, Production, split_macro};

/// Every alternative of a grammar file.
pub struct Alternatives<'a> {
    alternatives: Vec<Alternative<'a>>,
}

struct Alternative<'a> {
    rule: &'a str,
    line: usize,
    /// The names and quoted tokens before its action.
    words: Vec<&'a str>,
}

#[derive(Clone, Copy)]
struct Word<'a> {
    text: &'a str,
    line: usize,
}

impl<'a> Alternatives<'a> {
    pub fn of(source: &'a str) -> Self {
        let words = words(source);
        let mut alternatives = Vec::new();
        for definition in split_outside_brackets(&words, &[";", "}"], false) {
            let definition = without_attributes(definition);
            let Some(equals) = definition.iter().position(|word| word.text == "=") else {
                continue;
            };
            let is_decoration = |text| matches!(text, "pub" | "(" | "crate" | "super" | ")");
            let Some(name) = definition.iter().find(|word| !is_decoration(word.text)) else {
                continue;
            };
            let bodies = match &definition[equals + 1..] {
                [Word { text: "{", .. }, body @ ..] => split_outside_brackets(body, &[","], true),
                body => vec![body],
            };
            for body in bodies.into_iter().map(without_attributes) {
                let Some(first) = body.first() else { continue };
                let pattern = body.iter().map(|word| word.text).take_while(|&text| text != "=>");
                let words = pattern.filter(|&text| is_symbol(text)).collect();
                alternatives.push(Alternative { rule: name.text, line: first.line, words });
            }
        }
        Self { alternatives }
    }

    /// The lines of the alternatives that most resemble `production`, best first.
    pub fn lines(&self, grammar: &Grammar, production: &Production) -> Vec<usize> {
        let name = grammar.name(production.rule);
        let base = split_macro(name).0;
        // `#[precedence]` numbers the tiers that it makes out of a rule.
        let unnumbered = base.trim_end_matches(|c: char| c.is_ascii_digit());
        let of_rule = |rule| self.alternatives.iter().filter(move |a| a.rule == rule);
        let mut candidates: Vec<_> = of_rule(base).collect();
        if candidates.is_empty() {
            candidates.extend(of_rule(unnumbered));
        }
        let mut wanted: Vec<_> = production.symbols.iter().map(|&s| grammar.name(s)).collect();
        if candidates.is_empty() {
            // A repetition such as `(A ",")+` has no definition: look for its use.
            candidates.extend(&self.alternatives);
            wanted = vec![name];
        }
        let wanted: Vec<_> = wanted.into_iter().flat_map(words).map(|word| word.text).collect();
        candidates.sort_by_key(|alternative| {
            let mut spare = alternative.words.clone();
            let mut missing = 0;
            for &word in wanted.iter().filter(|word| is_symbol(word)) {
                match spare.iter().position(|&other| other == word) {
                    Some(index) => _ = spare.remove(index),
                    None => missing += 1,
                }
            }
            // Names in lower case only label values.
            (missing, spare.iter().filter(|word| !word.starts_with(char::is_lowercase)).count())
        });
        candidates.iter().map(|alternative| alternative.line).collect()
    }
}

fn is_symbol(text: &str) -> bool {
    text.starts_with(|c: char| c == '"' || c.is_alphabetic())
}

fn without_attributes<'w, 'a>(mut words: &'w [Word<'a>]) -> &'w [Word<'a>] {
    while let [Word { text: "#", .. }, ..] = words {
        let end = words.iter().position(|word| word.text == "]");
        words = &words[end.map_or(words.len(), |index| index + 1)..];
    }
    words
}

/// With `angles`, `<` and `>` count as brackets up to an action, where they are Rust's operators.
fn split_outside_brackets<'w, 'a>(
    words: &'w [Word<'a>],
    separators: &[&str],
    angles: bool,
) -> Vec<&'w [Word<'a>]> {
    let (mut depth, mut in_action) = (0, false);
    let separates = |word: &Word| {
        match word.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            "<" if angles && !in_action => depth += 1,
            ">" if angles && !in_action => depth -= 1,
            "=>" => in_action = true,
            _ => {}
        }
        let separates = depth == 0 && separators.contains(&word.text);
        in_action &= !separates;
        separates
    };
    words.split(separates).collect()
}

/// Names, literals and punctuation, without comments.
fn words(source: &str) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    let (mut rest, mut line) = (source, 1);
    while !rest.is_empty() {
        let (text, after) = rest.split_at(word_length(rest));
        if !text.starts_with(char::is_whitespace)
            && !text.starts_with("//")
            && !text.starts_with("/*")
        {
            words.push(Word { text, line });
        }
        line += text.matches('\n').count();
        rest = after;
    }
    words
}

fn word_length(text: &str) -> usize {
    let through = |from: usize, end: &str| {
        text[from..].find(end).map_or(text.len(), |index| from + index + end.len())
    };
    let in_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut characters = text.chars();
    match [characters.next(), characters.next(), characters.next()] {
        [Some('/'), Some('/'), _] => through(2, "\n"),
        [Some('/'), Some('*'), _] => through(2, "*/"),
        [Some('='), Some('>'), _] => 2,
        [Some('r'), Some('"'), _] => through(2, "\""),
        [Some('r'), Some('#'), Some('"')] => through(3, "\"#"),
        [Some('\''), Some('\\'), Some(c)] => through(2 + c.len_utf8(), "'"),
        [Some('\''), Some(c), Some('\'')] => 2 + c.len_utf8(),
        [Some('"'), ..] => {
            let mut escaped = false;
            let closes = |c: char| {
                let closes = c == '"' && !escaped;
                escaped = c == '\\' && !escaped;
                closes
            };
            text[1..].find(closes).map_or(text.len(), |index| index + 2)
        }
        [Some(c), ..] if in_name(c) => text.find(|c| !in_name(c)).unwrap_or(text.len()),
        [first, ..] => first.map_or(0, char::len_utf8),
    }
}
