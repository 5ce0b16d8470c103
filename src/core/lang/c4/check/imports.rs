//! Names that a batch takes from the functions before it.

use super::{Checker, Definition, Meaning};
use crate::core::ir::{FunctionId, Role};
use crate::core::lang::batches::Directory;
use crate::core::lang::c4::ast::{self, Body, Function};
use crate::core::lang::c4::types::Type;
use crate::core::lang::function_rules::MAIN;
use crate::core::syntax::Name;

/// Gives `None` if the program is wrong as a whole, or has C functions, which are numbered as one.
pub fn directory<'a>(functions: ast::Program<'a>) -> Option<Directory<'a, Function<'a>>> {
    if functions.iter().any(|function| matches!(function.body, Body::Extern)) {
        return None;
    }
    let declarations = functions
        .iter()
        .map(|function| (function.name.text, function, matches!(function.body, Body::Defined(_))));
    Directory::of(declarations).filter(|directory| directory.get(MAIN).is_some())
}

impl<'a> Checker<'a, '_> {
    /// The declaration that a name refers to here, and what it means.
    #[inline]
    pub(super) fn find(&mut self, name: &str) -> Option<(Name<'a>, Meaning<'a>)> {
        let found = self.scopes.find(name).map(|binding| (binding.name, binding.meaning));
        match found {
            None | Some((_, Meaning::Predeclared(_))) => self.import(name).or(found),
            Some((_, Meaning::Variable { .. } | Meaning::Function { .. })) => found,
        }
    }

    #[inline(never)]
    fn import(&mut self, name: &str) -> Option<(Name<'a>, Meaning<'a>)> {
        let Function { name, header, .. } = self.directory?.get(name)?.header;
        if name.span.start >= self.functions.first()?.span.start {
            return None;
        }
        if let Some(&meaning) = self.imports.get(name.text) {
            return Some((*name, meaning));
        }
        let (parameters, result, ty) = self.signature(header);
        let id = self.program.add_function(name.text, Role::Imported, self.types.lower(result));
        self.add_parameters(id, &parameters);
        // The directory has seen to it that there is one body, which may yet come in this batch.
        let meaning = Meaning::Function { id, ty, header, definition: Definition::Awaited };
        self.imports.insert(name.text, meaning);
        Some((*name, meaning))
    }

    /// Leaves a function that this batch only declares to the batch that has its body.
    pub(super) fn import_declared(&mut self, id: FunctionId, function: &Function) {
        let (parameters, ..) = self.signature(&function.header);
        self.program.functions[id].role = Role::Imported;
        self.add_parameters(id, &parameters);
    }

    fn add_parameters(&mut self, id: FunctionId, types: &[Type]) {
        let add = |&ty| self.program.add_variable("", self.types.lower(ty));
        self.program.functions[id].parameters = types.iter().map(add).collect();
    }
}
