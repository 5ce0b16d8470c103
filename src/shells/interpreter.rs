//! Runs a program in the interpreter as if it were this process: with its streams and its memory.

use std::io::{ErrorKind, Read, Write};

use super::prompt_output::PromptOutput;
use super::shared_input::SharedInput;
use super::streams::{StandardError, StandardInput};
use super::{exhaustion, system};
use crate::core::interp::{
    Ending, Environment, Machine, Natives, RUNTIME_ERROR_STATUS, report_without_calls,
};
use crate::core::ir::{Program, RuntimeError};
use crate::core::limits::{MAX_CALLS, MemoryLimit, RunLimits};

pub struct Interpreter<'a> {
    pub memory: MemoryLimit,
    arguments: &'a [String],
    /// Whether a program that reaches its end gives 0, whatever it returns.
    exits_with_zero: bool,
    output: PromptOutput,
}

impl<'a> Interpreter<'a> {
    pub fn new(arguments: &'a [String], exits_with_zero: bool) -> Self {
        let memory = MemoryLimit::Ask(system::memory_for_a_program);
        Self { memory, arguments, exits_with_zero, output: PromptOutput::new() }
    }

    /// Gives the exit status.
    pub fn run(mut self, program: &Program, natives: Option<&dyn Natives>) -> i32 {
        self.execute(program, natives, &mut StandardInput).0
    }

    /// Runs one of several programs, and leaves the rest of the input to the next.
    pub fn run_in_turn(
        &mut self,
        program: &Program,
        natives: Option<&dyn Natives>,
        input: &mut SharedInput,
    ) -> i32 {
        let (status, unused) = self.execute(program, natives, input);
        input.give_back(unused);
        status
    }

    pub fn has_lost_its_output(&self) -> bool {
        self.output.has_failed()
    }

    /// Gives the exit status, and how many bytes were read in vain.
    fn execute(
        &mut self,
        program: &Program,
        natives: Option<&dyn Natives>,
        input: &mut dyn Read,
    ) -> (i32, usize) {
        let buffer = self.output.buffer();
        let environment =
            Environment { arguments: self.arguments, input, output: &mut self.output, natives };
        let limits = RunLimits { calls: MAX_CALLS, memory: self.memory, steps: None };
        let mut machine = Machine::new(program, environment, limits);
        let last_words = report_without_calls(program, RuntimeError::OutOfMemory);
        exhaustion::blame_the_program(buffer, last_words);

        let status = match machine.run() {
            Ending::Exited(_) if self.exits_with_zero => 0,
            Ending::Exited(status) => status,
            // A reader that leaves early, as `head` does, is no fault.
            Ending::LostOutput(error) if error.kind() == ErrorKind::BrokenPipe => 0,
            Ending::LostOutput(_) => fail(&report_without_calls(program, RuntimeError::LostOutput)),
            Ending::RuntimeError(report)
            | Ending::OutOfMemory(report)
            | Ending::StackOverflow(report) => fail(&report),
            Ending::OutOfSteps => unreachable!("steps are not counted"),
        };
        (status, machine.unused_input())
    }
}

fn fail(report: &str) -> i32 {
    // If even this cannot be written, the status is all that is left to say it.
    let _ = StandardError.write_all(report.as_bytes());
    RUNTIME_ERROR_STATUS
}
