//! What every fuzz target does with its input.

use jc::{Language, Options, Source};

/// Panics if the compiler does, refuses without a reason, or would garble a terminal.
pub fn compile(language: Language, bytes: &[u8]) {
    let source = Source::new("input", String::from_utf8_lossy(bytes));
    let mut options = Options::new(language);
    // Any byte of the input could be syntax, so its length makes this choice.
    options.strict = bytes.len() % 8 == 7;
    let diagnostics = match jc::compile(&source, &options) {
        Ok(compiled) => {
            assert!(compiled.files.iter().any(|file| file.path == "Main.class"));
            assert!(compiled.warnings.iter().all(|warning| !warning.is_error()));
            compiled.warnings
        }
        Err(diagnostics) => {
            assert!(diagnostics.iter().any(|diagnostic| diagnostic.is_error()));
            diagnostics
        }
    };
    for diagnostic in diagnostics {
        let message = diagnostic.render(&source);
        assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
    }
}
