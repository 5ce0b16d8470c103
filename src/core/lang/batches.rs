//! Separate compilation within one file: reads the signatures first, then batches of functions.
//!
//! To check a function, one needs only the headers of the others. So the parser first reads a long
//! program with every body left out, which is quick, and the headers go into a [`Directory`]. Then
//! each batch is parsed, checked and lowered to a [`Program`] of its own, in which the functions of
//! other batches are imported. Batches can be taken in any order, on any thread, and each one's
//! memory is free for the next.
//!
//! ```text
//! def a() -> int { … }  ┐ batch 0
//! def b() -> int { … }  ┘               directory: a, b, c, main
//! def c() -> int { … }  ┐ batch 1, which imports what it calls of a and b
//! def main() -> int {…} ┘
//! ```
//!
//! Only a correct program is read so. At the first error the caller reads the whole as one batch,
//! because recovery and advice look at all of it.

use std::collections::hash_map::Entry;
use std::sync::atomic::{AtomicUsize, Ordering};

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use super::front_end::FrontEnd;
use super::function_rules::MAIN;
use crate::core::ir::{self, Agreement, FunctionId, Program, Role, verify::verify};
use crate::core::limits::MAX_TOKENS;
use crate::core::source::{Diagnostics, Source, Span};
use crate::core::syntax::{Context, Excerpt, Settings};

/// A shorter program compiles in a few milliseconds as it is, and into one class.
const MIN_SOURCE_BYTES: usize = 256 << 10;

/// The tree and the IR of a batch should fit in a core's own cache.
const BATCH_BYTES: u32 = 16 << 10;

/// The IR shortens longer names, and each batch would do so in its own way.
pub const MAX_NAME_BYTES: usize = 200;

/// A program that is ready to be lowered batch by batch.
pub struct Batches<'a> {
    pub count: usize,
    /// The length of the longest batch's text.
    pub longest: usize,
    /// The program's size, if only an analysis of the whole could find its types.
    pub untyped_tokens: Option<usize>,
    /// Gives a batch's IR and its warnings, or `None` if the program must be read as a whole.
    pub lower: &'a (dyn Fn(usize) -> Option<(Program, Diagnostics)> + Sync),
}

/// The tree of a long program, with an empty block in place of each outermost one.
pub fn headers<'a, F: FrontEnd>(
    arena: &'a Bump,
    source: &'a Source,
    settings: Settings,
) -> Option<F::Tree<'a>> {
    if source.text().len() < MIN_SOURCE_BYTES {
        return None;
    }
    let mut context = Context::new(source, settings);
    context.excerpt = Excerpt::Headers;
    F::read(arena, &mut context)
}

/// The top-level functions of a program, by name. `Header` is the language's tree for one.
pub struct Directory<'a, Header>(FxHashMap<&'a str, Listing<'a, Header>>);

pub struct Listing<'a, Header> {
    /// The same in every batch.
    pub number: u32,
    /// Its first declaration.
    pub header: &'a Header,
    has_body: bool,
}

impl<'a, Header> Directory<'a, Header> {
    /// Takes each declaration's name, its tree, and whether it has a body. Gives `None` unless each
    /// function has exactly one.
    pub fn of(declarations: impl Iterator<Item = (&'a str, &'a Header, bool)>) -> Option<Self> {
        let mut listings = FxHashMap::default();
        listings.reserve(declarations.size_hint().1.unwrap_or_default());
        for (number, (name, header, has_body)) in (0..).zip(declarations) {
            match listings.entry(name) {
                _ if name.len() > MAX_NAME_BYTES => return None,
                Entry::Vacant(entry) => _ = entry.insert(Listing { number, header, has_body }),
                Entry::Occupied(entry) if has_body && entry.get().has_body => return None,
                Entry::Occupied(entry) => entry.into_mut().has_body |= has_body,
            }
        }
        listings.values().all(|listing| listing.has_body).then_some(Self(listings))
    }

    pub fn get(&self, name: &str) -> Option<&Listing<'a, Header>> {
        self.0.get(name)
    }

    /// The numbers of the top-level functions that a batch defines or imports.
    pub fn numbers(&self, batch: &Program) -> Option<FxHashMap<FunctionId, u32>> {
        let mut numbers = FxHashMap::default();
        for (id, function) in batch.functions.iter() {
            if let Role::Exported | Role::Imported = function.role {
                numbers.insert(id, self.get(&function.name)?.number);
            }
        }
        Some(numbers)
    }
}

/// A function or a statement at the top level of a program.
#[derive(Clone, Copy)]
pub struct Item {
    pub end: u32,
    pub is_statement: bool,
}

/// Which text is in which batch. It depends on the text alone, and not on the number of cores.
pub struct Plan<'a> {
    /// See [`Batches::untyped_tokens`].
    pub untyped_tokens: Option<usize>,
    source: &'a Source,
    settings: Settings,
    batches: Vec<Vec<Span>>,
    tokens_read: AtomicUsize,
}

impl<'a> Plan<'a> {
    /// Every byte is in one batch. The statements make one function, so they all go in the first.
    pub fn new(source: &'a Source, settings: Settings, items: impl Iterator<Item = Item>) -> Self {
        let mut statements = Vec::new();
        let mut batches: Vec<Vec<Span>> = Vec::new();
        let (mut start, mut room) = (0, 0);
        let mut items = items.peekable();
        while let Some(item) = items.next() {
            let end = if items.peek().is_some() { item.end } else { source.text().len() as u32 };
            if item.is_statement {
                extend(&mut statements, Span::new(start, end));
            } else {
                if room == 0 {
                    batches.push(Vec::new());
                    room = BATCH_BYTES;
                }
                let last = batches.len() - 1;
                extend(&mut batches[last], Span::new(start, end));
                room = room.saturating_sub(end - start);
            }
            start = end;
        }
        if !statements.is_empty() {
            batches.insert(0, statements);
        }
        Self { untyped_tokens: None, source, settings, batches, tokens_read: AtomicUsize::new(0) }
    }

    /// Hands the batches to `then`, if there are several.
    pub fn offer(
        &self,
        lower: &(dyn Fn(usize) -> Option<(Program, Diagnostics)> + Sync),
        then: &mut dyn FnMut(&Batches),
    ) {
        let length = |spans: &Vec<Span>| spans.iter().map(|span| span.range().len()).sum();
        let longest = self.batches.iter().map(length).max().unwrap_or_default();
        if self.batches.len() > 1 {
            let (count, untyped_tokens) = (self.batches.len(), self.untyped_tokens);
            then(&Batches { count, longest, untyped_tokens, lower });
        }
    }

    /// A context in which the parser reads just this batch.
    pub fn context(&self, batch: usize) -> Context<'_> {
        let mut context = Context::new(self.source, self.settings);
        context.excerpt = Excerpt::Batch(&self.batches[batch]);
        context
    }

    /// Marks the program as a batch, unless something spoke against reading it as one.
    pub fn finish(
        &self,
        batch: usize,
        mut program: Program,
        context: Context,
        numbers: FxHashMap<FunctionId, u32>,
        agreement: Option<Agreement>,
    ) -> Option<(Program, Diagnostics)> {
        let tokens_before = self.tokens_read.fetch_add(context.tokens_read, Ordering::Relaxed);
        if context.diagnostics.has_errors()
            || context.needs_whole_program
            || tokens_before + context.tokens_read > MAX_TOKENS
        {
            return None;
        }
        let mut has_entry = false;
        for function in program.functions.values() {
            has_entry |= function.role == Role::Script;
            has_entry |= function.role == Role::Exported && *function.name == *MAIN;
        }
        let last_line = self.source.line(self.source.text().len() as u32);
        let number = batch as u32;
        program.batch = Some(ir::Batch { number, has_entry, last_line, numbers, agreement });
        debug_assert_eq!(verify(&program), Ok(()));
        Some((program, context.diagnostics))
    }
}

/// Adds a span to a batch, as a part of the last one if they touch.
fn extend(spans: &mut Vec<Span>, span: Span) {
    match spans.last_mut() {
        Some(last) if last.end == span.start => last.end = span.end,
        _ => spans.push(span),
    }
}
