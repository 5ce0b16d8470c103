//! Under `ulimit -v`, jc works or gives a short error of its own.

use crate::support::{Folder, Run, check_all, in_shell, jc};

const LEAST: u32 = 256 << 10;

/// Just above the sizes of stack that jc might take, where the heap would be left nothing.
const KILOBYTES: &[u32] = &[LEAST, 275_000, 540_000, 1_048_576, 1_065_000, 1_075_000, 1_600_000];

fn limited(kilobytes: u32, command: &str, file: &str, program: &str) -> Run {
    let folder = Folder::new();
    folder.write(file, program);
    let command = jc(command.split_whitespace().chain([file]));
    folder.run(in_shell(&format!(r#"ulimit -v {kilobytes} && exec "$@""#), &command))
}

#[track_caller]
fn assert_error(ran: &Run, status: i32, said: &str) {
    assert!(
        ran.status == status && ran.errors.contains(said) && ran.errors.len() < 2000,
        "{ran:#?}"
    );
}

#[test]
fn ordinary_programs_work_under_every_limit() {
    let sum = format!("print 1{};", "+1".repeat(9_999));
    let functions: String =
        (0..500).map(|n| format!("int f{n}(int x) {{ return x + {n}; }}\n")).collect();
    let functions = functions + "print f499(1);";
    let lines = format!("int x = 0;\n{}", "x = x + 1;\n".repeat(100_000));
    check_all(KILOBYTES, |&kilobytes| {
        for (command, program) in
            [("", &sum), ("interpret", &sum), ("", &functions), ("interpret", &lines)]
        {
            let ran = limited(kilobytes, command, "a.mini", program);
            if ran.status != 0 {
                return Err(format!("{kilobytes} KB, {program:.20}: {ran:#?}"));
            }
        }
        Ok(())
    });
}

#[test]
fn a_lower_limit_on_nesting_is_explained() {
    let xml = format!("<Program>{}", "<Sequence>".repeat(100_000));
    for (file, program) in [("a.calc", format!("1{}", "+1".repeat(100_000))), ("a.xml", xml)] {
        assert_error(&limited(LEAST, "check", file, &program), 1, "the usual limit is 250000");
    }
}

#[test]
fn flat_syntax_that_makes_deep_ir_gets_an_error() {
    let program = format!("def main() -> int {{ return len(int{}); }}", "[1]".repeat(100_000));
    assert_error(&limited(LEAST, "interpret", "a.c4", &program), 1, "levels deep");
}

#[test]
fn a_failed_allocation_is_a_short_error() {
    let program = "print 1;".repeat(3_000_000);
    assert_error(&limited(LEAST, "", "a.mini", &program), 2, "error: jc has run out of memory");
    let ran = limited(LEAST, "check --message-format json", "a.mini", &program);
    let error: serde_json::Value = serde_json::from_str(&ran.errors).expect("one JSON object");
    assert_eq!((ran.status, error["message"].as_str()), (2, Some("jc has run out of memory")));
}

#[test]
fn endless_programs_get_their_run_time_error_and_keep_their_output() {
    let start = "var i = 0; while (i < 1000) { print(7); i = i + 1; }";
    for (rest, said) in [
        ("function f() { f(); } f();", "stack overflow"),
        ("function N(n) { this.n = n; } while (true) { i = new N(i); }", "out of memory"),
    ] {
        let ran = limited(LEAST, "interpret", "a.footle", &format!("{start} {rest}"));
        assert_error(&ran, 70, said);
        assert_eq!(ran.output, "7".repeat(1000));
    }
}
