//! Joins what has been written into a program: adds the main class and the support classes.

use bumpalo::Bump;
use ristretto_classfile::ClassAccessFlags;
use rustc_hash::FxHashSet;

use super::chain::SegmentPlace;
use super::classfile::{Class, Member};
use super::entry::Entry;
use super::segment::{LAST_CLASS, Segment, Written};
use super::{MainClass, OutputFile, Settings, stack_size, support};
use crate::core::passes::Prepared;

/// Superclasses are loaded by recursion, and the main class on a stack that is not ours to size.
/// So it does not extend a longer chain, but only calls it.
const MAX_SUPERCLASSES: usize = 48;

/// The files of a program that is one batch. Its functions are in the main class, as far as they fit.
pub fn whole(prepared: &Prepared, main_class: &MainClass, settings: Settings) -> Vec<OutputFile> {
    let arena = Bump::new();
    let file_name = &prepared.program.file_name;
    let linker = Linker { file_name, main_class, settings };
    let mut segment = Segment::new(&arena, main_class, None);
    segment.add(prepared);
    let (last_class, written) = segment.into_parts();
    if written.chain.len() <= MAX_SUPERCLASSES {
        return linker.files(last_class, main_class.internal_name(), written, &arena);
    }
    // The calls name the main class, so the chain is written again.
    let mut segment = Segment::new(&arena, main_class, Some(SegmentPlace { number: 0, count: 1 }));
    segment.add(prepared);
    link(vec![segment.finish()], file_name, main_class, settings)
}

/// The files of a program whose chain was written in these segments.
pub fn link(
    segments: Vec<Written>,
    file_name: &str,
    main_class: &MainClass,
    settings: Settings,
) -> Vec<OutputFile> {
    let mut all = Written::default();
    let mut paths = FxHashSet::default();
    for segment in segments {
        all.chain.extend(segment.chain);
        all.facade.extend(segment.facade);
        all.uses_facade |= segment.uses_facade;
        // Each batch that names a function type, or a function's value, has written its class.
        let companions = segment.companions.into_iter();
        all.companions.extend(companions.filter(|file| paths.insert(file.path.clone())));
        all.support.extend(segment.support);
        all.calls.append(segment.calls);
        all.entry = all.entry.or(segment.entry);
    }
    let arena = Bump::new();
    let owner = main_class.companion(LAST_CLASS);
    let is_short = all.chain.len() <= MAX_SUPERCLASSES;
    let superclass = main_class.companion(if is_short { LAST_CLASS } else { "Runtime" });
    let linker = Linker { file_name, main_class, settings };
    linker.files(Class::new(&arena, &superclass), &owner, all, &arena)
}

struct Linker<'a> {
    file_name: &'a str,
    main_class: &'a MainClass,
    settings: Settings,
}

impl<'a> Linker<'a> {
    /// `class` becomes the main class, and comes last. Every function is a member of `owner`.
    fn files(
        &self,
        mut class: Class<'a>,
        owner: &str,
        written: Written,
        arena: &'a Bump,
    ) -> Vec<OutputFile> {
        let Written { chain, facade, uses_facade, companions, mut support, calls, entry } = written;
        let name = self.main_class.internal_name();
        let needed_stack = || stack_size::megabytes(&calls.into_methods(), chain.len());
        let entry = Entry {
            main_class: name,
            runtime: arena.alloc_str(&self.main_class.companion("Runtime")),
            function: Member(owner, entry.as_deref().expect("one batch has the entry")),
            file_name: self.file_name,
            stack_megabytes: self.settings.stack_megabytes.unwrap_or_else(needed_stack),
            exits_with_zero: self.settings.exits_with_zero,
        };
        entry.add_methods(&mut class);
        let main = class.finish(ClassAccessFlags::PUBLIC | ClassAccessFlags::FINAL, name);

        support.push("Runtime");
        support.sort_unstable();
        support.dedup();
        let mut files = companions;
        if uses_facade {
            files.extend(facade);
        }
        files.extend(support::classes(support, self.main_class));
        files.extend(chain);
        files.push(OutputFile::class(name, main));
        files
    }
}
