//! Does many pieces of work on all cores, hands their results over in order, and shows progress.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::{Halt, Runner};
use crate::shells::{system, workers};

/// A bar on standard error, if that is a terminal.
pub struct Progress(ProgressBar);

impl Progress {
    fn new(count: usize) -> Self {
        let style = ProgressStyle::with_template("[{bar:30}] {pos}/{len} {elapsed} {wide_msg}");
        let style = style.expect("the template is valid").progress_chars("=> ");
        let bar = ProgressBar::new(count as u64).with_style(style);
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(200));
        }
        Self(bar)
    }

    /// Puts a few words beside the bar.
    pub fn note(&self, text: String) {
        self.0.set_message(text);
    }

    /// Takes the bar off the screen while something else is written.
    pub fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        self.0.suspend(write)
    }
}

/// The results that came before their turn.
struct Queue<T, Take, Break> {
    next: usize,
    waiting: BTreeMap<usize, Result<T, Halt>>,
    take: Take,
    /// Set once no more results are wanted.
    end: Option<Result<Break, Halt>>,
}

impl Runner {
    /// Calls `work` with each number below `count`, on stacks with room for trees of `depth` levels.
    /// `take` gets the results in the order of their numbers, so it sees the same on any number of
    /// cores. If it breaks off, the result is what it broke off with.
    pub fn on_all_cores<T: Send, Break: Send>(
        &self,
        count: usize,
        depth: u32,
        work: impl Fn(usize) -> Result<T, Halt> + Sync,
        take: impl FnMut(T, &Progress) -> ControlFlow<Break> + Send,
    ) -> Result<Option<Break>, Halt> {
        let progress = Progress::new(count);
        let queue = Mutex::new(Queue { next: 0, waiting: BTreeMap::new(), take, end: None });
        let unstarted = AtomicUsize::new(0);
        workers::on_all_cores(count.min(self.runs_that_fit()), depth, &|_| {
            while let number = unstarted.fetch_add(1, Ordering::Relaxed)
                && number < count
            {
                let result = work(number);
                let is_halted = result.is_err();
                progress.0.inc(1);
                let queue = &mut *queue.lock().unwrap_or_else(PoisonError::into_inner);
                queue.waiting.insert(number, result);
                queue.hand_over(&progress);
                if is_halted || queue.end.is_some() {
                    break;
                }
            }
        });
        progress.0.finish_and_clear();
        queue.into_inner().unwrap_or_else(PoisonError::into_inner).end.transpose()
    }

    /// With more at once, the system might kill one run for the memory that the others took.
    fn runs_that_fit(&self) -> usize {
        let runs = system::memory_of_the_machine() / (2 * self.limits.memory_bytes());
        usize::try_from(runs).unwrap_or(usize::MAX).max(1)
    }
}

impl<T, Take: FnMut(T, &Progress) -> ControlFlow<Break>, Break> Queue<T, Take, Break> {
    fn hand_over(&mut self, progress: &Progress) {
        while self.end.is_none()
            && let Some(result) = self.waiting.remove(&self.next)
        {
            self.next += 1;
            self.end = match result {
                Ok(result) => (self.take)(result, progress).break_value().map(Ok),
                Err(halt) => Some(Err(halt)),
            };
        }
    }
}
