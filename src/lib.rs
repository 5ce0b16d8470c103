//! jc compiles five small languages to JVM class files: text in, class files or diagnostics out.
//!
//! ```
//! use jc::{Language, Options, Source, compile};
//!
//! let source = Source::new("answer.c4", "def main() -> int { return 42; }");
//! let compiled = compile(&source, &Options::new(Language::C4)).expect("the program is valid");
//! assert!(compiled.files.iter().any(|file| file.path == "Main.class"));
//!
//! let source = Source::new("wrong.c4", "def main() -> int { return true; }");
//! let errors = compile(&source, &Options::new(Language::C4)).expect_err("`true` is no `int`");
//! assert_eq!(errors[0].code(), "type-mismatch");
//! assert!(errors[0].render(&source).contains("wrong.c4:1:28"));
//! ```
//!
//! [`interpret`] runs a program at once, within [`Limits`].
//!
//! The library touches no files of the caller's and prints nothing. `docs/architecture.md` is a guide to the code.
#![warn(missing_docs)]
// Without the command line, nothing in this crate calls the tools.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod core;
mod shells;
mod tools;

pub use self::core::interp::Ending;
pub use self::core::jvm::OutputFile;
pub use self::core::lang::Language;
pub use self::core::source::{Diagnostic, Source};
// Public only so that the three executables can call it. It is no part of the library's interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use shells::cli;
pub use shells::library::{Compiled, Interpreted, Limits, Options, compile, interpret};
