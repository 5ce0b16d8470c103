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
//! A batch only finds out whether it is wrong. `errors.rs` then gets the messages.

mod directory;
mod errors;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use bumpalo::Bump;
use rustc_hash::FxHashMap;

pub use directory::Directory;
pub use errors::graft;

use super::front_end::FrontEnd;
use super::function_rules::MAIN;
use crate::core::ir::{self, Agreement, FunctionId, Program, Role, verify::verify};
use crate::core::limits::MAX_TOKENS;
use crate::core::source::{Diagnostics, Source, Span};
use crate::core::syntax::{Context, Excerpt, OnError, Repairs, Settings};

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
    /// Call it for every batch, even after it has given `None`.
    pub lower: &'a Lower<'a>,
}

/// Gives a batch's IR and its warnings; or `None`, if the program is wrong or must be read as a whole.
type Lower<'a> = dyn Fn(usize) -> Option<(Program, Diagnostics)> + Sync + 'a;

/// The tree of a long program, with an empty block in place of each outermost one, and the
/// repairs that it took.
pub fn headers<'a, F: FrontEnd>(
    arena: &'a Bump,
    source: &'a Source,
    settings: Settings,
) -> Option<(F::Tree<'a>, Repairs<'a>)> {
    if source.text().len() < MIN_SOURCE_BYTES {
        return None;
    }
    let mut context = Context::new(source, settings);
    context.excerpt = Excerpt::Headers;
    Some((F::read(arena, &mut context)?, context.repairs))
}

/// A function or a statement at the top level of a program.
#[derive(Clone, Copy)]
pub struct Item {
    pub end: u32,
    pub is_statement: bool,
}

/// Which text is in which batch, and what came of each. The cuts depend on the text alone, and not
/// on the number of cores.
pub struct Plan<'a> {
    /// See [`Batches::untyped_tokens`].
    pub untyped_tokens: Option<usize>,
    source: &'a Source,
    settings: Settings,
    batches: Vec<Vec<Span>>,
    has_statements: bool,
    /// Those of the headers.
    repairs: Repairs<'a>,
    /// For each batch that was read without a message, the number of its tokens.
    clean: Vec<OnceLock<usize>>,
    wrong_batches: AtomicUsize,
    needs_whole_program: AtomicBool,
    tokens_read: AtomicUsize,
}

impl<'a> Plan<'a> {
    /// Every byte is in one batch. The statements make one function, so they all go in the first.
    pub fn new(
        source: &'a Source,
        settings: Settings,
        items: impl Iterator<Item = Item>,
        repairs: Repairs<'a>,
    ) -> Self {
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
        let has_statements = !statements.is_empty();
        if has_statements {
            batches.insert(0, statements);
        }
        Self {
            untyped_tokens: None,
            source,
            settings,
            clean: vec![OnceLock::new(); batches.len()],
            batches,
            has_statements,
            repairs,
            wrong_batches: AtomicUsize::new(0),
            needs_whole_program: AtomicBool::new(false),
            tokens_read: AtomicUsize::new(0),
        }
    }

    /// Hands the batches to `then`, if there are several.
    pub fn offer(&self, lower: &Lower, then: &mut dyn FnMut(&Batches)) {
        let length = |spans: &Vec<Span>| spans.iter().map(|span| span.range().len()).sum();
        let longest = self.batches.iter().map(length).max().unwrap_or_default();
        if self.batches.len() > 1 {
            let (count, untyped_tokens) = (self.batches.len(), self.untyped_tokens);
            let lower = &|batch| self.attempt(batch, lower);
            then(&Batches { count, longest, untyped_tokens, lower });
        }
    }

    fn attempt(&self, batch: usize, lower: &Lower) -> Option<(Program, Diagnostics)> {
        if self.is_given_up() {
            return None;
        }
        let lowered = lower(batch);
        if lowered.is_none() {
            self.wrong_batches.fetch_add(1, Relaxed);
        }
        // No code is wanted of a wrong program.
        lowered.filter(|_| self.repairs.is_empty() && self.wrong_batches.load(Relaxed) == 0)
    }

    /// Where many batches are wrong, it is quicker to read the whole at once.
    fn is_given_up(&self) -> bool {
        self.needs_whole_program.load(Relaxed)
            || self.wrong_batches.load(Relaxed) > 2 + self.batches.len() / 8
    }

    /// A context in which the parser reads just this batch.
    pub fn context(&self, batch: usize) -> Context<'_> {
        let mut context = Context::new(self.source, self.settings);
        context.excerpt = Excerpt::Batch(&self.batches[batch]);
        context.on_error = OnError::Stop;
        context.repairs = self.repairs.clone();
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
        let tokens = self.tokens_read.fetch_add(context.tokens_read, Relaxed) + context.tokens_read;
        if context.needs_whole_program || tokens > MAX_TOKENS {
            self.needs_whole_program.store(true, Relaxed);
            return None;
        }
        if context.diagnostics.has_errors() {
            return None;
        }
        if context.diagnostics.is_empty() {
            _ = self.clean[batch].set(context.tokens_read);
        }
        let mut has_entry = false;
        for function in program.functions.values() {
            has_entry |= function.role == Role::Script;
            has_entry |= function.role == Role::Exported && *function.name == *MAIN;
        }
        let last_line = self.source.line(self.source.text().len() as u32);
        let number = batch as u32;
        program.batch = Some(ir::Batch { number, has_entry, last_line, numbers, agreement });
        if self.repairs.is_empty() {
            debug_assert_eq!(verify(&program), Ok(()));
        }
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
