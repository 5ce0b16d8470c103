//! From text to class files: the front end, the passes and the back end, for each batch in turn.
//!
//! Most programs are one batch. A long one is [cut into many](super::lang::Batches), and
//! neighbouring batches make a job, which the caller may give to any thread. The jobs depend on the
//! text alone, so the result is the same on any number of cores.

use std::ops::Range;
use std::sync::OnceLock;

use bumpalo::Bump;

use super::ir::Program;
use super::jvm::{self, MainClass, OutputFile, Segment, SegmentPlace};
use super::lang::{Batches, Language, Reported, Settings};
use super::passes::{MAX_METHOD_BYTES, MAX_NODES_ANALYSED};
use super::source::{Diagnostics, Source};

/// Each job writes classes of its own, and the JVM loads them all before the program starts.
const MAX_JOBS: usize = 32;

/// Fewer batches would not be worth a class.
const MIN_BATCHES_IN_A_JOB: usize = 4;

/// Calls a job with each number below `jobs`, in any order and on any threads, whose stacks must
/// have room for trees of `depth` levels.
pub type Workers = fn(jobs: usize, depth: u32, job: &(dyn Fn(usize) + Sync));

/// A program, and how to read it.
pub struct Pipeline<'a> {
    pub source: &'a Source,
    pub language: Language,
    pub settings: Settings,
    pub workers: Workers,
}

pub struct Compiled {
    /// The main class comes last.
    pub files: Vec<OutputFile>,
    /// What is left of the IR, if the program was one batch. One with C functions always is.
    pub whole: Option<Program>,
}

impl Pipeline<'_> {
    /// Runs only the front end.
    pub fn check(&self) -> Reported<()> {
        if let Some((jobs, diagnostics)) = self.in_batches(0, |_, lower| lower(&mut drop)) {
            return (jobs.map(drop), diagnostics);
        }
        let (program, diagnostics) = self.language.lower(self.source, self.settings);
        (program.map(drop), diagnostics)
    }

    pub fn compile(&self, main_class: &MainClass, settings: jvm::Settings) -> Reported<Compiled> {
        // A debugger looks for a line in the main class, so `-O0` keeps the functions together.
        if settings.optimize
            && let Some((files, diagnostics)) = self.compile_batches(main_class, settings)
        {
            return (files.map(|files| Compiled { files, whole: None }), diagnostics);
        }
        let (program, diagnostics) = self.language.lower(self.source, self.settings);
        let compiled = program.map(|mut program| {
            let files = jvm::whole(&jvm::prepare(&mut program, settings), main_class, settings);
            Compiled { files, whole: Some(program) }
        });
        (compiled, diagnostics)
    }

    fn compile_batches(
        &self,
        main_class: &MainClass,
        settings: jvm::Settings,
    ) -> Option<Reported<Vec<OutputFile>>> {
        // A token makes about one node. With shorter methods, small tests reach what large programs do.
        let analysed =
            if settings.max_method_bytes < MAX_METHOD_BYTES { 0 } else { MAX_NODES_ANALYSED };
        let (segments, diagnostics) = self.in_batches(analysed, |place, lower| {
            let arena = Bump::new();
            let mut segment = Segment::new(&arena, main_class, Some(place));
            lower(&mut |mut program| segment.add(&jvm::prepare(&mut program, settings)))?;
            Some(segment.finish())
        })?;
        let link = |segments| jvm::link(segments, self.source.file_name(), main_class, settings);
        Some((segments.map(link), diagnostics))
    }

    /// Gives the result of each job in order, and the messages; or `None` if the program must be
    /// read as a whole. `work` is handed a function that lowers its job's batches one by one.
    ///
    /// Up to `analysed_tokens`, the passes find the types that a program does not declare, if they see it whole.
    fn in_batches<T: Send + Sync>(
        &self,
        analysed_tokens: usize,
        work: impl Fn(SegmentPlace, &mut Lower) -> Option<T> + Sync,
    ) -> Option<Reported<Vec<T>>> {
        let mut finished = None;
        let errors = self.language.in_batches(self.source, self.settings, &mut |batches| {
            if batches.untyped_tokens.is_none_or(|tokens| tokens > analysed_tokens) {
                finished = self.run_jobs(batches, &work);
            }
        });
        if let Some(errors) = errors {
            return Some((None, errors));
        }
        let (results, warnings_of_jobs): (Vec<T>, Vec<Diagnostics>) = finished?.into_iter().unzip();
        let mut warnings = Diagnostics::default();
        warnings_of_jobs.into_iter().for_each(|more| warnings.append(more));
        Some((Some(results), warnings.finish()))
    }

    fn run_jobs<T: Send + Sync>(
        &self,
        batches: &Batches,
        work: &(impl Fn(SegmentPlace, &mut Lower) -> Option<T> + Sync),
    ) -> Option<Vec<(T, Diagnostics)>> {
        let count = batches.count.div_ceil(MIN_BATCHES_IN_A_JOB).min(MAX_JOBS);
        let results: Vec<OnceLock<(T, Diagnostics)>> =
            (0..count).map(|_| OnceLock::new()).collect();
        // Each level of a tree takes at least a byte of text.
        let depth = batches.longest.min(self.settings.max_depth as usize) as u32;
        (self.workers)(count, depth, &|job| {
            let mut warnings = Diagnostics::default();
            let result = work(SegmentPlace { number: job, count }, &mut |take| {
                let mut is_complete = true;
                for batch in share(job, count, batches.count) {
                    match (batches.lower)(batch) {
                        Some((program, more)) => {
                            warnings.append(more);
                            take(program);
                        }
                        None => is_complete = false,
                    }
                }
                is_complete.then_some(())
            });
            if let Some(result) = result {
                _ = results[job].set((result, warnings));
            }
        });
        results.into_iter().map(OnceLock::into_inner).collect()
    }
}

/// Lowers a job's batches and hands each over, or gives `None` if one cannot be lowered.
type Lower<'a> = dyn FnMut(&mut dyn FnMut(Program)) -> Option<()> + 'a;

/// The batches of one job.
fn share(job: usize, jobs: usize, batches: usize) -> Range<usize> {
    job * batches / jobs..(job + 1) * batches / jobs
}
