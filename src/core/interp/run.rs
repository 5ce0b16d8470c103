//! Runs the machine until it stops, and tells why it did.

use std::io::{self, ErrorKind};
use std::rc::Rc;

use super::failure::{Call, Failure, MAX_CALLS_SEARCHED, report, report_overflow};
use super::machine::Machine;
use crate::core::ir::{Line, NO_LINE, RuntimeError};

/// Why a program stopped.
///
/// Where there is a text, it is what `jc interpret` would write to standard error: the place, the
/// cause and the calls in progress.
#[derive(Debug)]
#[non_exhaustive]
pub enum Ending {
    /// It reached its end, with this exit status.
    Exited(i32),
    /// It did something wrong, such as dividing by zero.
    RuntimeError(String),
    /// Its objects needed more memory than it may have.
    OutOfMemory(String),
    /// It had more calls in progress than it may have, or they needed too much memory.
    StackOverflow(String),
    /// It took all the steps that it may take.
    OutOfSteps,
    /// Its output could not be written.
    LostOutput(io::Error),
}

impl Machine<'_> {
    /// Runs the program. After [`Ending::OutOfSteps`], and only then, another call resumes it.
    pub fn run(&mut self) -> Ending {
        self.run_for(self.steps_per_run)
    }

    /// As [`Self::run`], for so many steps. With none, it goes to just before the next.
    pub fn run_for(&mut self, steps: u64) -> Ending {
        assert!(!self.has_ended, "a program that has ended cannot be resumed");
        self.steps_left = steps;
        let code = Rc::clone(&self.code);
        let mut ending = match self.execute(&code) {
            Ok(status) => Ending::Exited(status),
            Err(failure) => self.describe(*failure),
        };
        // A program's own error or status is never hidden because its reader has left.
        if let Err(error) = self.output.flush_sink() {
            let is_closed = error.kind() == ErrorKind::BrokenPipe;
            let has_exited = matches!(ending, Ending::Exited(_));
            if matches!(ending, Ending::OutOfSteps) || (has_exited && !is_closed) {
                ending = Ending::LostOutput(error);
            }
        }
        self.has_ended = !matches!(ending, Ending::OutOfSteps);
        ending
    }

    /// The line that a paused program has come to, if the user wrote one there.
    pub fn line(&self) -> Option<Line> {
        let mut lines = self.stack.positions().map(|position| self.code.lines[position as usize]);
        lines.find(|&line| line != NO_LINE)
    }

    /// How many calls wait for the one that is paused.
    pub fn depth(&self) -> usize {
        self.stack.frames.len()
    }

    fn describe(&self, failure: Failure) -> Ending {
        let program = self.program;
        match failure {
            Failure::Error(message) => {
                Ending::RuntimeError(report(program, &message, &self.calls()))
            }
            Failure::OutOfMemory => {
                let message = RuntimeError::OutOfMemory.to_string();
                Ending::OutOfMemory(report(program, &message, &self.calls()))
            }
            Failure::StackOverflow => Ending::StackOverflow(report_overflow(program, self.calls())),
            Failure::OutOfSteps => Ending::OutOfSteps,
            Failure::LostOutput(error) => Ending::LostOutput(error),
        }
    }

    /// The calls in progress, innermost first. The compiler's own functions have no lines.
    fn calls(&self) -> Vec<Call<'_>> {
        let mut calls = Vec::new();
        for position in self.stack.positions() {
            let line = self.code.lines[position as usize];
            if line != NO_LINE {
                let function = &self.program.functions[self.code.function_at(position)].name;
                calls.push(Call { line, function });
            }
            if calls.len() == MAX_CALLS_SEARCHED {
                break;
            }
        }
        calls
    }
}

#[cfg(test)]
mod tests {
    use super::{Ending, Machine};
    use crate::core::interp::Environment;
    use crate::core::lang::{Language, Settings};
    use crate::core::limits::{MemoryLimit, RunLimits};
    use crate::core::source::Source;

    #[test]
    fn a_paused_program_goes_on_where_it_stopped() {
        let text = "function fib(n) { if (n < 2) { return n; } return fib(n - 1) + fib(n - 2); }
                    var i = 0;
                    while (i < 7) { print(fib(i)); i = i + 1; }";
        let source = Source::new("a.footle", text);
        let program = Language::Footle.lower(&source, Settings::FOR_TESTS).0.unwrap();
        let (input, mut output) = (&mut std::io::empty(), Vec::new());
        let environment = Environment { arguments: &[], input, output: &mut output, natives: None };
        let limits = RunLimits { calls: 99, memory: MemoryLimit::Bytes(1 << 20), steps: Some(1) };
        let mut machine = Machine::new(&program, environment, limits);
        let mut runs = 1;
        while let Ending::OutOfSteps = machine.run() {
            runs += 1;
        }
        // The script, 7 rounds and 59 calls.
        assert_eq!((output.as_slice(), runs), (&b"0112358"[..], 67));
    }
}
