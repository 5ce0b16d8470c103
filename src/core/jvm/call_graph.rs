//! Gathers who calls whom, batch by batch, for [`super::stack_size`].

use rustc_hash::FxHashMap;

use super::stack_size::MethodSummary;
use crate::core::ir::Role;
use crate::core::passes::Prepared;
use crate::core::table::Id;

/// An imported function is a node too, with an edge to its definition.
#[derive(Default)]
pub struct CallGraph {
    methods: Vec<MethodSummary>,
    /// Nodes, each with its function's number in the whole program.
    definitions: Vec<(usize, u32)>,
    imports: Vec<(usize, u32)>,
}

impl CallGraph {
    /// `methods` sums up each of the program's functions.
    pub fn add(&mut self, prepared: &Prepared, mut methods: Vec<MethodSummary>) {
        let program = &*prepared.program;
        for closure in &prepared.closures {
            methods[closure.function.index()].is_value = true;
        }
        let mut batch = Self { methods, ..Self::default() };
        for (id, function) in program.functions.iter() {
            match (function.role, program.number_in_whole(id)) {
                (Role::Exported | Role::Private, Some(number)) => {
                    batch.definitions.push((id.index(), number))
                }
                (Role::Imported, Some(number)) => batch.imports.push((id.index(), number)),
                _ => {}
            }
        }
        self.append(batch);
    }

    pub fn append(&mut self, other: Self) {
        let first = self.methods.len();
        for mut method in other.methods {
            method.callees.iter_mut().for_each(|callee| *callee += first);
            self.methods.push(method);
        }
        let shifted = |(node, number)| (first + node, number);
        self.definitions.extend(other.definitions.into_iter().map(shifted));
        self.imports.extend(other.imports.into_iter().map(shifted));
    }

    pub fn into_methods(mut self) -> Vec<MethodSummary> {
        let by_number = self.definitions.into_iter().map(|(node, number)| (number, node));
        let definitions: FxHashMap<u32, usize> = by_number.collect();
        for (node, number) in self.imports {
            self.methods[node].callees.push(definitions[&number]);
        }
        self.methods
    }
}
