//! The classes whose static fields are a program's global variables.

use ristretto_classfile::{ClassAccessFlags, FieldAccessFlags};

use super::catalog::Catalog;
use super::classfile::Class;
use super::{OutputFile, names};
use crate::core::ir::{Program, VariableId};

/// HotSpot finds a field by trying each of its class in turn.
const VARIABLES_PER_CLASS: u32 = 1024;

/// The name of the class that holds the variable.
pub fn holder(variable: VariableId, program: &Program, catalog: &Catalog) -> String {
    catalog.main_class.companion(&format!("Globals{}", number_of_holder(variable, program)))
}

fn number_of_holder(variable: VariableId, program: &Program) -> u32 {
    program.global_number(variable) / VARIABLES_PER_CLASS
}

pub fn classes(program: &Program, catalog: &mut Catalog) -> Vec<OutputFile> {
    // Only the batch that gives the globals their first values names them all.
    if !program.has_entry() {
        return Vec::new();
    }
    let mut used: Vec<VariableId> = catalog.globals.iter().copied().collect();
    used.sort_by_cached_key(|&variable| program.global_number(variable));
    let class = |variables: &[VariableId]| {
        let name = holder(variables[0], program, catalog);
        let mut class = Class::new(catalog.arena, "java/lang/Object");
        for &variable in variables {
            let jvm_type = catalog.jvm_type(program.variables[variable].ty, program);
            class.field(FieldAccessFlags::STATIC, &names::global(program, variable), jvm_type);
        }
        OutputFile::class(&name, class.finish(ClassAccessFlags::FINAL, &name))
    };
    used.chunk_by(|&a, &b| number_of_holder(a, program) == number_of_holder(b, program))
        .map(class)
        .collect()
}
