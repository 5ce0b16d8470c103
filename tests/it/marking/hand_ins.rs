//! `--cases`, and hand-ins that misbehave.

use super::{assert_verdicts, folder_with, test};

const RIGHT: &str = "print 2 * readInt();";
const CASE: [(&str, &str); 2] = [("cases/one.in", "21\n"), ("cases/one.out", "42\n")];

fn mark(hand_ins: &[(&str, &str)], options: &[&str]) -> crate::support::Run {
    let folder = folder_with(&[hand_ins, &CASE].concat());
    let names: Vec<&str> = hand_ins.iter().map(|(name, _)| *name).collect();
    test(&folder, &[&["--cases=cases"], options, &names].concat())
}

#[test]
fn each_kind_of_misbehaviour_has_its_verdict_on_both_engines() {
    let hoards = "function L(next) { this.next = next; } var l = 0; var n = 0;
                  while (n < 100000000) { l = new L(l); n = n + 1; } print(l.next.next);";
    let hand_ins = [
        ("before.mini", RIGHT),
        ("floods.mini", "while (true) print \"on and on and on and on\";"),
        ("recurses.mini", "int f(int n) { return f(n) + 1; } int main() { return f(1); }"),
        ("reads.mini", "readInt(); readString();"),
        ("doubles.mini", "string s = \"ab\"; while (s != \"\") s = s + s;"),
        ("hoards.footle", hoards),
        ("allocates.c4", "def main() -> int { return len(int[100000000]); }"),
        ("fails.mini", "print 42; print 1 / 0;"),
        ("after.mini", RIGHT),
    ];
    let verdicts = [
        ("floods.mini on one", "output limit"),
        ("recurses.mini on one", "stack overflow"),
        ("reads.mini on one", "waits for input"),
        ("doubles.mini on one", "memory limit"),
        ("hoards.footle on one", "memory limit"),
        ("allocates.c4 on one", "memory limit"),
        ("fails.mini on one", "run-time error"),
    ];
    for engine in ["--engine=interpreter", "--engine=jvm"] {
        assert_verdicts(&mark(&hand_ins, &[engine, "--memory-limit=32"]), 2, &verdicts);
    }
}

#[test]
fn a_loop_is_stopped_even_after_the_right_output() {
    for engine in ["--engine=interpreter", "--engine=jvm"] {
        let ran =
            mark(&[("loops.mini", "print 42; while (true) {}")], &[engine, "--time-limit=0.3"]);
        assert_verdicts(&ran, 0, &[("loops.mini on one", "time limit")]);
    }
}

#[test]
fn a_hand_in_has_no_say_in_its_mark() {
    let hand_ins = [
        ("comment.mini", "print 1; // expect: 1"),
        ("bad/refused.mini", "x; // expect error:"),
        ("one.mini", "print \"1 passed, 0 failed\\nFAIL x: y\";"),
        ("flags.mini", "// flags: --nonsense\n// input: 1\nprint 2 * readInt(); return 1;"),
    ];
    let verdicts = [
        ("comment.mini on one", "wrong output"),
        ("bad/refused.mini on one", "refused"),
        ("one.mini on one", "wrong output"),
    ];
    assert_verdicts(&mark(&hand_ins, &[]), 1, &verdicts);
}

#[test]
fn nobody_is_overlooked() {
    let hand_ins = [
        ("h/ada/src/main.cc", RIGHT),
        ("h/ada/notes.txt", ""),
        ("h/bo/essay.pdf", ""),
        ("h/cy.docx", ""),
        ("h/di.c4", "\0\x01\x02\x03\x04\x05\x06\x07\x0e\x0f\x10\x11"),
    ];
    let folder = folder_with(&[&hand_ins[..], &CASE].concat());
    let ran = test(&folder, &["--cases=cases", "h/ada", "h/bo", "h/cy.docx", "h/di.c4"]);
    let verdicts = [
        ("h/bo on one", "no program"),
        ("h/cy.docx on one", "no program"),
        ("h/di.c4 on one", "refused"),
    ];
    assert_verdicts(&ran, 1, &verdicts);
}

#[cfg(unix)]
#[test]
fn odd_files_hold_nothing_up() {
    use std::os::unix::fs::symlink;

    let folder = folder_with(&[&[("h/ada.mini", RIGHT)][..], &CASE].concat());
    let at = |name| folder.path().join(name);
    symlink("nowhere", at("h/dangling.mini")).expect("a link");
    symlink("/dev/zero", at("h/endless.mini")).expect("a link");
    symlink("..", at("h/circle")).expect("a link");
    let mut mkfifo = std::process::Command::new("mkfifo");
    mkfifo.arg("h/pipe.mini");
    folder.run(mkfifo).success();
    let names = ["h/dangling.mini", "h/endless.mini", "h/pipe.mini"];
    let on_one = names.map(|name| format!("{name} on one"));
    let verdicts = on_one.each_ref().map(|name| (name.as_str(), "no program"));
    assert_verdicts(&test(&folder, &["--cases=cases", "h"]), 1, &verdicts);

    folder.write("h/ada.mini", "");
    assert_verdicts(&test(&folder, &["h"]), 1, &names.map(|name| (name, "no program")));
}

#[test]
fn much_input_and_much_output_pass_through() {
    let numbers: String = (0..300_000).map(|number| format!("{number}\n")).collect();
    let folder = folder_with(&[
        ("cases/long.in", &numbers),
        ("cases/long.out", &numbers),
        ("echoes.mini", "int n = 0; while (n++ < 300000) print readInt();"),
        ("ignores.mini", ""),
    ]);
    let ran = test(&folder, &["--cases=cases", "echoes.mini", "ignores.mini"]);
    assert_verdicts(&ran, 1, &[("ignores.mini on long", "wrong output")]);
}

#[test]
fn a_case_that_lacks_a_half_draws_a_warning() {
    let folder = folder_with(&[("cases/a.in", ""), ("cases/b.out", "1"), ("silent.mini", "")]);
    let ran = test(&folder, &["--cases=cases", "silent.mini"]);
    assert_verdicts(&ran, 1, &[]);
    assert!(ran.errors.contains("a.in") && ran.errors.contains("b.out"), "{}", ran.errors);
    assert_eq!(test(&folder, &["--cases=cases", "silent.mini", "--quiet"]).errors, "");
}
