//! The library's entry point.

use super::stack::with_deep_stack;
use crate::core::jvm::{self, MainClass, OutputFile};
use crate::core::lang::{Language, Settings};
use crate::core::source::{Code, Diagnostic, Source};

/// How to compile. Start from [`Options::new`], and set the fields that you need.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// The language that the source is written in.
    pub language: Language,
    /// Whether to refuse every extension to the language's specification.
    pub strict: bool,
    /// The class to run, with its package if it has one: `Main`, or `demo.Area`.
    pub main_class: String,
}

impl Options {
    /// Allows extensions, and names the class `Main`.
    pub fn new(language: Language) -> Self {
        Self { language, strict: false, main_class: MainClass::DEFAULT.to_owned() }
    }
}

/// A program that compiled.
#[derive(Debug)]
#[non_exhaustive]
pub struct Compiled {
    /// All that `java` needs to run it.
    pub files: Vec<OutputFile>,
    /// In source order.
    pub warnings: Vec<Diagnostic>,
}

/// Compiles a program to class files.
///
/// # Errors
///
/// Gives the errors and warnings in source order, if there is an error. A program that declares
/// C functions is one: linking them takes files and a C compiler, so only the `jc` command does it.
pub fn compile(source: &Source, options: &Options) -> Result<Compiled, Vec<Diagnostic>> {
    let main_class = MainClass::new(&options.main_class)
        .map_err(|fault| vec![Diagnostic::error(Code::Usage, fault)])?;
    with_deep_stack(|max_depth| {
        let settings = Settings { strict: options.strict, max_depth };
        let (mut program, warnings) = match options.language.lower(source, settings) {
            (Some(program), warnings) => (program, warnings),
            (None, diagnostics) => return Err(diagnostics),
        };
        if let Some(native) = program.natives.values().next() {
            let message = "only the `jc` command can link C functions, not the library";
            return Err(vec![Diagnostic::error(Code::Link, message).at(native.span, "")]);
        }
        Ok(Compiled {
            files: jvm::generate(&mut program, &main_class, jvm::Settings::default()),
            warnings,
        })
    })
}
