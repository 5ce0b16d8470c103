//! The questions that an editor asks about a place in the text.

use rustc_hash::FxHashSet;

use super::{Index, Mention, ScopeId, ScopeKind, Symbol, SymbolId, SymbolKind};
use crate::core::source::{Source, Span};

impl Index {
    /// The outermost scope.
    pub const PROGRAM: ScopeId = ScopeId(0);

    /// The innermost scope at this offset. The end of the text counts as its last character.
    pub fn scope_at(&self, offset: u32) -> ScopeId {
        let offset = offset.min(self.scopes[Self::PROGRAM].span.end.saturating_sub(1));
        let scopes = self.scopes.values().as_slice();
        let started = scopes.partition_point(|scope| scope.span.start <= offset);
        let mut id = ScopeId(started as u32 - 1);
        while self.scopes[id].span.end <= offset
            && let Some(parent) = self.scopes[id].parent
        {
            id = parent;
        }
        id
    }

    /// The name that a cursor at this offset is in, or just after.
    pub fn mention_at(&self, offset: u32) -> Option<&Mention> {
        let started = self.mentions.partition_point(|mention| mention.span.start <= offset);
        self.mentions[..started].last().filter(|mention| offset <= mention.span.end)
    }

    /// The innermost expression at this offset, and its type.
    pub fn expression_at(&self, offset: u32) -> Option<(Span, &str)> {
        let started = self.expressions.partition_point(|(span, _)| span.start <= offset);
        let &(span, ty) =
            self.expressions[..started].iter().rfind(|(span, _)| offset < span.end)?;
        Some((span, &self.type_names[ty]))
    }

    /// What can be named at this offset, nearest first. What another symbol hides is left out.
    pub fn visible_at(&self, offset: u32) -> Vec<SymbolId> {
        let mut visible = Vec::new();
        let mut names = FxHashSet::default();
        let mut sees_variables = true;
        let mut next = Some(self.scope_at(offset));
        while let Some(scope) = next.map(|id| &self.scopes[id]) {
            for &id in scope.symbols.iter().rev() {
                let Symbol { name, kind, visible_from, .. } = &self.symbols[id];
                let is_function =
                    matches!(kind, SymbolKind::Function | SymbolKind::BuiltInFunction);
                if *visible_from <= offset
                    && (is_function || sees_variables)
                    && names.insert((name, is_function && self.functions_are_apart))
                {
                    visible.push(id);
                }
            }
            sees_variables &= scope.kind != ScopeKind::ClosedFunction;
            next = scope.parent;
        }
        visible
    }

    pub fn fields(&self) -> impl Iterator<Item = &Symbol> {
        self.symbols.values().filter(|symbol| symbol.kind == SymbolKind::Field)
    }

    /// The comments that describe a symbol: those on lines of their own, directly above it.
    pub fn comments_above(&self, symbol: &Symbol, source: &Source) -> &[Span] {
        let Some(declaration) = symbol.declaration else { return &[] };
        let mut start = declaration.whole.start;
        let end = self.comments.partition_point(|comment| comment.start < start);
        let mut first = end;
        for comment in self.comments[..end].iter().rev() {
            let line_start = source.line_span(source.line(comment.start)).start;
            let before = source.slice(Span::new(line_start, comment.start));
            let between = source.slice(Span::new(comment.end, start));
            let is_adjacent = between.trim().is_empty() && between.matches('\n').count() <= 1;
            if !is_adjacent || !before.trim().is_empty() {
                break;
            }
            first -= 1;
            start = comment.start;
        }
        &self.comments[first..end]
    }
}
