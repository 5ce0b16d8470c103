//! What the lexer hands to the parser.

use super::places::{Places, on_one_line};
use crate::core::source::{Source, Span};
use crate::core::syntax::TokenClass;

/// One token a line.
pub fn listing(source: &Source, tokens: &[(Span, TokenClass)]) -> String {
    let line =
        |(_, [place, kind, text]): (Span, [String; 3])| format!("{place:<7} {kind:<7} {text}\n");
    rows(source, tokens).map(line).collect()
}

/// Each token's place, kind and text. The parser sees no comment, so none is shown.
pub fn rows(
    source: &Source,
    tokens: &[(Span, TokenClass)],
) -> impl Iterator<Item = (Span, [String; 3])> {
    let places = Places::new(source);
    tokens.iter().filter_map(move |&(span, class)| {
        let kind = match class {
            TokenClass::Comment => return None,
            TokenClass::Keyword => "keyword",
            TokenClass::Name => "name",
            TokenClass::Number => "number",
            TokenClass::String => "string",
            TokenClass::Symbol => "symbol",
            TokenClass::Markup => "markup",
            TokenClass::Text => "text",
            TokenClass::Invalid => "invalid",
        };
        Some((span, [places.show(span.start), kind.to_owned(), on_one_line(source.slice(span))]))
    })
}
