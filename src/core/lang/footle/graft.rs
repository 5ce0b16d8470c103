//! Grafts the tree of an excerpt on to that of the headers, as [`batches::graft`] does for lists.
//!
//! A declaration holds the rest of the program, so each top level is first made a list.

use bumpalo::Bump;

use super::ast::{Form, FormKind, Function, Program};
use crate::core::lang::batches;
use crate::core::source::Span;
use crate::core::syntax::{Excerpt, Name, Node};

#[derive(Clone, Copy)]
enum Item<'a> {
    Statement(Form<'a>),
    Var(Span, Name<'a>, Form<'a>),
    Function(&'a Function<'a>),
}

impl Item<'_> {
    fn span(&self) -> Span {
        match self {
            Self::Statement(form) => form.span,
            Self::Var(span, ..) => *span,
            Self::Function(function) => function.span,
        }
    }
}

pub fn graft<'a>(
    headers: Program<'a>,
    again: Program<'a>,
    excerpt: Excerpt,
    arena: &'a Bump,
) -> Option<Program<'a>> {
    let items = batches::graft(&flatten(headers), &flatten(again), excerpt, Item::span)?;
    Some(nest(items, arena))
}

fn flatten<'a>(program: Program<'a>) -> Vec<Item<'a>> {
    let mut items = Vec::new();
    let mut pending: Vec<Form> = program.iter().rev().copied().collect();
    while let Some(form) = pending.pop() {
        if let FormKind::Var(name, value, scope) = form.kind {
            items.push(Item::Var(Span::new(form.span.start, scope.span.start), name, value));
            pending.push(scope);
        } else if let FormKind::Functions(group, scope) = form.kind {
            items.extend(group.iter().map(Item::Function));
            pending.push(scope);
        } else if let FormKind::Sequence(forms) = form.kind {
            pending.extend(forms.iter().rev());
        } else {
            items.push(Item::Statement(form));
        }
    }
    items
}

/// Goes backwards, so that each declaration finds its scope complete.
fn nest<'a>(mut items: Vec<Item<'a>>, arena: &'a Bump) -> Program<'a> {
    let end = items.last().map_or(0, |last| last.span().end);
    let node = |start, kind| -> Form<'a> { arena.alloc(Node::new(start, end, kind)) };
    let in_order = |forms: &mut Vec<Form<'a>>| &*arena.alloc_slice_fill_iter(forms.drain(..).rev());
    // The forms after the present item, the last first.
    let mut following = Vec::new();
    while let Some(item) = items.pop() {
        let form = match item {
            Item::Statement(form) => form,
            Item::Var(span, name, value) => {
                let scope = node(span.end, FormKind::Sequence(in_order(&mut following)));
                node(span.start, FormKind::Var(name, value, scope))
            }
            Item::Function(last) => {
                let scope = node(last.span.end, FormKind::Sequence(in_order(&mut following)));
                let mut group = vec![last];
                while let Some(&Item::Function(earlier)) = items.last() {
                    group.push(earlier);
                    items.pop();
                }
                let group = arena.alloc_slice_fill_iter(group.into_iter().rev().copied());
                node(group[0].span.start, FormKind::Functions(group, scope))
            }
        };
        following.push(form);
    }
    in_order(&mut following)
}
