//! The interpreter: [`compile`] turns the IR into register [`code`], and a [`machine`] runs that.
//!
//! It is the twin of the support classes in `runtime/java`. A program's output, exit status and
//! run-time errors are the same on both, byte for byte.

mod allocating;
mod arrays;
mod code;
mod compile;
mod doubles;
mod dynamic;
mod failure;
mod heap;
mod input;
mod intrinsics;
mod machine;
mod memory;
mod natives;
mod output;
mod slots;
mod spares;
mod stack;

mod text;
mod value;

use std::io::{Read, Write};

pub use natives::{Argument, NativeFailure, Natives};

use crate::core::ir::Program;
use machine::Machine;

/// What a running program sees of the world.
pub struct Environment<'a> {
    pub arguments: &'a [String],
    pub input: &'a mut dyn Read,
    pub output: &'a mut dyn Write,
    pub errors: &'a mut dyn Write,
    /// Whether the output is a terminal, so that nothing may wait in a buffer.
    pub prompt: bool,
    pub natives: Option<&'a dyn Natives>,
}

/// Runs a program that no pass has changed. Gives its exit status, or 70 after a run-time error.
pub fn run(program: &Program, environment: Environment) -> i32 {
    let Environment { arguments, input, output, errors, prompt, natives } = environment;
    let mut heap = heap::Heap::new();
    let (code, sites) = compile::compile(program, &mut heap);
    let mut machine = Machine {
        program,
        code: &code,
        stack: stack::Stack::default(),
        globals: vec![value::Value::NULL; code.globals],
        heap,
        slots: slots::Slots::new(sites),
        input: input::Input::new(input),
        output: output::Output::new(output, prompt),
        arguments,
        natives,
    };
    let outcome = machine.run();
    let outcome = machine.output.flush().and(outcome);
    outcome.unwrap_or_else(|failure| {
        let calls = machine.stack.places().filter_map(|place| code.call_at(place, program));
        failure.report(&program.file_name, calls, errors)
    })
}
