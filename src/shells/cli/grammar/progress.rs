//! The clock of `jc grammar`: a line of progress on a terminal, and the time limit.

use std::cell::Cell;
use std::io::{self, IsTerminal, Write};
use std::time::Instant;

use crate::shells::streams::StandardError;

/// Most grammars are done by then, and should not flicker.
const QUIET_SECONDS: f64 = 0.5;
const REDRAW_SECONDS: f64 = 0.1;

pub struct Progress {
    start: Instant,
    limit: f64,
    /// When the line is next drawn, in seconds from the start.
    next_drawing: Cell<f64>,
    /// That of the line on the screen.
    width: Cell<usize>,
    has_run_out: Cell<bool>,
}

impl Progress {
    pub fn new(limit_in_seconds: f64, is_silent: bool) -> Self {
        let is_shown = !is_silent && io::stderr().is_terminal();
        Self {
            start: Instant::now(),
            limit: limit_in_seconds,
            next_drawing: Cell::new(if is_shown { QUIET_SECONDS } else { f64::INFINITY }),
            width: Cell::new(0),
            has_run_out: Cell::new(false),
        }
    }

    pub fn goes_on(&self, task: &str, done: usize) -> bool {
        let seconds = self.start.elapsed().as_secs_f64();
        if seconds >= self.next_drawing.get() {
            self.next_drawing.set(seconds + REDRAW_SECONDS);
            self.draw(&format!("{task}: {done} ({seconds:.0} of {} s)", self.limit));
        }
        self.has_run_out.set(seconds > self.limit);
        !self.has_run_out()
    }

    pub fn has_run_out(&self) -> bool {
        self.has_run_out.get()
    }

    pub fn clear(&self) {
        if self.width.get() > 0 {
            self.draw("");
        }
    }

    /// Spaces cover the line before, since not every terminal knows the code to erase it.
    fn draw(&self, line: &str) {
        let width = self.width.replace(line.len());
        _ = StandardError.write_all(format!("\r{line:width$}\r").as_bytes());
    }
}
