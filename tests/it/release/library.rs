//! Every public item and trait implementation of the release's library, with its exact type.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};

use jc::{Compiled, Diagnostic, Language, Options, OutputFile, Source, compile};

const LANGUAGES: [(Language, &str, &str); 6] = [
    (Language::C4, "c4", "def main() -> int { return 0; }"),
    (Language::Footle, "footle", "print(1);"),
    (Language::FootleXml, "XML", "<Program/>"),
    (Language::Mini, "cc", "print 1;"),
    (Language::Expr, "expr", "1"),
    (Language::Calc, "calc", "1"),
];

/// What a caller gets without asking, and would lose to an `Rc` or a `Cell` in a private field.
trait Plain: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

fn is_plain<T: Plain>() {}
fn is_clone<T: Plain + Clone>() {}
fn is_copy_and_eq<T: Plain + Copy + Eq>() {}
fn is_error<T: Plain + Clone + Display + Error>() {}

// The compiler checks these.
const _: [fn(); 6] = [
    is_plain::<Source>,
    is_plain::<Compiled>,
    is_clone::<Options>,
    is_clone::<OutputFile>,
    is_copy_and_eq::<Language>,
    is_error::<Diagnostic>,
];
const _: fn(&Source, &Options) -> Result<Compiled, Vec<Diagnostic>> = compile;
const _: fn(Language) -> Options = Options::new;
const _: fn(&str) -> Option<Language> = Language::from_extension;
const _: fn(String, &'static str) -> Source = Source::new;
const _: fn(&'static str, String) -> Source = Source::new;
const _: fn(&Diagnostic) -> bool = Diagnostic::is_error;
const _: fn(&Diagnostic) -> &'static str = Diagnostic::code;
const _: fn(&Diagnostic, &Source) -> String = Diagnostic::render;

#[test]
fn each_language_compiles() {
    for (language, extension, text) in LANGUAGES {
        assert_eq!(Language::from_extension(extension), Some(language));
        let compiled = compile(&Source::new("p", text), &Options::new(language)).expect("valid");
        assert!(compiled.files.iter().any(|file| file.path == "Main.class"));
    }
    assert_eq!(Language::from_extension("txt"), None);
}

#[test]
fn options_files_and_warnings() {
    let mut options = Options::new(Language::C4);
    let Options { language, strict, main_class, .. } = options.clone();
    assert_eq!((language, strict, main_class), (Language::C4, false, String::from("Main")));
    options.language = Language::Mini;
    options.main_class = String::from("demo.Area");

    let source = Source::new("p.mini", "int n; print n;");
    let Compiled { files, warnings, .. } = compile(&source, &options).expect("valid");
    let (files, warnings): (Vec<OutputFile>, Vec<Diagnostic>) = (files, warnings);
    let main = files.into_iter().find(|file| file.path == "demo/Area.class").expect("the class");
    let (_, bytes): (String, Vec<u8>) = (main.path, main.bytes);
    assert!(bytes.starts_with(&[0xca, 0xfe, 0xba, 0xbe]));
    assert_eq!((warnings[0].is_error(), warnings[0].code()), (false, "uninitialized"));
}

#[test]
fn errors() {
    let source =
        Source::new("p.c4", "extern def abs(int n) -> int;\ndef main() -> int { return 0; }");
    let first_error = |options: &Options| compile(&source, options).expect_err("refused").remove(0);
    let mut options = Options::new(Language::C4);
    assert_eq!(first_error(&options).code(), "link");

    options.strict = true;
    let error = first_error(&options);
    assert_eq!((error.is_error(), error.code()), (true, "extension"));
    assert!(error.render(&source).contains("p.c4:1:1"));
    assert!(error.render(&source).contains(&error.to_string()));

    options.main_class = String::from("a;b");
    assert_eq!(first_error(&options).code(), "usage");
}
