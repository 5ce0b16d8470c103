//! Runs a program in the interpreter as if it were this process: with its streams and its memory.

use std::io::{ErrorKind, Write};

use super::prompt_output::PromptOutput;
use super::streams::{StandardError, StandardInput};
use super::{exhaustion, system};
use crate::core::interp::{
    Ending, Environment, Machine, Natives, RUNTIME_ERROR_STATUS, report_without_calls,
};
use crate::core::ir::{Program, RuntimeError};
use crate::core::limits::{MAX_CALLS, MemoryLimit, RunLimits};

/// Gives the exit status.
pub fn run(program: &Program, arguments: &[String], natives: Option<&dyn Natives>) -> i32 {
    let mut output = PromptOutput::new();
    let buffer = output.buffer();
    let environment =
        Environment { arguments, input: &mut StandardInput, output: &mut output, natives };
    let memory = MemoryLimit::Ask(system::memory_for_a_program);
    let limits = RunLimits { calls: MAX_CALLS, memory, steps: None };
    let mut machine = Machine::new(program, environment, limits);
    exhaustion::blame_the_program(buffer, report_without_calls(program, RuntimeError::OutOfMemory));

    let report = match machine.run() {
        Ending::Exited(status) => return status,
        // A reader that leaves early, as `head` does, is no fault.
        Ending::LostOutput(error) if error.kind() == ErrorKind::BrokenPipe => return 0,
        Ending::LostOutput(_) => report_without_calls(program, RuntimeError::LostOutput),
        Ending::RuntimeError(report)
        | Ending::OutOfMemory(report)
        | Ending::StackOverflow(report) => report,
        Ending::OutOfSteps => unreachable!("steps are not counted"),
    };
    // If even this cannot be written, the status is all that is left to say it.
    let _ = StandardError.write_all(report.as_bytes());
    RUNTIME_ERROR_STATUS
}
