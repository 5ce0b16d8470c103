//! The three executables: all that touches arguments, files and processes.

mod arguments;
mod check;
mod child;
mod commands;
mod compare;
mod disassemble;
mod format;
mod generate;
mod grammar;
mod help;
mod input;
mod java;
mod lines;
mod linking;
mod many;
mod output;
mod report;
mod rewrite;
mod test;
mod usage;
mod views;

pub use super::exhaustion::Allocator;
pub use super::streams::keep_output_closed;

use super::exhaustion;
use super::stack::with_deep_stack;
use crate::core::lang::{Language, Settings};
use crate::core::limits::MAX_SOURCE_BYTES;
use arguments::{Execution, Input, MessageFormat, Reading, TreeFormat};
use report::{Reporter, Stop};

/// What every command needs from the command line.
struct Session {
    reporter: Reporter,
    language: Option<Language>,
    settings: Settings,
}

/// `jc`
pub fn jc() -> ! {
    child::play_any_role();
    let arguments::Jc { command, compile, reading } = usage::read();
    finish(&reading, None, |session| session.dispatch(command, &compile))
}

/// Footle's `parse`
pub fn parse() -> ! {
    let arguments::Parse { reading } = usage::read();
    finish(&reading, Language::from_extension("footle"), |session| {
        session.parse(&Input::standard_input(), TreeFormat::Text).map(|()| 0)
    })
}

/// Footle's `interpret`
pub fn interpret() -> ! {
    let arguments::Interpret { reading } = usage::read();
    finish(&reading, Language::from_extension("xml"), |session| {
        session.interpret(&Execution { input: Input::standard_input(), ..Execution::default() })
    })
}

fn finish(
    reading: &Reading,
    default_language: Option<Language>,
    command: impl FnOnce(&Session) -> Result<i32, Stop>,
) -> ! {
    exhaustion::prepare(reading.message_format == MessageFormat::Json);
    let outcome = with_deep_stack(MAX_SOURCE_BYTES, |max_depth| {
        command(&Session {
            reporter: Reporter::new(reading),
            language: reading.lang.or(default_language),
            settings: Settings { strict: reading.strict, max_depth },
        })
    });
    std::process::exit(outcome.unwrap_or_else(|stop| stop as i32))
}
