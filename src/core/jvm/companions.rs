//! The classes that a program's functions need beside their own and the support classes.

use super::catalog::Catalog;
use super::{OutputFile, closures, globals, objects};
use crate::core::passes::Prepared;

/// Call this after the functions are written, since the catalog tells what they use.
pub fn classes(prepared: &Prepared, catalog: &mut Catalog) -> Vec<OutputFile> {
    let program = &*prepared.program;
    let mut files = Vec::new();
    for closure in &prepared.closures {
        files.push(closures::closure(closure, prepared, catalog));
    }
    for layout in program.layouts.ids() {
        files.push(objects::layout(layout, program, catalog));
    }
    files.extend(globals::classes(program, catalog));
    // One function type may name others.
    while let Some(signature) = catalog.signatures.pop() {
        files.push(closures::function_type(signature, program, catalog));
    }
    if catalog.support.iter().any(|&(name, _)| matches!(name, "Dynamic" | "Closure" | "Plain")) {
        files.push(objects::fields(prepared, catalog));
    }
    files
}
