//! The role of each token, with each name told by what it stands for.

use super::Analysis;
use crate::core::index::{Access, SymbolKind};
use crate::core::source::Span;
use crate::core::syntax::TokenClass;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Keyword,
    Number,
    String,
    Comment,
    Operator,
    Variable,
    Parameter,
    Function,
    Field,
}

pub struct Highlight {
    /// A string or a comment may lie on several lines.
    pub span: Span,
    pub role: Role,
    pub is_declaration: bool,
    pub is_built_in: bool,
}

impl Analysis {
    /// In source order. Punctuation, unknown names and faults have none.
    pub fn highlights(&self) -> impl Iterator<Item = Highlight> {
        self.tokens().iter().filter_map(|&(span, class)| self.highlight(span, class))
    }

    fn highlight(&self, span: Span, class: TokenClass) -> Option<Highlight> {
        if let Some(mention) = self.mention_of(span) {
            let symbol = &self.index().symbols[mention.symbol?];
            let role = match symbol.kind {
                SymbolKind::Variable | SymbolKind::BuiltInConstant => Role::Variable,
                SymbolKind::Parameter => Role::Parameter,
                SymbolKind::Function | SymbolKind::BuiltInFunction => Role::Function,
                SymbolKind::Field => Role::Field,
                SymbolKind::Receiver => Role::Keyword,
            };
            let is_declaration = mention.access == Access::Declare;
            return Some(Highlight {
                span,
                role,
                is_declaration,
                is_built_in: symbol.is_built_in(),
            });
        }
        let is_punctuation = || "()[]{},;.".contains(self.source.slice(span));
        let role = match class {
            TokenClass::Keyword | TokenClass::Markup => Role::Keyword,
            TokenClass::Number => Role::Number,
            TokenClass::String | TokenClass::Text => Role::String,
            TokenClass::Comment => Role::Comment,
            TokenClass::Symbol if !is_punctuation() => Role::Operator,
            TokenClass::Symbol | TokenClass::Name | TokenClass::Invalid => return None,
        };
        Some(Highlight { span, role, is_declaration: false, is_built_in: false })
    }
}
