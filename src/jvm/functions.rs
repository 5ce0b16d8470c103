//! The classes that hold a program's functions.
//!
//! Most programs need one, which extends `Runtime`. When a class is full, the next extends it, and
//! the last is the main class. So every function and global variable is a member of the main
//! class, wherever it ends up.

use ristretto_classfile::{ClassAccessFlags, MethodAccessFlags};

use super::catalog::Catalog;
use super::classfile::{Assembler, Class, Kind, Member, TooLong};
use super::{OutputFile, emit, names};
use crate::ir::FunctionId;
use crate::passes::{self, Prepared};

/// How deep a recursion must be able to go.
const CALL_DEPTH: usize = 100_000;

/// Generous for HotSpot's interpreted and compiled frames alike.
const STACK_BYTES_PER_SLOT: usize = 16;
const STACK_BYTES_PER_FRAME: usize = 256;

/// Only the part in use takes memory, but an endless recursion uses all of it.
const STACK_MEGABYTES: (usize, usize) = (256, 2048);

pub fn classes(
    prepared: &mut Prepared,
    catalog: &mut Catalog,
    max_method_bytes: usize,
) -> Vec<OutputFile> {
    let runtime = catalog.support("Runtime");
    let class = start_class(prepared, catalog, runtime);
    let mut chain = Chain { prepared, catalog, class, finished: Vec::new(), slots: Vec::new() };
    let functions = chain.prepared.program.functions.ids();
    let stack_per_call = functions.map(|id| chain.add_function(id, max_method_bytes)).max();
    chain.finish(stack_per_call.unwrap_or_default())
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

impl Chain<'_, '_, '_> {
    /// Gives the bytes of stack that one call may take.
    fn add_function(&mut self, id: FunctionId, max_bytes: usize) -> usize {
        self.add_method(id, max_bytes).unwrap_or_else(|TooLong| {
            let parts = passes::split(self.prepared, id, max_bytes);
            let mut add = |id| self.add_method(id, Assembler::MAX_BYTES).expect("a part is short");
            // A call is seldom made from deeper than a part of a part.
            add(id) + 2 * parts.into_iter().map(add).max().unwrap_or_default()
        })
    }

    fn add_method(&mut self, id: FunctionId, max_bytes: usize) -> Result<usize, TooLong> {
        if self.class.is_full() {
            let name = self.catalog.companion(&format!("Code{}", self.finished.len()));
            let full =
                std::mem::replace(&mut self.class, start_class(self.prepared, self.catalog, name));
            let flags = ClassAccessFlags::PUBLIC | ClassAccessFlags::ABSTRACT;
            self.finished.push(OutputFile::class(name, full.finish(flags, name)));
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

    fn finish(mut self, stack_per_call: usize) -> Vec<OutputFile> {
        let (program, main, runtime) =
            (&self.prepared.program, self.catalog.main(), self.catalog.support("Runtime"));
        self.class.method(MethodAccessFlags::FINAL, "$entry", &[], Kind::Int, |code| {
            code.invoke_static(
                Member(main, &names::method(program, program.entry)),
                &[],
                Kind::Int,
            );
        });
        let megabytes =
            ((stack_per_call * CALL_DEPTH) >> 20).clamp(STACK_MEGABYTES.0, STACK_MEGABYTES.1);
        let (flags, arguments) = (
            MethodAccessFlags::PUBLIC | MethodAccessFlags::STATIC,
            Kind::Object("[Ljava/lang/String;"),
        );
        self.class.method(flags, "main", &[arguments], Kind::Void, |code| {
            code.construct(main);
            code.string(&program.file_name);
            code.int(megabytes as i32);
            code.load(0, arguments);
            let parameters = [Kind::Object(runtime), Kind::STRING, Kind::Int, arguments];
            code.invoke_static(Member(runtime, "start"), &parameters, Kind::Void);
        });
        let flags = ClassAccessFlags::PUBLIC | ClassAccessFlags::FINAL;
        self.finished.push(OutputFile::class(main, self.class.finish(flags, main)));
        self.finished
    }
}
