//! What a test program says of itself in comments. `docs/testing.md` lists the forms.

use std::path::Path;

use super::{Run, agreed_run, compiled_run, jc, run};

const RUNTIME_ERROR_STATUS: i32 = 70;

/// Short enough to cut nearly every statement into a method of its own.
const TINY_METHODS: &str = "--split-at=40";

#[derive(Debug, Default)]
pub struct Expectation {
    pub input: String,
    pub flags: Vec<String>,
    pub output: String,
    pub status: i32,
    /// The line and the message.
    pub runtime_error: Option<(u64, String)>,
    /// The severity, the line, and a part of the message.
    pub diagnostics: Vec<(&'static str, u64, String)>,
}

impl Expectation {
    pub fn of(text: &str) -> Self {
        let mut expected = Self::default();
        for (line, text) in (1..).zip(text.lines()) {
            let note = |key: &str| {
                let after = |opener| text.split_once(&format!("{opener} {key}:"));
                let (_, rest) = after("//").or_else(|| after("<!--"))?;
                let rest = rest.strip_suffix(" -->").unwrap_or(rest);
                let rest = rest.split_once(" // expect ").map_or(rest, |(first, _)| first);
                Some(rest.strip_prefix(' ').unwrap_or(rest).to_owned())
            };
            if let Some(output) = note("expect") {
                expected.output += &(output + "\n");
            } else if let Some(input) = note("input") {
                expected.input += &(input + "\n");
            } else if let Some(flags) = note("flags") {
                expected.flags.extend(flags.split_whitespace().map(str::to_owned));
            } else if let Some(status) = note("expect status") {
                expected.status = status.parse().expect("a number");
            } else if let Some(message) = note("expect runtime error") {
                (expected.runtime_error, expected.status) =
                    (Some((line, message)), RUNTIME_ERROR_STATUS);
            }
            if let Some(message) = note("expect error") {
                expected.diagnostics.push(("error", line, message));
            } else if let Some(message) = note("expect warning") {
                expected.diagnostics.push(("warning", line, message));
            }
        }
        expected
    }

    pub fn compiles(&self) -> bool {
        self.diagnostics.iter().all(|(severity, ..)| *severity != "error")
    }

    fn check_diagnostics(&self, path: &Path) -> Result<(), String> {
        let strict = self.flags.iter().filter(|flag| *flag == "--strict");
        let checked = run(jc(["check", "--message-format=json"]).args(strict).arg(path), "");
        let matches = |(json, (severity, line, part)): (&str, &(&str, u64, String))| {
            let found: serde_json::Value = serde_json::from_str(json).unwrap_or_default();
            let has_part = found["message"].as_str().is_some_and(|message| message.contains(part));
            found["severity"] == *severity && found["line"] == *line && has_part
        };
        if checked.status != i32::from(!self.compiles())
            || checked.errors.lines().count() != self.diagnostics.len()
            || !checked.errors.lines().zip(&self.diagnostics).all(matches)
        {
            return Err(format!("expected {:?}, but got\n{}", self.diagnostics, checked.errors));
        }
        Ok(())
    }

    fn check_run(&self, path: &Path, ran: &Run) -> Result<(), String> {
        let name = path.file_name().unwrap_or_default().display();
        let error = self.runtime_error.as_ref();
        let error = error.map(|(line, message)| format!("{name}:{line}: runtime error: {message}"));
        let same_output = ran.output == self.output || format!("{}\n", ran.output) == self.output;
        if !same_output
            || ran.status != self.status
            || ran.errors.lines().next() != error.as_deref()
        {
            return Err(format!("expected {self:#?}, but got {ran:#?}"));
        }
        Ok(())
    }
}

/// Holds a program to its comments: in the interpreter, on the JVM, and there again in tiny methods.
pub fn check_program(path: &Path) -> Result<(), String> {
    let check = || {
        let expected =
            Expectation::of(&std::fs::read_to_string(path).map_err(|error| error.to_string())?);
        expected.check_diagnostics(path)?;
        if !expected.compiles() {
            return Ok(());
        }
        let mut flags: Vec<&str> = expected.flags.iter().map(String::as_str).collect();
        let ran = agreed_run(path, &flags, &expected.input, &[])?;
        expected.check_run(path, &ran)?;
        flags.push(TINY_METHODS);
        match compiled_run(path, &flags, &expected.input, &[])? {
            (_, split) if ran.is_matched_by(&split) => Ok(()),
            (_, split) => Err(format!("with {TINY_METHODS}, {ran:#?} becomes {split:#?}")),
        }
    };
    check().map_err(|fault| format!("{}: {fault}", path.display()))
}
