//! Warnings about code that is legal but suspect, for editors and `jc check --lint`.
//!
//! They are written once, over the index and the outline, so every language gets them. A lint
//! that is not sure keeps quiet.

mod conditions;
mod flow;
mod loops;
mod unused;

use crate::core::lang::Facts;
use crate::core::source::{Code, Diagnostic, Diagnostics, Source, Span};
use crate::core::syntax::TokenClass;

/// The compiler's messages with the lints among them. A program with errors gets none, as a name
/// may only seem unused there.
pub fn with_lints(
    messages: Vec<Diagnostic>,
    source: &Source,
    facts: Option<&Facts>,
) -> Vec<Diagnostic> {
    let Some(Facts { tokens, index, outline }) = facts else { return messages };
    let is_cut_short = |message: &Diagnostic| message.kind() == Code::TooManyMessages;
    if messages.iter().any(|message| message.is_error() || is_cut_short(message)) {
        return messages;
    }
    let mut all = Diagnostics::default();
    all.extend(messages);
    let text = Text { source, tokens };
    let mut lints = unused::check(index, text);
    if let Some(program) = outline {
        lints.extend(flow::check(program));
        lints.extend(conditions::check(program, text));
        lints.extend(loops::check(program, index));
    }
    // If there are too many, those at the top are the ones to show.
    lints.sort_by_key(|lint| lint.span().map(|span| span.start));
    all.extend(lints);
    all.finish()
}

/// Tells which tokens stand beside a construct.
#[derive(Clone, Copy)]
struct Text<'a> {
    source: &'a Source,
    tokens: &'a [(Span, TokenClass)],
}

impl<'a> Text<'a> {
    /// Nearest first.
    fn before(self, span: Span) -> impl Iterator<Item = &'a str> {
        let end = self.tokens.partition_point(|(token, _)| token.start < span.start);
        self.tokens[..end].iter().rev().filter_map(move |token| self.spelling(token))
    }

    fn after(self, span: Span) -> impl Iterator<Item = &'a str> {
        let start = self.tokens.partition_point(|(token, _)| token.start < span.end);
        self.tokens[start..].iter().filter_map(move |token| self.spelling(token))
    }

    fn spelling(self, &(span, class): &(Span, TokenClass)) -> Option<&'a str> {
        (class != TokenClass::Comment).then(|| self.source.slice(span))
    }
}
