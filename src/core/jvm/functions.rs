//! The classes that hold a program's functions.
//!
//! Most programs need one, which extends `Runtime`. When a class is full, the next extends it. So
//! every function is a member of the last class, wherever it ends up, and that is the main class.

use ristretto_classfile::{ClassAccessFlags, MethodAccessFlags};
use rustc_hash::FxHashMap;

use super::catalog::Catalog;
use super::classfile::{Assembler, Class, JvmType, Member, TooLong};
use super::{OutputFile, emit, names};
use crate::core::ir::{FunctionId, Op};
use crate::core::passes::{self, Prepared};

/// How deep a recursion must be able to go.
const CALL_DEPTH: usize = 100_000;

/// Generous for HotSpot's interpreted and compiled frames alike.
const STACK_BYTES_PER_SLOT: usize = 16;
const STACK_BYTES_PER_FRAME: usize = 256;

/// Only the part in use takes memory, but an endless recursion takes several times all of it.
const STACK_MEGABYTES: (usize, usize) = (64, 2048);

/// Superclasses are loaded by recursion, and the main class on a stack that is not ours to size.
const MAX_SUPERCLASSES: usize = 48;
const STACK_BYTES_PER_SUPERCLASS: usize = 64 << 10;

/// The main class comes last.
pub fn classes(
    prepared: &mut Prepared,
    catalog: &mut Catalog,
    max_method_bytes: usize,
) -> Vec<OutputFile> {
    let functions = prepared.program.functions.ids();
    let mut chain = Chain::new(prepared, catalog);
    let per_call = functions.map(|id| chain.add_function(id, max_method_bytes)).max();
    let stack_bytes = per_call.unwrap_or_default() * CALL_DEPTH
        + chain.finished.len() * STACK_BYTES_PER_SUPERCLASS;
    if chain.finished.len() > MAX_SUPERCLASSES {
        // The chain is written again, to end in a class that the main class only calls.
        let owner = catalog.companion("Code");
        catalog.owner = owner;
        let functions = prepared.program.functions.ids();
        chain = Chain::new(prepared, catalog);
        functions.for_each(|id| _ = chain.add_function(id, Assembler::MAX_BYTES));
        let runtime = chain.catalog.support("Runtime");
        chain.next_class(owner, runtime);
    }
    chain.finish(stack_bytes)
}

fn start_class<'a>(prepared: &Prepared, catalog: &Catalog<'a>, superclass: &'a str) -> Class<'a> {
    let mut class = Class::new(catalog.arena, superclass);
    class.set_source(&prepared.program.file_name, prepared.last_line);
    class
}

struct Chain<'c, 'p, 'a> {
    prepared: &'c mut Prepared<'p>,
    catalog: &'c mut Catalog<'a>,
    class: Class<'a>,
    finished: Vec<OutputFile>,
    /// The slot of each local variable. Kept from one method to the next, as it is long.
    slots: Vec<u16>,
}

impl<'c, 'p, 'a> Chain<'c, 'p, 'a> {
    fn new(prepared: &'c mut Prepared<'p>, catalog: &'c mut Catalog<'a>) -> Self {
        let runtime = catalog.support("Runtime");
        let class = start_class(prepared, catalog, runtime);
        Self { prepared, catalog, class, finished: Vec::new(), slots: Vec::new() }
    }

    /// Gives the bytes of stack that one call may take.
    fn add_function(&mut self, id: FunctionId, max_bytes: usize) -> usize {
        self.add_method(id, max_bytes).unwrap_or_else(|TooLong| {
            let mut stack_bytes = FxHashMap::default();
            // Each part comes before the one that calls it.
            for method in passes::split(self.prepared, id, max_bytes).into_iter().chain([id]) {
                let (own, mut deepest) =
                    (self.add_method(method, Assembler::MAX_BYTES).expect("a part is short"), 0);
                self.prepared.program.functions[method].body.walk(&mut |expr| {
                    if let Op::Call(callee) = expr.op {
                        deepest =
                            deepest.max(stack_bytes.get(&callee).copied().unwrap_or_default());
                    }
                });
                stack_bytes.insert(method, own + deepest);
            }
            stack_bytes[&id]
        })
    }

    fn add_method(&mut self, id: FunctionId, max_bytes: usize) -> Result<usize, TooLong> {
        if self.class.is_full() {
            let name = self.catalog.companion(&format!("Code{}", self.finished.len()));
            self.next_class(name, name);
        }
        self.slots.resize(self.prepared.program.variables.len(), 0);
        let slots = emit::function(
            id,
            self.prepared,
            self.catalog,
            &mut self.class,
            &mut self.slots,
            max_bytes,
        )?;
        Ok(STACK_BYTES_PER_FRAME + slots * STACK_BYTES_PER_SLOT)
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

    fn finish(mut self, stack_bytes: usize) -> Vec<OutputFile> {
        let (program, runtime) = (&self.prepared.program, self.catalog.support("Runtime"));
        self.class.method(MethodAccessFlags::FINAL, "$entry", &[], JvmType::Int, |code| {
            code.invoke_static(
                Member(self.catalog.owner, &names::method(program, program.entry)),
                &[],
                JvmType::Int,
            );
        });
        let main = self.catalog.main_class.internal_name();
        let (flags, arguments) = (
            MethodAccessFlags::PUBLIC | MethodAccessFlags::STATIC,
            JvmType::Object("[Ljava/lang/String;"),
        );
        self.class.method(flags, "main", &[arguments], JvmType::Void, |code| {
            code.construct(main);
            code.string(&program.file_name);
            code.int((stack_bytes >> 20).clamp(STACK_MEGABYTES.0, STACK_MEGABYTES.1) as i32);
            code.load(0, arguments);
            let parameters = [JvmType::Object(runtime), JvmType::STRING, JvmType::Int, arguments];
            code.invoke_static(Member(runtime, "start"), &parameters, JvmType::Void);
        });
        let flags = ClassAccessFlags::PUBLIC | ClassAccessFlags::FINAL;
        self.finished.push(OutputFile::class(main, self.class.finish(flags, main)));
        self.finished
    }
}
