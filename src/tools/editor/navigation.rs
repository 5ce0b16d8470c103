//! Definitions, references, and the table of contents.

use std::cmp::Reverse;

use super::Analysis;
use crate::core::index::{Access, Mention, Symbol, SymbolKind};
use crate::core::source::Span;

/// An entry in the table of contents.
pub struct Heading<'a> {
    pub symbol: &'a Symbol,
    pub name: Span,
    pub whole: Span,
    /// The functions and variables that a function declares.
    pub children: Vec<Heading<'a>>,
}

/// What lies deeper is listed at this depth, as readers of JSON give up on deep nesting.
const MAX_HEADING_DEPTH: usize = 24;

impl Analysis {
    /// What no text declares is defined by its assignments: a field by each, a variable by its first.
    pub fn definitions(&self, offset: u32) -> Vec<Span> {
        let Some((_, symbol)) = self.symbol_at(offset) else { return Vec::new() };
        if let Some(declaration) = symbol.declaration {
            return vec![declaration.name];
        }
        let writes = symbol.mentions.iter().filter(|mention| mention.access == Access::Write);
        let mut places: Vec<Span> = writes.map(|mention| mention.span).collect();
        if symbol.kind == SymbolKind::Variable {
            places.push(symbol.mentions[0].span);
            places.truncate(1);
        }
        places
    }

    /// Every mention of what is named here, its declarations too.
    pub fn references(&self, offset: u32) -> &[Mention] {
        self.symbol_at(offset).map_or(&[], |(_, symbol)| &symbol.mentions)
    }

    pub fn headings(&self) -> Vec<Heading<'_>> {
        let mut all: Vec<Heading> = self.index().symbols.values().filter_map(heading).collect();
        all.sort_by_key(|heading| {
            (heading.whole.start, Reverse(heading.whole.end), heading.name.start)
        });
        // The functions around the present place, outermost first, whose children are still to come.
        let mut open: Vec<Heading> = Vec::new();
        let mut outermost = Vec::new();
        for heading in all {
            while let Some(done) = open.pop_if(|function| !function.whole.covers(heading.whole)) {
                place(done, &mut open, &mut outermost);
            }
            if heading.symbol.kind == SymbolKind::Function && open.len() < MAX_HEADING_DEPTH {
                open.push(heading);
            } else {
                place(heading, &mut open, &mut outermost);
            }
        }
        while let Some(done) = open.pop() {
            place(done, &mut open, &mut outermost);
        }
        outermost
    }
}

fn place<'a>(heading: Heading<'a>, open: &mut [Heading<'a>], outermost: &mut Vec<Heading<'a>>) {
    open.last_mut().map_or(outermost, |function| &mut function.children).push(heading);
}

fn heading(symbol: &Symbol) -> Option<Heading<'_>> {
    if !matches!(symbol.kind, SymbolKind::Function | SymbolKind::Variable) {
        return None;
    }
    let first = symbol.mentions.first()?.span;
    let (name, whole) =
        symbol.declaration.map_or((first, first), |found| (found.name, found.whole));
    Some(Heading { symbol, name, whole, children: Vec::new() })
}
