//! The back end: from the IR to class files.

mod jar;
mod main_class;

pub use jar::jar;
pub use main_class::MainClass;

use crate::ir::Program;

/// HotSpot compiles no longer method. Below this, every branch also fits its 16 bits.
pub const MAX_METHOD_BYTES: usize = 8000;

/// One of the files that make up a compiled program.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct OutputFile {
    /// Relative to the class path, with `/` between folders: `Main.class`, or `demo/Area.class`.
    pub path: String,
    /// The file's contents.
    pub bytes: Vec<u8>,
}

pub fn generate(_: Program, _: &MainClass, _: usize) -> Vec<OutputFile> {
    Vec::new()
}
