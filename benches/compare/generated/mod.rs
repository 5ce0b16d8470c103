//! Large programs of ten-line functions, and their twins.
//!
//! The calls form a binary tree, so each function runs once and counts in the printed result. Every
//! value stays far from overflow, which C leaves undefined.

pub mod footle;
pub mod mini;
pub mod plain;
pub mod pointers;

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use fastrand::Rng;

/// Writes a program of this many functions.
pub type Generator = fn(&mut dyn Write, usize) -> io::Result<()>;

pub const C_OPENING: &str = "int printf(const char *, ...);\n";

pub fn write(path: &Path, generator: Generator, functions: usize) -> io::Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    generator(&mut file, functions)?;
    file.flush()
}

/// Twins make the same choices.
fn dice() -> Rng {
    Rng::with_seed(1)
}

/// The calls of a function's two children, or a 1 in place of each that does not exist.
fn children(parent: usize, functions: usize, arguments: [&str; 2]) -> String {
    let calls = [0, 1].map(|side| match 2 * parent + 1 + side {
        child if child < functions => format!("f{child}({})", arguments[side]),
        _ => "1".to_owned(),
    });
    calls.join(" + ")
}
