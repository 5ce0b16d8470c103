//! Run-time errors, and how one is reported.

use std::io::{self, Write};

use crate::core::ir::Line;

const STATUS: i32 = 70;
const MAX_CALLS_SHOWN: usize = 10;

/// As many calls as the JVM records.
const MAX_CALLS_SEARCHED: usize = 1024;

/// The failure is boxed so that success, which is all that needs to be fast, fits in registers.
pub type Fallible<T> = Result<T, Box<Failure>>;

#[derive(Debug)]
pub enum Failure {
    Error(String),
    StackOverflow,
    LostOutput(io::Error),
}

/// A line of a trace.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Call<'p> {
    pub line: Line,
    pub function: &'p str,
}

impl Failure {
    #[cold]
    pub fn of(message: impl Into<String>) -> Box<Self> {
        Box::new(Self::Error(message.into()))
    }

    pub fn out_of_memory() -> Box<Self> {
        Self::of("out of memory")
    }

    pub fn division_by_zero() -> Box<Self> {
        Self::of("division by zero")
    }

    /// Writes the message and the calls, which come innermost first. Gives the exit status.
    pub fn report<'p>(
        &self,
        file: &str,
        calls: impl Iterator<Item = Call<'p>>,
        errors: &mut dyn Write,
    ) -> i32 {
        let mut calls: Vec<Call> = calls.take(MAX_CALLS_SEARCHED).collect();
        let mut shown = MAX_CALLS_SHOWN;
        let message = match self {
            Self::Error(message) => message,
            Self::StackOverflow => {
                if let Some(call) = least_repeated(calls.clone()) {
                    (calls[0], shown) = (call, 1);
                }
                "stack overflow: the recursion is too deep"
            }
            Self::LostOutput(error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Self::LostOutput(_) => {
                calls.clear();
                "cannot write the output"
            }
        };
        let line = calls.first().map(|call| format!(":{}", call.line)).unwrap_or_default();
        let mut text = format!("{file}{line}: runtime error: {message}\n");
        for Call { line, function } in calls.iter().take(shown) {
            text += &format!("  in {function} ({file}:{line})\n");
        }
        if calls.len() > shown {
            text += "  ...\n";
        }
        let safe = text.replace(|c: char| c.is_control() && c != '\n' && c != '\t', "\u{fffd}");
        // If even this cannot be written, the status is all that is left to say it.
        let _ = errors.write_all(safe.as_bytes()).and_then(|()| errors.flush());
        STATUS
    }
}

/// Just where a stack runs out is chance, so both engines blame the least of the calls that repeat.
fn least_repeated(mut calls: Vec<Call>) -> Option<Call> {
    calls.sort_unstable();
    calls.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0])
}
