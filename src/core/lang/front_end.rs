//! What a language provides, and the order in which it is used.

use bumpalo::Bump;

use crate::core::ir::{Program, verify::verify};
use crate::core::limits::MAX_SOURCE_BYTES;
use crate::core::source::{Diagnostic, Source};
use crate::core::syntax::{Context, LabelTree, Settings};

/// A language's way from text to the IR. Each step reports its errors to the context.
pub trait FrontEnd {
    type Tree<'a>;

    /// Checks syntax alone. After errors there may still be a tree, of what could be read.
    fn read<'a>(arena: &'a Bump, context: &mut Context<'a>) -> Option<Self::Tree<'a>>;

    /// Checks the tree and translates it. After an error the result is not used.
    fn lower<'a>(tree: &Self::Tree<'a>, context: &mut Context<'a>) -> Program;

    fn label_tree(tree: &Self::Tree<'_>) -> LabelTree;

    /// What `jc parse` prints, with a line end. After an error the result is not used.
    fn print<'a>(tree: &Self::Tree<'a>, _context: &mut Context<'a>) -> String {
        Self::label_tree(tree).indented()
    }
}

/// A result, unless there was an error, and all the diagnostics.
pub type Reported<T> = (Option<T>, Vec<Diagnostic>);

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
