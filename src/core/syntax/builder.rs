//! Builds syntax trees in an arena, which frees even the deepest at once and without recursion.

use std::cell::{Cell, RefCell};

use bumpalo::Bump;

use super::Context;
use crate::core::source::{Diagnostic, Diagnostics, Span};

#[derive(Debug, Clone, Copy)]
pub struct Node<Kind> {
    pub span: Span,
    pub kind: Kind,
}

impl<Kind> Node<Kind> {
    /// For a leaf that is kept within its parent. [`Builder::node`] makes the others.
    pub fn new(start: u32, end: u32, kind: Kind) -> Self {
        Self { span: Span::new(start, end), kind }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

/// A grammar's actions call this. What it is told counts only if the parse succeeds.
pub struct Builder<'a> {
    arena: &'a Bump,
    text: &'a str,
    /// The start and the height of each tree that is not yet part of a larger one.
    roots: RefCell<Vec<(u32, u32)>>,
    max_depth: u32,
    too_deep: Cell<Option<Span>>,
    extensions: RefCell<Vec<(Span, &'static str)>>,
    diagnostics: RefCell<Diagnostics>,
}

impl<'a> Builder<'a> {
    pub fn new(arena: &'a Bump, context: &Context<'a>) -> Self {
        Self {
            arena,
            text: context.source.text(),
            max_depth: context.settings.max_depth,
            roots: RefCell::default(),
            too_deep: Cell::default(),
            extensions: RefCell::default(),
            diagnostics: RefCell::default(),
        }
    }

    /// Nodes must be made in the order in which they end, so children come before their parent.
    pub fn node<Kind: Copy>(&self, start: u32, end: u32, kind: Kind) -> &'a Node<Kind> {
        self.tall_node(start, end, 1, kind)
    }

    /// A node that becomes this many levels of code.
    #[inline]
    pub fn tall_node<Kind: Copy>(
        &self,
        start: u32,
        end: u32,
        levels: u32,
        kind: Kind,
    ) -> &'a Node<Kind> {
        let span = Span::new(start, end);
        let mut roots = self.roots.borrow_mut();
        let mut height = levels;
        while let Some((_, child_height)) = roots.pop_if(|root| root.0 >= start) {
            height = height.max(child_height + levels);
        }
        roots.push((start, height));
        if height > self.max_depth && self.too_deep.get().is_none() {
            self.too_deep.set(Some(span));
        }
        self.arena.alloc(Node { span, kind })
    }

    pub fn alloc<T: Copy>(&self, value: T) -> &'a T {
        self.arena.alloc(value)
    }

    pub fn list<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.arena.alloc_slice_copy(items)
    }

    pub fn string(&self, text: &str) -> &'a str {
        self.arena.alloc_str(text)
    }

    pub fn name(&self, start: u32, end: u32) -> Name<'a> {
        let span = Span::new(start, end);
        Name { text: &self.text[span.range()], span }
    }

    /// See [`Context::extension`].
    pub fn extension(&self, start: u32, end: u32, name: &'static str) {
        let mut extensions = self.extensions.borrow_mut();
        if extensions.iter().all(|known| known.1 != name) {
            extensions.push((Span::new(start, end), name));
        }
    }

    pub fn report(&self, diagnostic: Diagnostic) {
        self.diagnostics.borrow_mut().report(diagnostic);
    }

    /// Passes on what the actions reported, and the tree if later phases can recurse over it.
    pub fn finish<Tree>(self, tree: Tree, context: &mut Context) -> Option<Tree> {
        if let Some(span) = self.too_deep.get() {
            let help = "each operator of a chain is a level too, and each `var` of Footle two; break it up";
            context.diagnostics.report(Diagnostic::too_deep(span, self.max_depth, Some(help)));
            return None;
        }
        for (span, name) in self.extensions.into_inner() {
            context.extension(span, name);
        }
        for diagnostic in self.diagnostics.into_inner().finish() {
            context.report(diagnostic);
        }
        Some(tree)
    }
}

/// For left-recursive list rules.
pub fn push<T>(mut items: Vec<T>, last: T) -> Vec<T> {
    items.push(last);
    items
}
