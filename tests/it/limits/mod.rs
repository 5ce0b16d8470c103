//! Huge programs, made here: those that must work, and those that must be refused.

mod jvm;
mod refusals;
mod size;

use std::fmt::Display;

use crate::support::both_engines;

fn each<T: Display>(count: usize, separator: &str, piece: impl Fn(usize) -> T) -> String {
    (0..count).map(|index| piece(index).to_string()).collect::<Vec<_>>().join(separator)
}

fn nested(depth: usize, open: &str, core: &str, close: &str) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

fn c4_main(body: &str) -> String {
    format!("def main() -> int {{\n{body}\nreturn 0; }}")
}

/// Both engines must print this, and perhaps a line end.
#[track_caller]
fn prints(extension: &str, program: &str, expected: impl Display) {
    let ran = both_engines(&format!("huge.{extension}"), program, "", &[]);
    let (output, expected) = (ran.output.trim_end_matches('\n'), expected.to_string());
    assert!(
        ran.status == 0 && output == expected,
        "expected {expected:.99}, got {output:.99}: {}",
        ran.errors
    );
}
