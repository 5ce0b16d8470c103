//! How a run ended, and what it printed.

use std::time::Duration;

use super::Limit;
use crate::core::source::Line;

#[derive(Debug)]
pub struct Outcome {
    pub ending: Ending,
    pub output: String,
    /// The start of standard error, less what has gone into `messages`.
    pub errors: String,
    /// jc's errors and warnings, in source order.
    pub messages: Vec<Message>,
    pub time: Duration,
}

/// Only jc's own engines can tell a refusal or a run-time error. Another implementation just exits.
#[derive(Debug, PartialEq)]
pub enum Ending {
    Exited(i32),
    Refused,
    Failed(RunError),
    Exceeded(Limit),
    Crashed {
        cause: String,
        /// The one that ended the process, if any did.
        signal: Option<i32>,
    },
    /// It declares a C function of this name, and that is not allowed. It was not run.
    CallsC(String),
    /// With the cause.
    Unreadable(String),
}

/// An error or a warning.
#[derive(Debug)]
pub struct Message {
    pub is_error: bool,
    pub line: Option<Line>,
    pub text: String,
}

/// A run-time error, without its trace.
#[derive(Debug, PartialEq)]
pub struct RunError {
    pub line: Option<Line>,
    pub text: String,
}
