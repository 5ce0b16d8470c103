//! Gathers who calls whom, batch by batch, for [`super::stack_size`].

use rustc_hash::FxHashMap;

use super::stack_size::MethodSummary;
use crate::core::ir::{FunctionId, Op, Role};
use crate::core::passes::Prepared;
use crate::core::table::{Id, Table};

/// An imported function is a node too, with an edge to its definition.
#[derive(Default)]
pub struct CallGraph {
    methods: Vec<MethodSummary>,
    /// Nodes, each with its function's number in the whole program.
    definitions: Vec<(usize, u32)>,
    imports: Vec<(usize, u32)>,
}

impl CallGraph {
    pub fn add(&mut self, prepared: &Prepared, frame_slots: &Table<FunctionId, usize>) {
        let program = &*prepared.program;
        let first = self.methods.len();
        for (id, function) in program.functions.iter() {
            let mut method = MethodSummary {
                frame_slots: frame_slots[id],
                is_part: function.role == Role::Part,
                ..MethodSummary::default()
            };
            function.body.walk(&mut |expr| {
                if let Op::Call(callee) = expr.op {
                    method.callees.push(first + callee.index());
                } else if let Op::CallMethod(called) = expr.op {
                    let targets = program.objects.methods[called].functions();
                    method.callees.extend(targets.map(|target| first + target.index()));
                }
                method.calls_values |= matches!(expr.op, Op::CallValue | Op::CallPacked);
            });
            self.methods.push(method);
            match (function.role, program.number_in_whole(id)) {
                (Role::Exported, Some(number)) => {
                    self.definitions.push((first + id.index(), number))
                }
                (Role::Imported, Some(number)) => self.imports.push((first + id.index(), number)),
                _ => {}
            }
        }
        for closure in &prepared.closures {
            self.methods[first + closure.function.index()].is_value = true;
        }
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
