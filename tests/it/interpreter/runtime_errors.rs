//! The support classes word every run-time error as the one list in Rust does.

#[allow(dead_code)]
#[path = "../../../src/core/ir/runtime_error.rs"]
mod list;

use std::sync::Mutex;

use super::library::run_with;
use crate::support::{Folder, agreed_run, check_all};

/// An extension, a program and its input. A C4 program is the body of `main`.
const CASES: &[(&str, &str, &str)] = &[
    ("footle", r#"var s = "ab"; while (true) { s = stringAppend(s, s); }"#, ""),
    ("footle", "function f() { f(); } f();", ""),
    ("mini", "print 1 / readInt();", "0"),
    ("footle", "var n = 2; while (true) { n = n * n; }", ""),
    ("c4", "assert read() == 1;", "2"),
    ("mini", "int f(bool b) { if (b) return 1; else {} } print f(false);", ""),
    ("mini", "int x; if (readInt() == 1) x = 1; else {} print x;", "2"),
    ("c4", "((() -> int)[1])[0]();", ""),
    ("c4", "len(int[read()]);", "-2"),
    ("c4", "(int[2])[read()];", "5"),
    ("c4", "*(int*[1])[0];", ""),
    ("c4", "var int x = 1; *(&x + read());", "3"),
    ("c4", "var int x = 1; var int y = 2; &x - &y;", ""),
    ("c4", "putchar(read());", "-1"),
    ("calc", "READ", ""),
    ("calc", "READ", "one"),
    ("calc", "READ", "4000000000"),
    ("expr", "x", ""),
    ("expr", "wrong", ""),
    ("footle", "function f() { return this; } f();", ""),
    ("footle", "var t = true; t + 1;", ""),
    ("footle", "var n = 1; n();", ""),
    ("footle", "function f(a, b) {} f(1);", ""),
    ("footle", r#""text".size;"#, ""),
    ("footle", "var n = 1; n.size = 2;", ""),
    ("footle", r#"subString("abc", 2, 9);"#, ""),
];

/// Whether the message is the template with its gaps filled.
fn fits(template: &str, message: &str) -> bool {
    let Some((start, rest)) = template.split_once('{') else { return template == message };
    let (_, rest) = rest.split_once('}').expect("a gap ends");
    message.strip_prefix(start).is_some_and(|message| {
        (1..=message.len()).any(|gap| message.get(gap..).is_some_and(|after| fits(rest, after)))
    })
}

fn message_in(errors: &str) -> Option<String> {
    Some(errors.split_once("runtime error: ")?.1.lines().next()?.to_owned())
}

#[test]
fn both_engines_give_every_message_of_the_list() {
    let seen = Mutex::new(Vec::new());
    check_all(CASES, |&(extension, text, input)| {
        let program = match extension {
            "c4" => format!("def main() -> int {{ {text} return 0; }}"),
            _ => text.to_owned(),
        };
        let folder = Folder::new();
        let path = folder.write(&format!("a.{extension}"), program);
        let ran = agreed_run(&path, &[], input, &["wrong=one"])?;
        let message = message_in(&ran.errors).ok_or(format!("{text} did not fail: {ran:?}"))?;
        seen.lock().expect("no thread panicked").push(message);
        Ok(())
    });
    let mut seen = seen.into_inner().expect("no thread panicked");
    seen.push(lost_output());
    for template in list::TEMPLATES {
        assert!(seen.iter().any(|message| fits(template, message)), "no case gives: {template}");
    }
    for message in seen {
        assert!(list::TEMPLATES.iter().any(|template| fits(template, &message)), "{message}");
    }
}

/// The message of both engines when standard output is a file that is open only for reading.
fn lost_output() -> String {
    let folder = Folder::new();
    let path = folder.write("a.mini", "print 1;");
    let [interpreted, compiled] = ["interpret", "run"].map(|engine| {
        let file = std::fs::File::open(&path).expect("the file exists");
        let ran = crate::support::jc([engine]).arg(&path).stdout(file).output().expect("jc runs");
        assert_eq!(ran.status.code(), Some(70), "{engine}: {ran:?}");
        message_in(&String::from_utf8_lossy(&ran.stderr)).expect("a run-time error")
    });
    assert_eq!(interpreted, compiled);
    interpreted
}

#[test]
fn no_message_changes_the_direction_of_text() {
    let controls = "\u{61c}\u{200e}\u{200f}\u{202a}\u{202b}\u{202c}\u{202d}\u{202e}\
                    \u{2066}\u{2067}\u{2068}\u{2069}";
    let (ending, _) = run_with(&format!("é{controls}.calc"), "READ", |_| {});
    let jc::Ending::RuntimeError(text) = ending else { panic!("{ending:?}") };
    assert!(text.starts_with(&format!("é{}.calc:1:", "\u{fffd}".repeat(12))), "{text}");
    assert!(!text.contains(|character| controls.contains(character)), "{text}");
}
