//! `jc check --lint`: what each lint finds, and what it must let pass.

use serde_json::Value;

use crate::support::{check_all, files_in, jc, root, run};

/// In each program, `«code:text»` marks the text at which a lint with that code must point.
#[rustfmt::skip]
const CASES: &[(&str, &str)] = &[
    // Unused names
    ("mini", "int «unused-variable:a», b; b = 1; print b;"),
    ("mini", "int «unused-variable:a» = 1; a = 2;"),
    ("mini", "int a = 1; { int «unused-variable:a» = 2; } print a++;"),
    ("mini", "int f(int «unused-parameter:a», int b) { return b; } int main() { return f(1, 2); }"),
    ("mini", "int «unused-function:f»(int n) { return f(n); } int main() { return 0; }"),
    ("c4", "def main() -> int { var int «unused-variable:a» = 1; var int _b = 2; return 0; }"),
    ("c4", "def set(int& n) -> int { return n = 1; } def main() -> int { var int a = 0; return set(a); }"),
    ("c4", "def main() -> int { var int a = 0; var int& r = (a = 1); return r; }"),
    ("c4", "def f(int a) -> int; def main() -> int { return f(1); } def f(int b) -> int { return b; }"),
    ("c4", "def f() -> int; def «unused-function:f»() -> int { return 1; } def main() -> int { return 0; }"),
    ("c4", "extern def abs(int n) -> int; def main() -> int { return (def (int a) -> int { return 1; })(2); }"),
    ("footle", "function «unused-function:main»(«unused-parameter:a») {}"),
    ("footle", "function each(visit) {} function P() { this.each = each; } new P();"),
    ("footle", "var «unused-variable:a» = 1; var a = 2; function f() { return a; } f();"),
    ("footle-xml", "<Program><VarBind><VarName>«unused-variable:a»</VarName><LitInt>1</LitInt><Sequence/></VarBind></Program>"),
    ("calc", "a = 1"),
    ("expr", "a + b.c"),

    // Unreachable code
    ("mini", "return 1; «unreachable-code:print 1; print 2;»"),
    ("mini", "print f(); return 1; int f() { return 2; }"),
    ("mini", "if (readInt() > 0) return 1; else { return 2; } «unreachable-code:print 1;»"),
    ("mini", "if (readInt() > 0) return 1; else {} print 1;"),
    ("mini", "if (true) print 1; else {} while (false) «unreachable-code:print 2;»"),
    ("mini", "if (false) «unreachable-code:return 1;» else print 2; print 3;"),
    ("c4", "def main() -> int { while (true) { if (read() > 0) break; } return 0; }"),
    ("c4", "def main() -> int { while (true) { while (true) break; } «unreachable-code:return 0;» }"),
    ("c4", "def main() -> int { while (read() > 0) { continue; «unreachable-code:print(1);» } return 0; }"),
    ("c4", "def main() -> int { assert false; «unreachable-code:return 0;» }"),
    ("c4", "def main() -> int { var () -> int f = def () -> int { return 1; «unreachable-code:2;» }; return f(); }"),
    ("footle", "function f() { return 1; «unreachable-code:print(2)»; } f();"),

    // Assignments as conditions
    ("mini", "bool b = true; if («assignment-as-condition:b = false») {} else print b;"),
    ("mini", "bool b = true; while ((b = readInt() > 0)) print b;"),
    ("c4", "def main() -> int { var bool b = true; assert «assignment-as-condition:b = b»; assert (b = b); return 0; }"),
    ("c4", "def main() -> int { var bool b = true; while («assignment-as-condition:b = !b») {} return 0; }"),
    ("calc", "(«assignment-as-condition:a = 1») ? 2 : ((a = 3)) ? 4 : (a = 5) > 0 ? 6 : 7"),

    // Conditions that nothing changes
    ("mini", "int i = 0; int j = 0; while («unchanging-condition:i < 10») j++;"),
    ("mini", "int i = 0; while («unchanging-condition:i < 10») { int i = 1; i++; }"),
    ("mini", "int i = 0; while (i++ < 10) {} while (i < 20) { if (i > 3) i = 30; else {} }"),
    ("mini", "int i = 0; while (i < readInt()) {} while (i < f()) {} int f() { return 1; }"),
    ("c4", "def main() -> int { var int[] a = [1]; var int i = 0; while («unchanging-condition:i < len(a)») a[i] = 0; return 0; }"),
    ("c4", "def main() -> int { var int[] a = [1]; var int i = 0; while («unchanging-condition:i < 5») if (a[i] == 2) return i; return 0; }"),
    ("c4", "def main() -> int { var bool on = read() > 0; while (on) if (read() == 0) break; while (on) return 1; return 0; }"),
    ("c4", "def main() -> int { var int i = 0; var int& r = i; while (i < 5) r = r + 1; while (r < 9) i = i + 1; return 0; }"),
    ("c4", "def main() -> int { var int i = 0; var int* p = &i; while (i < 5) *p = *p + 1; while (*p < 9) i = i + 1; return 0; }"),
    ("c4", "def inc(int& n) -> int { return n = n + 1; } def main() -> int { var int i = 0; while (i < 5) inc(i); return 0; }"),
    ("c4", "def main() -> int { var int[] a = [1]; while (a[0] < 5) a[0] = a[0] + 1; while («unchanging-condition:a[0] > 0») print(1); return 0; }"),
    ("footle", "var i = 0; function step() { i = i + 1; } while (i < 5) { step(); } while («unchanging-condition:i < 9») { print(i); }"),
    ("footle", "function P() { while (this.n < 5) { this.n = 6; } } var p = new P(); while (p.n < 9) { p.f(); }"),
    ("footle", "function P() {} var p = new P(); while (instanceof(p, P)) { p.constructor = 1; } while (!void?(readLine())) {}"),

    // What the compiler says stays, and an error silences the lints.
    ("mini", "int a = «type-mismatch:true»;"),
];

/// The program without its marks, and each mark's code and text.
fn unmark(marked: &str) -> (String, Vec<(String, usize, usize)>) {
    let mut pieces = marked.split('«');
    let (mut text, mut marks) = (pieces.next().unwrap_or_default().to_owned(), Vec::new());
    for piece in pieces {
        let (mark, rest) = piece.split_once('»').expect("a mark is closed");
        let (code, within) = mark.split_once(':').expect("a mark has a code");
        marks.push((code.to_owned(), text.len(), text.len() + within.len()));
        text.extend([within, rest]);
    }
    (text, marks)
}

#[test]
fn each_lint_points_at_its_marks_and_nowhere_else() {
    check_all(CASES, |&(language, marked)| {
        let (text, marks) = unmark(marked);
        let ran = run(
            &mut jc(["check", "--lint", "--message-format=json", "--lang", language, "-"]),
            text,
        );
        let mark = |line: &str| {
            let message: Value = serde_json::from_str(line).expect("a line of JSON");
            let [start, end] = ["start", "end"]
                .map(|end| message["span"][end].as_u64().expect("a place") as usize);
            (message["code"].as_str().expect("a code").to_owned(), start, end)
        };
        let is_right = ran.errors.lines().map(mark).eq(marks)
            && ran.status == i32::from(marked.contains("mismatch"));
        if is_right { Ok(()) } else { Err(format!("{marked}\n{}", ran.errors)) }
    });
}

#[test]
fn no_other_command_shows_a_lint() {
    let program = "int unused = 1; return 0; print 1;";
    for command in ["check", "interpret", "ir", "index"] {
        assert_eq!(run(&mut jc([command, "--lang", "mini", "-e", program]), "").errors, "");
    }
}

#[test]
fn too_many_lints_are_cut_short_as_warnings() {
    let program = "{ int unused; }".repeat(60);
    let ran =
        run(&mut jc(["check", "--lint", "--message-format=json", "--lang", "mini", "-"]), program);
    assert_eq!((ran.status, ran.errors.lines().count()), (0, 51));
}

#[test]
fn the_deepest_programs_are_linted() {
    for (open, close) in [("while (x < 1) ", ""), ("{", "}"), ("if (x < 1) {} else ", "")] {
        let program = format!("int x = 0; {}x++;{}", open.repeat(240_000), close.repeat(240_000));
        let ran = run(&mut jc(["check", "--lint", "--lang", "mini", "-"]), program);
        assert_eq!((ran.status, ran.errors.as_str()), (0, ""));
    }
}

#[test]
fn the_examples_have_no_lints() {
    let examples = files_in(&root().join("examples"), &["c4", "mini", "footle", "expr", "calc"]);
    assert_eq!(run(jc(["check", "--lint"]).args(examples), "").errors, "");
}
