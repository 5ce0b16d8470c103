//! What a language provides, and the order in which it is used.

use bumpalo::Bump;

use super::Batches;
use crate::core::index::{Index, Recorder};
use crate::core::ir::{Program, verify::verify};
use crate::core::limits::MAX_SOURCE_BYTES;
use crate::core::source::{Diagnostic, Diagnostics, Source, Span};
use crate::core::syntax::{
    Construct, ConstructKind, Context, LabelTree, Settings, TokenClass, TokenKinds,
};

/// A language's way from text to the IR. Each step reports its errors to the context.
pub trait FrontEnd {
    type Tree<'a>;

    /// Every token and comment, even of a broken program. The lexer's errors are reported.
    fn tokens(context: &mut Context) -> Vec<(Span, TokenClass)>;

    /// What the generated parser is given, if the language has one.
    fn token_kinds(_source: &Source) -> Option<TokenKinds<'_>> {
        None
    }

    /// Checks syntax alone. After errors there may still be a tree, of what could be read.
    fn read<'a>(arena: &'a Bump, context: &mut Context<'a>) -> Option<Self::Tree<'a>>;

    /// Checks the tree and translates it. After an error the result is not used. It also
    /// tells [`Context::record`] what it finds.
    fn lower<'a>(tree: &Self::Tree<'a>, context: &mut Context<'a>) -> Program;

    /// Cuts a long program into batches and hands them to `then`, if it can.
    fn in_batches(_source: &Source, _settings: Settings, _then: &mut dyn FnMut(&Batches)) {}

    /// The outermost constructs of a tree that was read without an error. A notation that gives
    /// none has no formatter, and only the lints about names.
    fn outline(_tree: &Self::Tree<'_>) -> Option<Vec<Construct>> {
        None
    }

    fn label_tree(tree: &Self::Tree<'_>) -> LabelTree;

    /// What `jc parse` prints, with a line end. After an error the result is not used.
    fn print<'a>(tree: &Self::Tree<'a>, _context: &mut Context<'a>) -> String {
        Self::label_tree(tree).indented()
    }
}

/// A result, unless there was an error, and all the diagnostics.
pub type Reported<T> = (Option<T>, Vec<Diagnostic>);

/// A result that even a broken program has, and all the diagnostics.
pub type Salvaged<T> = (T, Vec<Diagnostic>);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TreeFormat {
    /// The language's own form.
    Text,
    Dot,
}

pub fn lower<F: FrontEnd>(source: &Source, settings: Settings) -> Reported<Program> {
    let outcome = with_tree::<F, _>(&Bump::new(), source, settings, F::lower);
    if let Some(program) = &outcome.0 {
        debug_assert_eq!(verify(program), Ok(()));
    }
    outcome
}

pub fn print<F: FrontEnd>(
    source: &Source,
    settings: Settings,
    format: TreeFormat,
) -> Reported<String> {
    with_tree::<F, _>(&Bump::new(), source, settings, |tree, context| match format {
        TreeFormat::Text => F::print(tree, context),
        TreeFormat::Dot => F::label_tree(tree).dot(),
    })
}

pub fn outline<F: FrontEnd>(source: &Source, settings: Settings) -> Reported<Option<Construct>> {
    with_tree::<F, _>(&Bump::new(), source, settings, |tree, context| {
        // A tree that was mended has tokens that the text lacks.
        if context.diagnostics.has_errors() {
            return None;
        }
        let whole = Span::from(0..source.text().len());
        Some(Construct::new(ConstructKind::Program, whole, F::outline(tree)?))
    })
}

pub fn tokens<F: FrontEnd>(
    source: &Source,
    settings: Settings,
) -> Salvaged<Vec<(Span, TokenClass)>> {
    if source.text().len() > MAX_SOURCE_BYTES {
        return (Vec::new(), vec![Diagnostic::source_too_large()]);
    }
    let mut context = Context::new(source, settings);
    (F::tokens(&mut context), context.diagnostics.finish())
}

/// The index, and the same diagnostics as [`lower`] gives.
pub fn analyze<F: FrontEnd>(source: &Source, settings: Settings) -> Salvaged<Index> {
    if source.text().len() > MAX_SOURCE_BYTES {
        return (Recorder::default().finish(Span::default()), vec![Diagnostic::source_too_large()]);
    }
    let arena = Bump::new();
    let mut context = Context::new(source, settings);
    let tree = F::read(&arena, &mut context);
    let is_whole = tree.is_some() && !context.was_repaired();
    context.index = is_whole.then(Box::default);
    if let Some(tree) = &tree {
        F::lower(tree, &mut context);
    }
    let mut recorder = match context.index.take() {
        Some(recorder) => *recorder,
        None => record_salvaged::<F>(source, settings),
    };
    let diagnostics = std::mem::replace(&mut context.diagnostics, Diagnostics::ignored());
    for (span, class) in F::tokens(&mut context) {
        if class == TokenClass::Comment {
            recorder.comment(span);
        }
    }
    (recorder.finish(Span::from(0..source.text().len())), diagnostics.finish())
}

/// The tree that served the messages lacks the broken statements, so the index gets its own.
fn record_salvaged<F: FrontEnd>(source: &Source, settings: Settings) -> Recorder {
    let arena = Bump::new();
    let mut context = Context::salvaging(source, settings);
    context.index = Some(Box::default());
    if let Some(tree) = F::read(&arena, &mut context) {
        F::lower(&tree, &mut context);
    }
    *context.index.unwrap_or_default()
}

fn with_tree<'a, F: FrontEnd, T>(
    arena: &'a Bump,
    source: &'a Source,
    settings: Settings,
    then: impl FnOnce(&F::Tree<'a>, &mut Context<'a>) -> T,
) -> Reported<T> {
    if source.text().len() > MAX_SOURCE_BYTES {
        return (None, vec![Diagnostic::source_too_large()]);
    }
    let mut context = Context::new(source, settings);
    let result = F::read(arena, &mut context).map(|tree| then(&tree, &mut context));
    (result.filter(|_| !context.diagnostics.has_errors()), context.diagnostics.finish())
}
