//! The clock of `jc grammar`: a line of progress on a terminal, and the time limit.

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

use crate::shells::status_line::StatusLine;

/// Most grammars are done by then.
const QUIET: Duration = Duration::from_millis(500);

pub struct Progress {
    start: Instant,
    limit: Duration,
    line: RefCell<StatusLine>,
    has_run_out: Cell<bool>,
}

impl Progress {
    pub fn new(limit: Duration, is_silent: bool) -> Self {
        let line =
            RefCell::new(if is_silent { StatusLine::hidden() } else { StatusLine::after(QUIET) });
        Self { start: Instant::now(), limit, line, has_run_out: Cell::new(false) }
    }

    pub fn goes_on(&self, task: &str, done: usize) -> bool {
        let elapsed = self.start.elapsed();
        let [seconds, limit] = [elapsed, self.limit].map(|time| time.as_secs_f64());
        self.line.borrow_mut().show(|| format!("{task}: {done} ({seconds:.0} of {limit} s)"));
        self.has_run_out.set(elapsed > self.limit);
        !self.has_run_out()
    }

    pub fn has_run_out(&self) -> bool {
        self.has_run_out.get()
    }

    pub fn clear(&self) {
        self.line.borrow_mut().clear();
    }
}
