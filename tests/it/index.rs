//! `jc index`: what the front ends know of names, types and comments, in broken programs too.

use crate::support::{jc, run};

/// What is known at the `$` in a program.
fn at_cursor(language: &str, marked: &str) -> String {
    let (before, after) = marked.split_once('$').expect("a cursor");
    let line = before.split('\n').count();
    let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
    let place = format!("{line}:{column}");
    run(&mut jc(["index", "--lang", language, "--at", &place, "-"]), [before, after].concat())
        .output
}

#[track_caller]
fn assert_knows(language: &str, marked: &str, lines: &[&str]) {
    let known = at_cursor(language, marked);
    for line in lines {
        assert!(known.lines().any(|found| found.trim() == *line), "no `{line}` in\n{known}");
    }
}

/// `names` are those in scope at the cursor, nearest first, up to the first built-in.
#[track_caller]
fn assert_scope(language: &str, marked: &str, names: &str) {
    let known = at_cursor(language, marked);
    let all = known.rsplit("in scope:").next().unwrap_or_default().split_whitespace();
    let own: Vec<_> =
        all.take_while(|name| !["null", "readString", "readLine"].contains(name)).collect();
    assert_eq!(own.join(" "), names, "{marked}");
}

#[test]
fn a_reference_is_a_symbol_of_its_own() {
    let program = "def main() -> int {\nvar int x = 1;\nvar int& r = x;\nr = 2;\nreturn x;\n}";
    let variable = "variable `int x` 2:1-2:15: declared 2:9, referred to 3:14, read 5:8";
    assert_knows("c4", &program.replace("return x", "return $x"), &[variable]);
    let reference = "variable `int& r` 3:1-3:16: declared 3:10, written 4:1";
    assert_knows(
        "c4",
        &program.replace("r = 2", "$r = 2"),
        &[reference, "expression 4:1 `r` is int"],
    );
}

#[test]
fn a_function_that_is_declared_ahead_is_one_symbol() {
    let program = "def f(int a) -> int;\ndef main() -> int { return $f(1); }\n\
                   // Not this.\n\n// Doubles.\ndef f(int n) -> int { return 2 * n; }";
    assert_eq!(
        at_cursor("c4", program),
        "function `def f(int n) -> int` 6:1-6:38: declared 1:5, read 2:28, declared 6:5\n\
         \x20 takes int n\n\
         \x20 comment 5:1 `// Doubles.`\n\
         expression 2:28 `f` is (int) -> int\n\
         in scope: main f null len read putchar print\n"
    );
}

#[test]
fn reads_and_writes_are_told_apart() {
    let mini = "int $x = 1;\nx = x;\nx++;";
    assert_knows(
        "mini",
        mini,
        &["variable `int x` 1:1-1:11: declared 1:5, written 2:1, read 2:5, updated 3:1"],
    );
    assert_knows(
        "calc",
        "$x = --x + x",
        &["variable `int x`: written 1:1, updated 1:7, read 1:11"],
    );
    let footle = "function P() { this.$a = 1; }\nprint((new P()).a);";
    assert_knows("footle", footle, &["field `.a`: written 1:21, read 2:17"]);
    assert_knows(
        "expr",
        "$sin(a.b)",
        &["built-in `sin(x)`: read 1:1", "expression 1:1 `sin(a.b)` is number"],
    );
}

#[test]
fn each_language_has_its_own_rules_of_scope() {
    assert_scope(
        "c4",
        "def f(int a) -> int { var int b = 1; { var int c = 1; } $ var int d = 1; } def g() -> int;",
        "b a f",
    );
    assert_scope("c4", "def f(int a) -> int { def (bool a, int z) -> int { $ }; }", "z a f");
    assert_scope("mini", "int t = 1; int f(int f) { $ } int g() { return 1; }", "f g f");
    assert_scope("mini", "int t = 1; int f(int a) { return 1; } $ int u;", "t f");
    assert_scope(
        "footle",
        "var a = 1; function f(p) { var b = $2; } function g() {} var z = 1;",
        "p this g f a",
    );
    assert_scope("footle", "if (true) { var a = 1; $ } var b = 1;", "a");
    let xml = "<Program><VarBind><VarName> a </VarName><LitInt>1</LitInt><Varref>$a</Varref></VarBind></Program>";
    assert_knows("footle-xml", xml, &["variable `var a` 1:10-1:87: declared 1:29, read 1:67"]);
    assert_scope("footle-xml", &xml.replace('$', "").replace(">1<", ">$1<"), "");
}

#[test]
fn what_is_being_typed_has_its_names() {
    assert_scope("c4", "def f(int a) -> int {\n  var int b = f(a, $\n  return b;\n}", "b a f");
    assert_scope(
        "c4",
        "def f(int a) -> int {\n  while (a > ) {\n    var int b = 1;\n    $",
        "b a f",
    );
    assert_scope("c4", "def f(a, b) {\n  $\n}", "b a f");
    assert_scope("c4", "def f(int a) -> int {\n  $\ndef g(int b) -> int { return b; }", "a f");
    assert_scope("c4", "def f(int a) -> int {\n\ndef g(int b) -> int { return $b; }", "b g f");
    assert_scope("c4", "def f(int a) -> int { $ /* never closed", "a f");
    assert_scope("mini", "void f(int a) {\n  string s = \"never closed;\n  if (a$\n}", "s a f");
    assert_scope(
        "footle",
        "function f(a) {\n  var s = \"open;\n  print(\"x\");\n  a.$\n}",
        "s a this f",
    );
    assert_scope("mini", "int main() { return 0; } int stray = 1; $", "stray main");
    assert_knows("expr", "1 + max($x,", &["variable `x`: read 1:9"]);
    let mistyped = "def main() -> int { var bool b = 1 + true; return $b; }";
    assert_knows("c4", mistyped, &["expression 1:51 `b` is bool"]);
}

#[test]
fn too_many_errors_cost_only_the_end_of_the_index() {
    let program = format!("int first = 1;\n$ {}", "print first + ;\n".repeat(40_000));
    assert_scope("mini", &program, "first");
}

#[test]
fn the_overview_shows_everything_and_then_the_errors() {
    let ran = run(&mut jc(["index", "--lang", "mini", "-"]), "{ int a = 1.5; } # c\nprint a;");
    let expected = "\
program scope 1:1-2:9
  block scope 1:1-1:17
    variable `int a` 1:3-1:15: declared 1:7
unknown 2:7 `a`
comment 1:18 `# c`
expression 1:11 `1.5` is double
";
    assert_eq!((&*ran.output, ran.status, ran.errors.matches("error:").count()), (expected, 1, 2));
    assert_eq!(run(&mut jc(["index", "--lang", "calc", "--at", "2:1", "-"]), "1").status, 2);
}
