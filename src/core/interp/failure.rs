//! Run-time errors, and how one is reported.

use std::io;

use crate::core::ir::{Line, Program, RuntimeError};
use crate::core::source::is_hidden;

pub const RUNTIME_ERROR_STATUS: i32 = 70;

const MAX_CALLS_SHOWN: usize = 10;

/// As many calls as the JVM records.
pub const MAX_CALLS_SEARCHED: usize = 1024;

/// The failure is boxed so that success, which is all that needs to be fast, fits in registers.
pub type Fallible<T> = Result<T, Box<Failure>>;

/// Why an instruction cannot be carried out.
#[derive(Debug)]
pub enum Failure {
    Error(String),
    OutOfMemory,
    StackOverflow,
    OutOfSteps,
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
    pub fn of(error: RuntimeError) -> Box<Self> {
        Box::new(Self::Error(error.to_string()))
    }

    #[cold]
    pub fn out_of_memory() -> Box<Self> {
        Box::new(Self::OutOfMemory)
    }

    #[cold]
    pub fn division_by_zero() -> Box<Self> {
        Self::of(RuntimeError::DivisionByZero)
    }

    #[cold]
    pub fn no_this() -> Box<Self> {
        Self::of(RuntimeError::NoThis)
    }

    #[cold]
    pub fn unset_function() -> Box<Self> {
        Self::of(RuntimeError::UnsetFunction)
    }
}

/// The text for standard error. The calls come innermost first.
pub fn report(program: &Program, message: &str, calls: &[Call]) -> String {
    report_showing(MAX_CALLS_SHOWN, program, message, calls)
}

pub fn report_without_calls(program: &Program, error: RuntimeError) -> String {
    report(program, &error.to_string(), &[])
}

pub fn report_overflow(program: &Program, mut calls: Vec<Call>) -> String {
    let mut shown = MAX_CALLS_SHOWN;
    if let Some(call) = least_repeated(calls.clone()) {
        (calls[0], shown) = (call, 1);
    }
    report_showing(shown, program, &RuntimeError::StackOverflow.to_string(), &calls)
}

fn report_showing(shown: usize, program: &Program, message: &str, calls: &[Call]) -> String {
    let file = &program.file_name;
    let line = calls.first().map(|call| format!(":{}", call.line)).unwrap_or_default();
    let mut text = format!("{file}{line}: runtime error: {message}\n");
    for Call { line, function } in calls.iter().take(shown) {
        text += &format!("  in {function} ({file}:{line})\n");
    }
    if calls.len() > shown {
        text += "  ...\n";
    }
    // One stand-in for all, as on the JVM.
    let steers_a_terminal = |c: char| is_hidden(c) || (c.is_control() && c != '\n' && c != '\t');
    text.replace(steers_a_terminal, "\u{fffd}")
}

/// Just where a stack runs out is chance, so both engines blame the least of the calls that repeat.
fn least_repeated(mut calls: Vec<Call>) -> Option<Call> {
    calls.sort_unstable();
    calls.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0])
}
