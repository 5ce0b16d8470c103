//! One line on standard error that shows progress, and is drawn over again.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use super::streams::StandardError;

const BETWEEN_DRAWINGS: Duration = Duration::from_millis(100);

pub struct StatusLine {
    /// `None` if it is never drawn.
    next_drawing: Option<Instant>,
    /// That of the line on the screen.
    width: usize,
}

impl StatusLine {
    /// It appears only on a terminal, and only after `delay`, so that quick work does not flicker.
    pub fn after(delay: Duration) -> Self {
        Self { next_drawing: io::stderr().is_terminal().then(|| Instant::now() + delay), width: 0 }
    }

    pub fn hidden() -> Self {
        Self { next_drawing: None, width: 0 }
    }

    /// Shows the text, if it is time for that.
    pub fn show(&mut self, text: impl FnOnce() -> String) {
        if self.next_drawing.is_some_and(|time| time <= Instant::now()) {
            self.next_drawing = Some(Instant::now() + BETWEEN_DRAWINGS);
            self.draw(&text());
        }
    }

    pub fn clear(&mut self) {
        if self.width > 0 {
            self.draw("");
        }
    }

    /// Spaces cover the line before, since not every terminal knows the code to erase it.
    fn draw(&mut self, line: &str) {
        let width = std::mem::replace(&mut self.width, line.chars().count());
        _ = StandardError.write_all(format!("\r{line:width$}\r").as_bytes());
    }
}
