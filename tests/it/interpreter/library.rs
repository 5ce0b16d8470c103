//! `jc::interpret`, and the limits that its caller hands in.

use std::io::{self, ErrorKind, Write};

use jc::{Ending, Language, Limits, Options, Source, compile, interpret};

/// Gives the ending and the output.
pub fn run_with(file: &str, program: &str, set: impl FnOnce(&mut Limits)) -> (Ending, String) {
    let extension = file.rsplit('.').next().expect("an extension");
    let mut options = Options::new(Language::from_extension(extension).expect("a language"));
    set(&mut options.limits);
    let mut output = Vec::new();
    let ran = interpret(&Source::new(file, program), &options, io::empty(), &mut output);
    (ran.expect("the program is valid").ending, String::from_utf8(output).expect("UTF-8"))
}

#[test]
fn a_program_gets_its_arguments_and_gives_its_status_or_its_error() {
    let mut options = Options::new(Language::Expr);
    options.arguments.push("x=3".to_owned());
    let mut output = Vec::new();
    interpret(&Source::new("a.expr", "x^2"), &options, io::empty(), &mut output).expect("valid");
    assert_eq!(output, b"9\n");

    let (ending, _) = run_with("a.c4", "def main() -> int { return 70; }", |_| {});
    assert!(matches!(ending, Ending::Exited(70)), "{ending:?}");
    let (ending, output) = run_with("a.c4", "def main() -> int { return print(0) / 0; }", |_| {});
    let expected = "a.c4:1: runtime error: division by zero\n  in main (a.c4:1)\n";
    assert!(matches!(&ending, Ending::RuntimeError(text) if text == expected), "{ending:?}");
    assert_eq!(output, "0\n");
}

#[test]
fn a_step_is_a_call_or_a_round_of_a_loop() {
    // The script, five rounds and five calls.
    let program = "function f(n) { print(n); } var i = 0; while (i < 5) { f(i); i = i + 1; }";
    let (ending, output) = run_with("a.footle", program, |limits| limits.steps = Some(11));
    assert!(matches!(ending, Ending::Exited(0)) && output == "01234", "{ending:?} {output}");
    let (ending, output) = run_with("a.footle", program, |limits| limits.steps = Some(10));
    assert!(matches!(ending, Ending::OutOfSteps) && output == "0123", "{ending:?} {output}");

    let endless = "def main() -> int { while (true) continue; return 0; }";
    let (ending, _) = run_with("a.c4", endless, |limits| limits.steps = Some(1000));
    assert!(matches!(ending, Ending::OutOfSteps), "{ending:?}");
}

#[test]
fn the_limit_on_calls_is_exact() {
    let program = "function f(n) { if (n > 1) { f(n - 1); } } f(1000);";
    let (ending, _) = run_with("a.footle", program, |limits| limits.calls = 1000);
    assert!(matches!(ending, Ending::Exited(0)), "{ending:?}");
    let (ending, _) = run_with("a.footle", program, |limits| limits.calls = 999);
    assert!(matches!(ending, Ending::StackOverflow(_)), "{ending:?}");
}

#[test]
fn the_limit_on_memory_holds_for_every_kind_of_growth() {
    for (file, program) in [
        ("a.c4", "def main() -> int { return len(int[1000000]); }"),
        ("a.c4", "def main() -> int { return len(int[1000][1000]); }"),
        ("a.footle", "function N(n) { this.n = n; } var l = 0; while (true) { l = new N(l); }"),
        ("a.mini", r#"string s = "ab"; int i = 0; while (i++ < 22) s = s + s; print s;"#),
        ("a.mini", r#"string s = "ab"; int i = 0; while (i++ < 4000000) s = "c" + s; print s;"#),
    ] {
        let (ending, _) = run_with(file, program, |limits| limits.memory = 1 << 20);
        assert!(matches!(ending, Ending::OutOfMemory(_)), "{program}: {ending:?}");
    }
    let endless = "function f() { f(); } f();";
    let (ending, _) = run_with("a.footle", endless, |limits| {
        (limits.memory, limits.steps) = (1 << 20, Some(100_000));
    });
    assert!(matches!(ending, Ending::StackOverflow(_)), "{ending:?}");
}

#[test]
fn the_limit_on_nesting_holds_for_both_functions() {
    let source = Source::new("a.calc", format!("1{}", "+1".repeat(100)));
    let mut options = Options::new(Language::Calc);
    options.limits.nesting = 50;
    let errors = interpret(&source, &options, io::empty(), io::sink()).expect_err("too deep");
    assert!(errors[0].render(&source).contains("more than 50 levels"));
    assert!(compile(&source, &options).is_err());
}

/// The library sizes its stack by the source, so these are the sources that need most for their size.
#[test]
fn the_densest_nesting_fits_the_stack() {
    let n = 20_000;
    let main = |value: String| format!("def main() -> int {{ return {value}; }}");
    for (language, program) in [
        (Language::Footle, format!("{}true;", "!".repeat(n))),
        (Language::Expr, format!("{}1", "-".repeat(n))),
        (Language::C4, main(format!("{}true ? 1 : 0", "!".repeat(n)))),
        (Language::C4, main(format!("len(int{})", "[1]".repeat(n / 10)))),
    ] {
        let (source, options) = (Source::new("a", program), Options::new(language));
        compile(&source, &options).expect("valid");
        let ran = interpret(&source, &options, io::empty(), io::sink()).expect("valid");
        assert!(matches!(ran.ending, Ending::Exited(_)), "{language:?}: {ran:?}");
    }
}

#[test]
fn lost_output_is_told() {
    struct Full;
    impl Write for Full {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(ErrorKind::StorageFull.into())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let (source, options) = (Source::new("a.mini", "print 1;"), Options::new(Language::Mini));
    let ran = interpret(&source, &options, io::empty(), io::BufWriter::new(Full)).expect("valid");
    assert!(matches!(ran.ending, Ending::LostOutput(_)), "{ran:?}");
}
