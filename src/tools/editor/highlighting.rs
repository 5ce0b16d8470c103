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

impl Role {
    /// In the order of their numbers.
    pub const ALL: [Self; 9] = {
        use Role::{
            Comment, Field, Function, Keyword, Number, Operator, Parameter, String, Variable,
        };
        [Keyword, Number, String, Comment, Operator, Variable, Parameter, Function, Field]
    };

    /// What editors call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Keyword => "keyword",
            Self::Number => "number",
            Self::String => "string",
            Self::Comment => "comment",
            Self::Operator => "operator",
            Self::Variable => "variable",
            Self::Parameter => "parameter",
            Self::Function => "function",
            Self::Field => "property",
        }
    }

    pub fn of(kind: SymbolKind) -> Self {
        match kind {
            SymbolKind::Variable | SymbolKind::BuiltInConstant => Self::Variable,
            SymbolKind::Parameter => Self::Parameter,
            SymbolKind::Function | SymbolKind::BuiltInFunction => Self::Function,
            SymbolKind::Field => Self::Field,
            SymbolKind::Receiver => Self::Keyword,
        }
    }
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
            let is_declaration = mention.access == Access::Declare;
            return Some(Highlight {
                span,
                role: Role::of(symbol.kind),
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
