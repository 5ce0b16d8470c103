//! What may be typed at the cursor. The editor filters it by the word's first letters.

use super::Analysis;
use crate::core::index::{Access, Symbol};
use crate::core::source::Span;
use crate::core::syntax::TokenClass;

pub enum Completion<'a> {
    Symbol { symbol: &'a Symbol, description: String },
    Keyword(&'static str),
}

impl Analysis {
    /// The part of a word that lies before the cursor, and what may replace it, likeliest first.
    pub fn completions(&self, cursor: u32) -> (Span, Vec<Completion<'_>>) {
        let Some(typed) = self.word_before(cursor) else {
            return (Span::new(cursor, cursor), Vec::new());
        };
        let here =
            self.index().mention_at(cursor).filter(|mention| mention.span.start == typed.start);
        // A new name is the user's to choose.
        if !typed.is_empty() && here.is_some_and(|mention| mention.access == Access::Declare) {
            return (typed, Vec::new());
        }
        let previous = self.tokens_before(typed.start).next();
        let is_field = previous.is_some_and(|token| self.source.slice(token) == ".");
        let symbols: Vec<&Symbol> = if is_field {
            // One that the program never names, as Footle's `constructor`, is the least likely.
            let mut fields: Vec<&Symbol> = self.index().fields().collect();
            fields.sort_by_key(|field| field.mentions.is_empty());
            fields
        } else {
            self.index()
                .visible_at(typed.start)
                .into_iter()
                .map(|id| &self.index().symbols[id])
                .collect()
        };
        // Where naming a thing makes it, the half-typed word has made one too.
        let is_only_this_word = |symbol: &Symbol| {
            !symbol.is_built_in() && here.is_some_and(|mention| symbol.mentions == [*mention])
        };
        let mut found = Vec::new();
        for symbol in symbols.into_iter().filter(|symbol| !is_only_this_word(symbol)) {
            found.push(Completion::Symbol { symbol, description: self.description(symbol) });
        }
        if !is_field {
            found
                .extend(self.language.keywords(self.settings).into_iter().map(Completion::Keyword));
        }
        (typed, found)
    }

    /// It may be empty. There is none within a comment, a string or a number.
    fn word_before(&self, cursor: u32) -> Option<Span> {
        let nothing = Some(Span::new(cursor, cursor));
        let previous = cursor.checked_sub(1).and_then(|offset| self.token_at(offset));
        let Some((token, class)) = previous else { return nothing };
        let text = self.source.slice(token);
        let is_closed = cursor == token.end && text.len() >= "/**/".len() && text.starts_with("/*");
        match class {
            TokenClass::Name | TokenClass::Keyword | TokenClass::Text => {
                Some(Span::new(token.start, cursor))
            }
            TokenClass::Symbol => nothing,
            TokenClass::Comment if is_closed && text.ends_with("*/") => nothing,
            TokenClass::Comment
            | TokenClass::String
            | TokenClass::Number
            | TokenClass::Markup
            | TokenClass::Invalid => None,
        }
    }
}
