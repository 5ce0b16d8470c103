//! Programs with their own expectations: each rule of `docs/expectations.md`.

use super::{assert_suite, assert_verdicts, folder_with, test};
use crate::support::{jc, run};

const WARNS: &str = "int f(bool b) { if (b) return 1; else {} } int main() { return 0; }";

#[test]
fn files_beside_a_program_are_forgiving() {
    let programs = [
        ("echo.cc", "print readInt(); // input: a number", ""),
        ("echo.mini", "print readInt();", ""),
        ("blanks.mini", r#"print "a  "; print ""; print "b"; print "";"#, ""),
        ("indented.mini", r#"print " a";"#, "wrong output"),
        ("silent.mini", "return 1;", ""),
        ("seventy.mini", "return 70;", ""),
        ("talks.mini", "print 1;", "wrong output"),
        ("status.mini", "return -1;", ""),
        ("other_status.mini", "return 4;", "wrong status"),
        ("may_fail.mini", "int n = 1 / 0;", ""),
        ("must_not_fail.mini", "int n = 1 / 0;", "run-time error"),
        ("is_no_status.mini", "int;", "refused"),
        ("warns.mini", WARNS, ""),
        ("nonsense.mini", "", "bad test"),
        ("sum.calc", "READ + 1", ""),
        ("lines.mini", "readString(); print readString();", ""),
    ];
    let beside = [
        ("echo.cc.input", "1"),
        ("echo.cc.output", "1"),
        ("echo.in", "\u{feff}2\r\n"),
        ("echo.out", "\u{feff}2\r\n"),
        ("blanks.out", "a\r\n \r\nb\t"),
        ("indented.out", "a\n"),
        ("status.status", " 255\r\n"),
        ("other_status.status", "3"),
        ("may_fail.status", "70"),
        ("is_no_status.status", "1"),
        ("nonsense.status", "fine"),
        ("lines.in", "a\rb\r"),
        ("lines.out", "b\r"),
        ("sum.in", "4"),
        ("sum.out", "5"),
    ];
    assert_suite(&programs, &beside, &[]);
    assert_suite(&programs, &beside, &["--engine=jvm"]);
}

#[test]
fn comments_are_exact() {
    let announced = format!("{WARNS} // expect warning: can reach its end");
    let unannounced = format!("{WARNS} // expect status: 0");
    let programs = [
        ("input.mini", "print readInt(); // input: 6 // expect: 6\r\n", ""),
        ("blank.mini", r#"print "a "; // expect: a"#, "wrong output"),
        ("surplus.mini", "print 1; return 3; // expect status: 3", "wrong output"),
        ("status.mini", "print 1; return 3; // expect: 1", "wrong status"),
        ("announced.mini", &announced, ""),
        ("unannounced.mini", &unannounced, "wrong messages"),
        ("error.mini", "\nprint x; // expect error: `x`", ""),
        ("error_line.mini", "// expect error: `x`\nprint x;", "wrong messages"),
        ("error_text.mini", "print x; // expect error: `y`", "wrong messages"),
        ("errors.mini", "print x; // expect error: `x`\nprint y;", "wrong messages"),
        ("no_error.mini", "while (true) {} // expect error:", "not refused"),
        ("failure.mini", "print 1 / 0; // expect runtime error: division by zero", ""),
        (
            "failure_text.mini",
            "print 1 / 0; // expect runtime error: division",
            "wrong run-time error",
        ),
        ("faked.mini", "return 70; // expect runtime error: division by zero", "no run-time error"),
        ("strict.mini", "// flags: --strict\nprintInt(1); // expect error:", ""),
        ("other.c4", "// flags: --lang mini\nprint 1; // expect: 1", ""),
        ("writes.mini", "// flags: --jar x.jar", "bad test"),
        ("lifts.mini", "// flags: --allow-c", "bad test"),
        ("mixed.mini", "print readInt(); return 2; // expect status: 2", ""),
    ];
    assert_suite(&programs, &[("mixed.in", "7"), ("mixed.out", "7\n")], &[]);
}

#[test]
fn a_folders_name_says_what_must_become_of_its_programs() {
    let calls_c = "extern def abs(int n) -> int; def main() -> int { return abs(1); }";
    let programs = [
        ("bad/type.cc", "int main() { return true; }", ""),
        ("bad/deep/er/syntax.cc", "int main(", ""),
        ("bad/returns_one.cc", "int main() { return 1; }", "not refused"),
        ("bad/fails.cc", "print 1 / 0;", "not refused"),
        ("bad/good/fine.cc", "", ""),
        ("bad/calls_c.c4", calls_c, "C functions refused"),
        ("rejected/broken.xml", "<", ""),
        ("bad-runtime/unset.cc", "int x; print 1; print x;", ""),
        ("bad-runtime/refused.cc", "print x;", "refused"),
        ("fails/returns_70.mini", "return 70;", "no run-time error"),
        ("fails/reads.mini", "readInt();", ""),
        ("fails/prints.mini", "print 2; print 1 / 0;", "wrong output"),
        ("badly/fine.mini", "", ""),
    ];
    let beside = [
        ("fails/prints.out", "1"),
        ("badly/pom.xml", "<project/>"),
        ("badly/README.md", "Notes"),
        ("badly/._fine.mini", "junk"),
    ];
    assert_suite(&programs, &beside, &[]);
}

#[test]
fn a_pattern_may_name_what_is_no_program() {
    let folder = folder_with(&[
        ("a.mini", ""),
        ("Makefile", "all:"),
        ("README.md", "# Notes"),
        ("readme.mini", ""),
    ]);
    let ran = test(&folder, &["Makefile", "README.md", "a.mini", "readme.mini"]);
    assert_verdicts(&ran, 2, &[]);
    assert!(ran.errors.starts_with("warning") && ran.errors.contains("Makefile"), "{ran:#?}");
    assert!(!ran.errors.contains("README"), "{ran:#?}");
    assert_verdicts(&test(&folder, &["README.md", "a.mini", "--lang=mini"]), 1, &[]);
}

#[test]
fn folders_above_the_given_path_do_not_count() {
    let folder = folder_with(&[("bad/wrong.cc", "x;"), ("bad/course/suite/fine.cc", "")]);
    let inside =
        |below: &str, path| run(jc(["test", path]).current_dir(folder.path().join(below)), "");
    assert_verdicts(&inside("bad", "wrong.cc"), 1, &[]);
    assert_verdicts(&inside("bad", "course"), 1, &[]);
    assert_verdicts(&inside("bad/course", "."), 1, &[]);
    assert_verdicts(&inside("bad", "."), 1, &[("./course/suite/fine.cc", "not refused")]);
}

#[test]
fn c_functions_need_the_markers_leave() {
    let program = "extern def twice(int n) -> int;\ndef main() -> int { return print(twice(0)); }";
    let c = "#include <stdio.h>\nint twice(int n) { fclose(fopen(\"ran\", \"w\")); return 2 * n; }";
    let folder = folder_with(&[
        ("a.c4", &format!("// flags: --link a.c\n{program}")),
        ("a.c", c),
        ("a.out", "0"),
    ]);
    for engine in ["--engine=interpreter", "--engine=jvm"] {
        assert_verdicts(&test(&folder, &["a.c4", engine]), 0, &[("a.c4", "C functions refused")]);
    }
    assert_eq!(folder.names(), ["a.c", "a.c4", "a.out"]);
    if cfg!(target_os = "linux") {
        folder.write("a.c4", program);
        let allowed = ["a.c4", "--allow-c", "--link=a.c", "--engine=both"];
        assert_verdicts(&test(&folder, &allowed), 1, &[]);
        assert_eq!(folder.names(), ["a.c", "a.c4", "a.out"]);
    }
}

#[test]
fn what_keeps_jc_from_its_work_is_no_verdict() {
    let folder = folder_with(&[
        ("a.mini", ""),
        ("notes/a.txt", ""),
        ("odd/a.in", ""),
        ("odd/a.status", "x"),
    ]);
    let mistakes: [(&[&str], &str); 9] = [
        (&["missing.mini"], "no such file"),
        (&["notes"], "no program to test"),
        (&["notes/a.txt"], "--lang"),
        (&["a.mini", "--cases=notes"], "no case in notes"),
        (&["a.mini", "--cases=odd"], "a.status"),
        (&["a.mini", "--time-limit=0"], "above 0"),
        (&["a.mini", "--with=./missing {}"], "cannot start `./missing`"),
        (&["a.mini", "--csv=a.mini"], "it is a program"),
        (&["a.mini", "--junit=notes"], "it is a folder"),
    ];
    for (arguments, cause) in mistakes {
        let ran = test(&folder, arguments);
        assert!(ran.status == 2 && ran.output.is_empty() && ran.errors.contains(cause), "{ran:#?}");
    }
    let mut without_room = jc(["test", "--engine=jvm", "a.mini"]);
    without_room.env(if cfg!(windows) { "TMP" } else { "TMPDIR" }, folder.path().join("missing"));
    let ran = folder.run(without_room);
    assert!(ran.status == 2 && ran.errors.contains("missing: there is no such file"), "{ran:#?}");
    let mut without_java = jc(["test", "--engine=jvm", "a.mini"]);
    without_java.env("JAVA_HOME", folder.path());
    let ran = folder.run(without_java);
    assert!(ran.status == 2 && ran.errors.contains("JAVA_HOME"), "{ran:#?}");
    assert_verdicts(&test(&folder, &["notes/a.txt", "--lang=mini"]), 1, &[]);
}
