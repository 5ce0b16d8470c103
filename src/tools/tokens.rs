//! `jc tokens`: what the lexer hands to the parser.

use super::places::{Places, on_one_line};
use crate::core::source::{Source, Span};
use crate::core::syntax::TokenClass;

/// One token a line: its place, its kind and its text. The parser sees no comment, so none is shown.
pub fn listing(source: &Source, tokens: &[(Span, TokenClass)]) -> String {
    let places = Places::new(source);
    let mut listing = String::new();
    for &(span, class) in tokens {
        let kind = match class {
            TokenClass::Comment => continue,
            TokenClass::Keyword => "keyword",
            TokenClass::Name => "name",
            TokenClass::Number => "number",
            TokenClass::String => "string",
            TokenClass::Symbol => "symbol",
            TokenClass::Markup => "markup",
            TokenClass::Text => "text",
            TokenClass::Invalid => "invalid",
        };
        let (place, text) = (places.show(span.start), on_one_line(source.slice(span)));
        listing += &format!("{place:<7} {kind:<7} {text}\n");
    }
    listing
}
