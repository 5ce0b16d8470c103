//! Nested scopes of names, with constant-time lookup however deep they go.

use rustc_hash::FxHashMap;

use super::messages::suggestion;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::{Context, Name};

pub struct Binding<'a, T> {
    pub name: Name<'a>,
    pub meaning: T,
    shadowed: Option<usize>,
}

#[derive(Default)]
struct History {
    visible: Option<usize>,
    /// The latest declaration whose scope is over.
    ended: Option<Span>,
}

/// Starts with one scope open.
pub struct Scopes<'a, T> {
    bindings: Vec<Binding<'a, T>>,
    /// Where each inner scope starts in `bindings`.
    starts: Vec<usize>,
    names: FxHashMap<&'a str, History>,
}

impl<T> Default for Scopes<'_, T> {
    fn default() -> Self {
        Self { bindings: Vec::new(), starts: Vec::new(), names: FxHashMap::default() }
    }
}

impl<'a, T> Scopes<'a, T> {
    pub fn enter(&mut self) {
        self.starts.push(self.bindings.len());
    }

    pub fn leave(&mut self) {
        let start = self.starts.pop().unwrap_or_default();
        for binding in self.bindings.drain(start..).rev() {
            let history = History { visible: binding.shadowed, ended: Some(binding.name.span) };
            self.names.insert(binding.name.text, history);
        }
    }

    /// Binds the name. If this scope has it already, gives the place of that declaration.
    pub fn declare(&mut self, name: Name<'a>, meaning: T) -> Option<Span> {
        let shadowed =
            self.names.entry(name.text).or_default().visible.replace(self.bindings.len());
        self.bindings.push(Binding { name, meaning, shadowed });
        let scope_start = self.starts.last().copied().unwrap_or_default();
        shadowed.filter(|&index| index >= scope_start).map(|index| self.bindings[index].name.span)
    }

    pub fn find(&self, name: &str) -> Option<&Binding<'a, T>> {
        Some(&self.bindings[self.names.get(name)?.visible?])
    }

    pub fn find_mut(&mut self, name: &str) -> Option<&mut Binding<'a, T>> {
        Some(&mut self.bindings[self.names.get(name)?.visible?])
    }

    /// The error for a name that [`Scopes::find`] did not find. It gets a hint if there is one,
    /// and otherwise `advice`. `what` is a noun, such as "variable".
    pub fn unknown(&self, name: Name, what: &str, advice: &str, context: &Context) -> Diagnostic {
        let error = Diagnostic::error(Code::UnknownName, format!("unknown {what} `{}`", name.text))
            .at(name.span, "not declared in this scope");
        if context.diagnostics.is_full() {
            return error;
        }
        if let Some(ended) = self.names.get(name.text).and_then(|history| history.ended) {
            return error.related(ended, "this declaration has gone out of scope").help(advice);
        }
        let visible = self.bindings.iter().rev().map(|binding| binding.name.text);
        let hint = suggestion(name.text, visible.chain(["true", "false"]));
        error.help(hint.as_deref().unwrap_or(advice))
    }
}
