//! `jc index`: what the front end knows of a program's names, types and comments.

use super::places::{Places, on_one_line};
use crate::core::index::{Access, Index, ScopeKind, Symbol, SymbolKind};
use crate::core::source::{Source, Span, cut_short};

/// Deeper scopes are indented no further, and longer text is cut, so that the view stays linear.
const MAX_INDENTATION: usize = 40;
const MAX_QUOTED_CHARS: usize = 60;

/// Each scope with its symbols and their uses; then fields, unknown names, comments and types.
pub fn overview(source: &Source, index: &Index) -> String {
    let mut view = View::new(source);
    let mut depths = index.scopes.map(|_| 0);
    for (id, scope) in index.scopes.iter() {
        depths[id] = scope.parent.map_or(0, |parent| depths[parent] + 1);
        let kind = match scope.kind {
            ScopeKind::Program => "program",
            ScopeKind::Function | ScopeKind::ClosedFunction => "function",
            ScopeKind::Header => "header",
            ScopeKind::Block => "block",
        };
        view.line(depths[id], format!("{kind} scope {}", view.places.show_span(scope.span)));
        for &symbol in &scope.symbols {
            view.symbol(depths[id] + 1, &index.symbols[symbol]);
        }
    }
    for field in index.fields() {
        view.symbol(0, field);
    }
    for mention in index.mentions.iter().filter(|mention| mention.symbol.is_none()) {
        view.line(0, format!("unknown {}", view.quote(mention.span)));
    }
    for &comment in &index.comments {
        view.line(0, format!("comment {}", view.quote(comment)));
    }
    for &(span, ty) in &index.expressions {
        view.expression(span, &index.type_names[ty]);
    }
    view.text
}

/// What an editor would say of one place, or `None` if the text has no such place.
pub fn at_place(source: &Source, index: &Index, line: u32, column: u32) -> Option<String> {
    let mut view = View::new(source);
    let offset = view.places.offset(line, column)?;
    if let Some(id) = index.mention_at(offset).and_then(|mention| mention.symbol) {
        let symbol = &index.symbols[id];
        view.symbol(0, symbol);
        for parameter in symbol.parameters.iter().flatten() {
            view.line(1, format!("takes {parameter}"));
        }
        for &comment in index.comments_above(symbol, source) {
            view.line(1, format!("comment {}", view.quote(comment)));
        }
    }
    if let Some((span, ty)) = index.expression_at(offset) {
        view.expression(span, ty);
    }
    let visible = index.visible_at(offset);
    let names: Vec<&str> = visible.iter().map(|&id| &*index.symbols[id].name).collect();
    view.line(0, format!("in scope: {}", names.join(" ")));
    Some(view.text)
}

struct View<'a> {
    source: &'a Source,
    places: Places<'a>,
    text: String,
}

impl<'a> View<'a> {
    fn new(source: &'a Source) -> Self {
        Self { source, places: Places::new(source), text: String::new() }
    }

    fn line(&mut self, depth: usize, line: String) {
        self.text += &"  ".repeat(depth.min(MAX_INDENTATION));
        self.text += on_one_line(&line).trim_end();
        self.text.push('\n');
    }

    fn quote(&self, span: Span) -> String {
        let (place, text) = (self.places.show(span.start), self.source.slice(span));
        format!("{place} `{}`", cut_short(text, MAX_QUOTED_CHARS))
    }

    fn expression(&mut self, span: Span, ty: &str) {
        self.line(0, format!("expression {} is {ty}", self.quote(span)));
    }

    /// What is neither written nor used, as most built-ins are, is left out.
    fn symbol(&mut self, depth: usize, symbol: &Symbol) {
        if symbol.mentions.is_empty() {
            return;
        }
        let kind = match symbol.kind {
            SymbolKind::Variable => "variable",
            SymbolKind::Parameter => "parameter",
            SymbolKind::Function => "function",
            SymbolKind::Field => "field",
            SymbolKind::Receiver => "receiver",
            SymbolKind::BuiltInFunction | SymbolKind::BuiltInConstant => "built-in",
        };
        let mut line = format!("{kind} `{}`", symbol.signature);
        if let Some(declaration) = symbol.declaration {
            line += &format!(" {}", self.places.show_span(declaration.whole));
        }
        for (position, mention) in symbol.mentions.iter().enumerate() {
            let access = match mention.access {
                Access::Declare => "declared",
                Access::Read => "read",
                Access::Write => "written",
                Access::Update => "updated",
                Access::Address => "referred to",
            };
            line += if position == 0 { ": " } else { ", " };
            line += &format!("{access} {}", self.places.show(mention.span.start));
        }
        self.line(depth, line);
    }
}
