//! Writes a program's functions, or those of some of its batches.
//!
//! Most programs need one class for them, the main class, which extends `Runtime`. Others need a
//! [`Chain`], which the main class extends.

use bumpalo::Bump;

use super::call_graph::CallGraph;
use super::catalog::Catalog;
use super::chain::{Chain, SegmentPlace};
use super::classfile::{Assembler, Class};
use super::stack_size::MethodSummary;
use super::{MainClass, OutputFile, companions, emit, java, names};
use crate::core::ir::Role;
use crate::core::passes::Prepared;

/// The last class of a chain that is written in segments.
pub const LAST_CLASS: &str = "Code";

/// What is known of some functions once they are written.
#[derive(Default)]
pub struct Written {
    /// The finished classes of the chain.
    pub chain: Vec<OutputFile>,
    /// The chain that ends in [`java::FACADE`], and whether it has any method.
    pub facade: Vec<OutputFile>,
    pub uses_facade: bool,
    /// The classes of closures, objects and the like.
    pub companions: Vec<OutputFile>,
    /// The support classes that they all name.
    pub support: Vec<&'static str>,
    pub calls: CallGraph,
    /// The name of the method that runs the program, if it is here.
    pub entry: Option<String>,
}

pub struct Segment<'a> {
    arena: &'a Bump,
    main_class: &'a MainClass,
    /// If so, the chain ends in the main class.
    is_whole: bool,
    code: Chain<'a>,
    facade: Chain<'a>,
    written: Written,
}

impl<'a> Segment<'a> {
    /// Without a place, this is the whole chain.
    pub fn new(arena: &'a Bump, main_class: &'a MainClass, place: Option<SegmentPlace>) -> Self {
        let chain = |name, root| Chain::new(arena, main_class.companion(name), root, place);
        Self {
            arena,
            main_class,
            is_whole: place.is_none(),
            code: chain(LAST_CLASS, &main_class.companion("Runtime")),
            facade: chain(java::FACADE, "java/lang/Object"),
            written: Written::default(),
        }
    }

    /// Writes a program's functions, or a batch's, and the other classes that they need.
    pub fn add(&mut self, prepared: &Prepared) {
        let program = &*prepared.program;
        let mut catalog = Catalog::new(self.arena, self.main_class, prepared);
        if !self.is_whole {
            catalog.owner = catalog.companion(LAST_CLASS);
        }
        let last_line = program.batch.as_ref().map_or(prepared.features.last_line, |b| b.last_line);
        let mut slots = vec![0; program.variables.len()];
        let mut methods = Vec::with_capacity(program.functions.len());
        for (id, function) in program.functions.iter() {
            if function.role == Role::Imported {
                methods.push(MethodSummary::default());
                continue;
            }
            let class = self.code.class_with_room();
            class.set_source(&program.file_name, last_line);
            let max_bytes = Assembler::MAX_BYTES;
            let method = emit::function(id, prepared, &mut catalog, class, &mut slots, max_bytes);
            methods.push(method.expect("the pass `split` leaves no long function"));
            java::add_overload(id, class, program, &mut catalog);
            if java::belongs_in_facade(id, prepared, &catalog) {
                java::add_to_facade(id, self.facade.class_with_room(), prepared, &mut catalog);
                self.written.uses_facade = true;
            }
        }
        self.written.calls.add(prepared, methods);
        self.written.companions.extend(companions::classes(prepared, &mut catalog));
        self.written.support.extend(catalog.support.iter().map(|class| class.0));
        if program.has_entry() {
            self.written.entry = Some(names::method(program, program.entry).into_owned());
        }
    }

    pub fn finish(self) -> Written {
        Written { chain: self.code.finish(), facade: self.facade.finish(), ..self.written }
    }

    /// For a whole chain: leaves its last class open, to become the main class.
    pub fn into_parts(self) -> (Class<'a>, Written) {
        let (last_class, chain) = self.code.into_parts();
        (last_class, Written { chain, facade: self.facade.finish(), ..self.written })
    }
}
