//! What to show of the name or the expression under the pointer.

use super::Analysis;
use crate::core::index::Symbol;
use crate::core::source::Span;
use crate::core::syntax::TokenClass;

pub struct Hover {
    pub span: Span,
    /// A signature or a type, as the language writes it.
    pub code: String,
    /// Plain text, which may be empty.
    pub description: String,
}

impl Analysis {
    pub fn hover(&self, offset: u32) -> Option<Hover> {
        if let Some((mention, symbol)) = self.symbol_at(offset) {
            let (code, description) = (symbol.signature.clone(), self.description(symbol));
            return Some(Hover { span: mention.span, code, description });
        }
        let (token, class) = self.token_at(offset)?;
        let (span, type_name) = self.index().expression_at(offset)?;
        // Within a lambda, its statements and comments would all show the lambda's type.
        let belongs = class != TokenClass::Comment
            && self.index().scopes[self.index().scope_at(token.start)].span.covers(span);
        belongs.then(|| Hover { span, code: type_name.to_owned(), description: String::new() })
    }

    /// The words of the comments above a symbol's declaration, without the comments' own marks.
    pub(super) fn description(&self, symbol: &Symbol) -> String {
        let mut lines = Vec::new();
        for &comment in self.index().comments_above(symbol, &self.source) {
            let text = self.source.slice(comment);
            if let Some(inside) = within(text, "/*", "*/").or_else(|| within(text, "<!--", "-->")) {
                lines.extend(inside.lines().map(|line| line.trim().trim_start_matches('*').trim()));
            } else {
                lines.push(text.trim_start_matches(['/', '#']).trim());
            }
        }
        lines.join("\n").trim().to_owned()
    }
}

fn within<'a>(text: &'a str, opening: &str, closing: &str) -> Option<&'a str> {
    text.strip_prefix(opening)?.strip_suffix(closing)
}
