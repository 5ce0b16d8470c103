//! Functions that a batch takes from the others.

use super::{Callee, Checker};
use crate::core::ir::{Role, Type};
use crate::core::lang::batches::Directory;
use crate::core::lang::function_rules::MAIN;
use crate::core::lang::mini::ast::{self, Function};

/// Gives `None` if the program is wrong as a whole.
pub fn directory<'a>(
    items: ast::Program<'a>,
    is_strict: bool,
) -> Option<Directory<'a, Function<'a>>> {
    let declarations = ast::functions(items).map(|function| (function.name.text, function, true));
    let has_statements = ast::statements(items).next().is_some();
    // No one batch has both statements and functions, which strict mode refuses.
    if is_strict && has_statements {
        return None;
    }
    Directory::of(declarations).filter(|directory| directory.get(MAIN).is_some() != has_statements)
}

impl<'a> Checker<'a, '_> {
    pub(super) fn callee(&mut self, name: &str) -> Option<Callee<'a>> {
        let known = self.functions.get(name).copied();
        match known {
            Some(Callee::Defined(..)) => known,
            None | Some(Callee::BuiltIn(_)) => self.import(name).or(known),
        }
    }

    fn import(&mut self, name: &str) -> Option<Callee<'a>> {
        let function = self.directory?.get(name)?.header;
        let id = self.program.add_function(name, Role::Imported, function.result.kind);
        for parameter in function.parameters {
            // Only the function's own batch reports this error, but a call has no code either.
            self.context.needs_whole_program |= parameter.ty.kind == Type::Void;
            let variable = self.program.add_variable("", parameter.ty.kind);
            self.program.functions[id].parameters.push(variable);
        }
        let callee = Callee::Defined(id, function);
        self.functions.insert(function.name.text, callee);
        Some(callee)
    }
}
