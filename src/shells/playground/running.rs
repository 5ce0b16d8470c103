//! Runs a program in the interpreter, within what a page can bear.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::question::Question;
use super::{Answer, Page};
use crate::core::interp::{Ending, Environment, Machine};
use crate::core::limits::{MAX_CALLS, MemoryLimit, RunLimits};

const MEMORY_MEGABYTES: u64 = 256;
const OUTPUT_MEGABYTES: usize = 1;

/// The machine pauses after so many steps, for the page to show the output and look at the clock.
pub const LIMITS: RunLimits = RunLimits {
    calls: MAX_CALLS,
    memory: MemoryLimit::Bytes(MEMORY_MEGABYTES << 20),
    steps: Some(10_000),
};

/// Hands a program's output on, and fails once that is a flood.
pub struct Output<F> {
    take: F,
    room: usize,
}

impl<F: FnMut(&[u8])> Output<F> {
    pub fn new(take: F) -> Self {
        Self { take, room: OUTPUT_MEGABYTES << 20 }
    }
}

impl<F: FnMut(&[u8])> Write for Output<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let taken = bytes.len().min(self.room);
        (self.take)(&bytes[..taken]);
        self.room -= taken;
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub fn run(question: &Question, page: &dyn Page) -> Answer {
    let program = question.outcome(question.language.lower(&question.source, question.settings))?;
    question.without_c(&program)?;
    let (input, output) = (&mut question.input(), &mut Output::new(|bytes| page.take(bytes)));
    let environment =
        Environment { arguments: &question.arguments(), input, output, natives: None };
    let mut machine = Machine::new(&program, environment, LIMITS);
    let mut ending = machine.run();
    while matches!(ending, Ending::OutOfSteps) && page.has_time() {
        ending = machine.run();
    }
    Ok(described(ending, &machine))
}

pub fn described(ending: Ending, machine: &Machine) -> Value {
    let (kind, report) = match ending {
        Ending::Exited(status) => return json!({ "kind": "exited", "status": status as u8 }),
        Ending::RuntimeError(report) => ("error", report),
        Ending::StackOverflow(report) => ("overflow", report),
        Ending::OutOfMemory(report) => {
            ("memory", format!("{report}The playground gives a program {MEMORY_MEGABYTES} MB."))
        }
        Ending::LostOutput(_) => {
            ("flood", format!("The playground shows at most {OUTPUT_MEGABYTES} MB of output."))
        }
        Ending::OutOfSteps => ("unfinished", String::new()),
    };
    json!({ "kind": kind, "report": report, "line": machine.line() })
}
