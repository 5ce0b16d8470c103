//! The classes that hold a program's functions.
//!
//! Most programs need one, which extends `Runtime`. When a class is full, the next extends it. So
//! every function is a member of the last class, wherever it ends up, and that is the main class.

use ristretto_classfile::ClassAccessFlags;

use super::catalog::Catalog;
use super::classfile::{Assembler, Class, Member};
use super::entry::Entry;
use super::stack_size::{self, MethodSummary};
use super::{OutputFile, Settings, emit, names};
use crate::core::ir::{FunctionId, Op, Role};
use crate::core::passes::Prepared;
use crate::core::table::Id;

/// Superclasses are loaded by recursion, and the main class on a stack that is not ours to size.
const MAX_SUPERCLASSES: usize = 48;

/// The main class comes last.
pub fn classes(prepared: &Prepared, catalog: &mut Catalog, settings: Settings) -> Vec<OutputFile> {
    let functions = prepared.program.functions.ids();
    let mut chain = Chain::new(prepared, catalog);
    functions.for_each(|id| chain.add_function(id));
    let stack_megabytes = settings
        .stack_megabytes
        .unwrap_or_else(|| stack_size::megabytes(&chain.call_graph(), chain.finished.len()));
    if chain.finished.len() > MAX_SUPERCLASSES {
        // The chain is written again, to end in a class that the main class only calls.
        let owner = catalog.companion("Code");
        catalog.owner = owner;
        let functions = prepared.program.functions.ids();
        chain = Chain::new(prepared, catalog);
        functions.for_each(|id| chain.add_function(id));
        let runtime = chain.catalog.support("Runtime");
        chain.next_class(owner, runtime);
    }
    chain.finish(stack_megabytes)
}

fn start_class<'a>(prepared: &Prepared, catalog: &Catalog<'a>, superclass: &'a str) -> Class<'a> {
    let mut class = Class::new(catalog.arena, superclass);
    class.set_source(&prepared.program.file_name, prepared.features.last_line);
    class
}

struct Chain<'c, 'p, 'a> {
    prepared: &'c Prepared<'p>,
    catalog: &'c mut Catalog<'a>,
    class: Class<'a>,
    finished: Vec<OutputFile>,
    /// The slot of each local variable. Kept from one method to the next, as it is long.
    slots: Vec<u16>,
    /// The size of each function's frame.
    frame_slots: Vec<usize>,
}

impl<'c, 'p, 'a> Chain<'c, 'p, 'a> {
    fn new(prepared: &'c Prepared<'p>, catalog: &'c mut Catalog<'a>) -> Self {
        let runtime = catalog.support("Runtime");
        let class = start_class(prepared, catalog, runtime);
        Self {
            prepared,
            catalog,
            class,
            finished: Vec::new(),
            slots: Vec::new(),
            frame_slots: Vec::new(),
        }
    }

    fn add_function(&mut self, id: FunctionId) {
        if self.class.is_full() {
            let name = self.catalog.companion(&format!("Code{}", self.finished.len()));
            self.next_class(name, name);
        }
        self.slots.resize(self.prepared.program.variables.len(), 0);
        self.frame_slots.resize(self.prepared.program.functions.len(), 0);
        self.frame_slots[id.index()] = emit::function(
            id,
            self.prepared,
            self.catalog,
            &mut self.class,
            &mut self.slots,
            Assembler::MAX_BYTES,
        )
        .expect("the pass `split` leaves no long function");
    }

    fn call_graph(&self) -> Vec<MethodSummary> {
        let mut methods = Vec::new();
        for (id, function) in self.prepared.program.functions.iter() {
            let mut method = MethodSummary {
                frame_slots: self.frame_slots[id.index()],
                is_part: function.role == Role::Part,
                ..MethodSummary::default()
            };
            function.body.walk(&mut |expr| {
                if let Op::Call(callee) = expr.op {
                    method.callees.push(callee.index());
                }
                method.calls_values |=
                    matches!(expr.op, Op::CallValue | Op::CallUnboxed(_) | Op::CallPacked);
            });
            methods.push(method);
        }
        for closure in &self.prepared.closures {
            methods[closure.function.index()].is_value = true;
        }
        methods
    }

    /// Finishes the present class under this name, and starts another.
    fn next_class(&mut self, name: &str, superclass: &'a str) {
        let full = std::mem::replace(
            &mut self.class,
            start_class(self.prepared, self.catalog, superclass),
        );
        let flags = ClassAccessFlags::PUBLIC | ClassAccessFlags::ABSTRACT;
        self.finished.push(OutputFile::class(name, full.finish(flags, name)));
    }

    fn finish(mut self, stack_megabytes: u32) -> Vec<OutputFile> {
        let (program, main) = (&self.prepared.program, self.catalog.main_class.internal_name());
        let entry = Entry {
            main_class: main,
            runtime: self.catalog.support("Runtime"),
            function: Member(self.catalog.owner, &names::method(program, program.entry)),
            file_name: &program.file_name,
            stack_megabytes,
        };
        entry.add_methods(&mut self.class);
        let flags = ClassAccessFlags::PUBLIC | ClassAccessFlags::FINAL;
        self.finished.push(OutputFile::class(main, self.class.finish(flags, main)));
        self.finished
    }
}
