//! Nested scopes of names, with constant-time lookup however deep they go.

use rustc_hash::{FxHashMap, FxHashSet};

use super::messages::suggestion;
use crate::core::source::{Code, Diagnostic, Span};
use crate::core::syntax::Name;

pub struct Binding<'a, T> {
    pub name: Name<'a>,
    pub meaning: T,
    shadowed: Option<usize>,
}

/// Tells functions apart by where they start. The top level is `None`.
type Owner = Option<u32>;

#[derive(Default)]
struct History {
    visible: Option<usize>,
    /// The latest declaration whose scope is over, and the function that it is in.
    ended: Option<(Span, Owner)>,
}

/// Starts with one scope open.
pub struct Scopes<'a, T> {
    bindings: Vec<Binding<'a, T>>,
    /// Where each inner scope starts in `bindings`.
    starts: Vec<usize>,
    names: FxHashMap<&'a str, History>,
    /// The functions that are open, outermost first.
    functions: Vec<u32>,
    missed: FxHashSet<(&'a str, Owner)>,
}

impl<T> Default for Scopes<'_, T> {
    fn default() -> Self {
        Self {
            bindings: Vec::new(),
            starts: Vec::new(),
            names: FxHashMap::default(),
            functions: Vec::new(),
            missed: FxHashSet::default(),
        }
    }
}

impl<'a, T> Scopes<'a, T> {
    pub fn enter(&mut self) {
        self.starts.push(self.bindings.len());
    }

    pub fn leave(&mut self) {
        let start = self.starts.pop().unwrap_or_default();
        let owner = self.owner();
        for binding in self.bindings.drain(start..).rev() {
            let history =
                History { visible: binding.shadowed, ended: Some((binding.name.span, owner)) };
            self.names.insert(binding.name.text, history);
        }
    }

    /// Enters the scope of a function's parameters.
    pub fn enter_function(&mut self, title: Span) {
        self.functions.push(title.start);
        self.enter();
    }

    pub fn leave_function(&mut self) {
        self.leave();
        self.functions.pop();
    }

    fn owner(&self) -> Owner {
        self.functions.last().copied()
    }

    /// Notes a use of an unknown name. Only the first in each function is worth an error.
    pub fn is_first_miss(&mut self, name: Name<'a>) -> bool {
        self.missed.insert((name.text, self.owner()))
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
    ///
    /// This compares every name in scope, so call it only for an error that will be shown.
    pub fn unknown(&self, name: Name, what: &str, advice: &str) -> Diagnostic {
        let error = Diagnostic::error(Code::UnknownName, format!("unknown {what} `{}`", name.text))
            .at(name.span, "not declared in this scope");
        if let Some((ended, owner)) = self.names.get(name.text).and_then(|history| history.ended)
            && owner == self.owner()
        {
            return error.related(ended, "this declaration has gone out of scope").help(advice);
        }
        let visible = self.bindings.iter().rev().map(|binding| binding.name.text);
        let hint = suggestion(name.text, visible.chain(["true", "false"]));
        error.help(hint.as_deref().unwrap_or(advice))
    }
}
