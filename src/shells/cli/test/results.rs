//! The marks: a row for each program, and in it a mark for each case.

use std::path::Path;
use std::time::Duration;

use crate::tools::marking::{on_one_line, shortened};

/// However much a program says, a line of a report quotes no more of it.
const MAX_DETAIL_CHARACTERS: usize = 300;

/// Why a test failed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Verdict {
    WrongOutput,
    WrongStatus,
    WrongMessages,
    WrongError,
    Refused,
    NotRefused,
    RuntimeError,
    NoRuntimeError,
    WaitsForInput,
    StackOverflow,
    TimeLimit,
    MemoryLimit,
    OutputLimit,
    Crashed,
    CallsC,
    NoProgram,
    BadTest,
}

impl Verdict {
    /// Scripts and spreadsheets match on these, so they never change.
    pub fn name(self) -> &'static str {
        match self {
            Self::WrongOutput => "wrong output",
            Self::WrongStatus => "wrong status",
            Self::WrongMessages => "wrong messages",
            Self::WrongError => "wrong run-time error",
            Self::Refused => "refused",
            Self::NotRefused => "not refused",
            Self::RuntimeError => "run-time error",
            Self::NoRuntimeError => "no run-time error",
            Self::WaitsForInput => "waits for input",
            Self::StackOverflow => "stack overflow",
            Self::TimeLimit => "time limit",
            Self::MemoryLimit => "memory limit",
            Self::OutputLimit => "output limit",
            Self::Crashed => "crashed",
            Self::CallsC => "C functions refused",
            Self::NoProgram => "no program",
            Self::BadTest => "bad test",
        }
    }
}

#[derive(PartialEq)]
pub struct Failure {
    pub verdict: Verdict,
    /// Lines that are safe to show as they are.
    details: Vec<String>,
}

impl Failure {
    pub fn new(verdict: Verdict, detail: &str) -> Self {
        Self::with_details(verdict, [detail])
    }

    pub fn with_details(verdict: Verdict, lines: impl IntoIterator<Item: AsRef<str>>) -> Self {
        let mut failure = Self { verdict, details: Vec::new() };
        lines.into_iter().for_each(|line| failure.add(line.as_ref()));
        failure
    }

    pub fn add(&mut self, detail: &str) {
        self.details.push(shortened(detail, MAX_DETAIL_CHARACTERS));
    }

    pub fn details(&self) -> &[String] {
        &self.details
    }
}

pub struct Mark {
    pub failure: Option<Failure>,
    pub time: Duration,
}

pub struct Row {
    /// The program's path, safe to show.
    pub name: String,
    pub marks: Vec<Mark>,
}

impl Row {
    pub fn new(program: &Path, marks: Vec<Mark>) -> Self {
        Self { name: on_one_line(&program.to_string_lossy()), marks }
    }

    pub fn passed(&self) -> usize {
        self.marks.iter().filter(|mark| mark.failure.is_none()).count()
    }
}

pub struct Results {
    /// The names of the cases. Without any, each row has one mark.
    pub cases: Option<Vec<String>>,
    pub rows: Vec<Row>,
}

impl Results {
    pub fn passed(&self) -> usize {
        self.rows.iter().map(Row::passed).sum()
    }

    pub fn failed(&self) -> usize {
        self.rows.iter().map(|row| row.marks.len()).sum::<usize>() - self.passed()
    }
}
