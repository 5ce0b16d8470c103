//! The classes that hold a program's functions.
//!
//! Most programs need one, the main class, which extends `Runtime`. When a class is full, the next
//! extends it. So every function is a member of the chain's last class, wherever it ends up, and a
//! call need not know where that is. It also lets threads write segments of the chain apart:
//!
//! ```text
//! Runtime ← Main$Code0 ← Main$Code1_0 ← Main$Code1 ← Main$Code ← Main
//!           segment 0    segment 1, with a full class  the last segment
//! ```

use bumpalo::Bump;
use ristretto_classfile::ClassAccessFlags;

use super::call_graph::CallGraph;
use super::catalog::Catalog;
use super::classfile::{Assembler, Class};
use super::stack_size::MethodSummary;
use super::{MainClass, OutputFile, callbacks, companions, emit, names};
use crate::core::ir::Role;
use crate::core::passes::Prepared;

/// The last class of a chain that is written in segments.
pub const LAST_CLASS: &str = "Code";

/// Which of how many segments this is.
#[derive(Clone, Copy)]
pub struct SegmentPlace {
    pub number: usize,
    pub count: usize,
}

impl SegmentPlace {
    /// The name of the segment's last class.
    fn class(self) -> String {
        let is_last = self.number + 1 == self.count;
        if is_last { LAST_CLASS.to_owned() } else { format!("{LAST_CLASS}{}", self.number) }
    }

    fn superclass(self) -> String {
        match self.number.checked_sub(1) {
            Some(number) => Self { number, ..self }.class(),
            None => "Runtime".to_owned(),
        }
    }
}

/// What is known of some functions once they are written.
#[derive(Default)]
pub struct Written {
    /// The finished classes of the chain.
    pub chain: Vec<OutputFile>,
    /// Those of closures, objects and the like.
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
    /// `None` if this is the whole chain, and ends in the main class.
    place: Option<SegmentPlace>,
    /// The one that is being filled.
    class: Class<'a>,
    written: Written,
}

impl<'a> Segment<'a> {
    pub fn new(arena: &'a Bump, main_class: &'a MainClass, place: Option<SegmentPlace>) -> Self {
        let superclass = place.map_or("Runtime".to_owned(), SegmentPlace::superclass);
        let class = Class::new(arena, arena.alloc_str(&main_class.companion(&superclass)));
        Self { arena, main_class, place, class, written: Written::default() }
    }

    /// Writes a program's functions, or a batch's, and the other classes that they need.
    pub fn add(&mut self, prepared: &Prepared) {
        let program = &*prepared.program;
        let mut catalog = self.catalog(prepared);
        let last_line = program.batch.as_ref().map_or(prepared.features.last_line, |b| b.last_line);
        let mut slots = vec![0; program.variables.len()];
        let mut methods = Vec::with_capacity(program.functions.len());
        for (id, function) in program.functions.iter() {
            if function.role == Role::Imported {
                methods.push(MethodSummary::default());
                continue;
            }
            if self.class.is_full() {
                self.start_next_class();
            }
            let class = &mut self.class;
            class.set_source(&program.file_name, last_line);
            let max_bytes = Assembler::MAX_BYTES;
            let method = emit::function(id, prepared, &mut catalog, class, &mut slots, max_bytes);
            methods.push(method.expect("the pass `split` leaves no long function"));
            callbacks::add_overload(id, class, program, &mut catalog);
        }
        self.written.calls.add(prepared, methods);
        self.written.companions.extend(companions::classes(prepared, &mut catalog));
        self.written.support.extend(catalog.support.iter().map(|class| class.0));
        if program.has_entry() {
            self.written.entry = Some(names::method(program, program.entry).into_owned());
        }
    }

    fn catalog(&self, prepared: &Prepared) -> Catalog<'a> {
        let mut catalog = Catalog::new(self.arena, self.main_class, prepared);
        if self.place.is_some() {
            catalog.owner = catalog.companion(LAST_CLASS);
        }
        catalog
    }

    fn start_next_class(&mut self) {
        let segment = self.place.map(|place| format!("{}_", place.number)).unwrap_or_default();
        let name = format!("{LAST_CLASS}{segment}{}", self.written.chain.len());
        let name = self.arena.alloc_str(&self.main_class.companion(&name));
        let full = std::mem::replace(&mut self.class, Class::new(self.arena, name));
        self.written.chain.push(link_of_chain(full, name));
    }

    pub fn finish(mut self) -> Written {
        let name = self.place.map_or(LAST_CLASS.to_owned(), SegmentPlace::class);
        self.written.chain.push(link_of_chain(self.class, &self.main_class.companion(&name)));
        self.written
    }

    /// For a whole chain: leaves its last class open, to become the main class.
    pub fn into_parts(self) -> (Class<'a>, Written) {
        (self.class, self.written)
    }
}

fn link_of_chain(class: Class, name: &str) -> OutputFile {
    let flags = ClassAccessFlags::PUBLIC | ClassAccessFlags::ABSTRACT;
    OutputFile::class(name, class.finish(flags, name))
}
