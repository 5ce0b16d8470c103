//! What C4's test programs cannot say in comments: `--strict`, syntax trees and whole traces.

use crate::support::{both_engines, jc, run};

fn in_main(statements: &str) -> String {
    format!("def main() -> int {{ var int x = 1; {statements} return x; }}")
}

#[test]
fn strict_accepts_the_specification() {
    let program = "
        def pick(bool first, int& a, int& b) -> int& { return first ? a : b; }
        def len(int print) -> int { var int null = print; var int extern = null; return extern; }
        def main() -> int {
          var int x = 1;
          var int y = --2;
          while (true) if (!(x < y) || x % 2 != 1 && false) break; else { x = x * 5; continue; }
          pick(false, x, y) = (len == len ? len : len)(x + y);
          assert x >= 5;
          return y;
        }";
    let ran = run(&mut jc(["interpret", "--strict", "--lang=c4", "-e", program]), "");
    assert_eq!((ran.status, &*ran.errors), (7, ""));
}

#[test]
fn strict_refuses_each_extension_by_name() {
    let statements = [
        ("comments", "/* */"),
        ("comments", "// \n"),
        ("comments", "# \n"),
        ("`if` without `else`", "if (true) x;"),
        ("empty blocks", "{}"),
        ("hexadecimal and binary literals", "0xFF;"),
        ("hexadecimal and binary literals", "0b1;"),
        ("the predeclared function `print`", "print(1);"),
        ("the predeclared function `putchar`", "putchar(65);"),
        ("the predeclared function `read`", "read == read;"),
        ("bitwise operators", "x & x;"),
        ("bitwise operators", "x | x;"),
        ("bitwise operators", "x ^ x;"),
        ("bitwise operators", "x << x;"),
        ("bitwise operators", "x >> x;"),
        ("bitwise operators", "~x;"),
        ("arrays", "int[1];"),
        ("arrays", "[1];"),
        ("pointers", "&x;"),
        ("pointers", "null;"),
        ("lambdas", "def () -> int { return 0; };"),
    ];
    let functions = [
        ("forward declarations", "def f() -> int; def f() -> int { return 0; }"),
        ("arrays", "def f(int[] a) -> int { return 0; }"),
        ("pointers", "def f(int* p) -> int { return 0; }"),
        ("function types", "def f(() -> int g) -> int { return g(); }"),
        ("parentheses around a type", "def f() -> (int) { return 0; }"),
        ("currying", "def f(int a, int b) -> int { return f(a)(b); }"),
        ("C functions", "extern def abs(int n) -> int;"),
    ];
    let statements = statements.map(|(name, text)| (name, in_main(text)));
    let functions = functions.map(|(name, text)| (name, format!("{text} {}", in_main(""))));
    for (name, program) in statements.into_iter().chain(functions) {
        run(&mut jc(["check", "--lang=c4", "-e", &program]), "").success();
        let strict = run(&mut jc(["check", "--strict", "--lang=c4", "-e", &program]), "");
        let refusal = format!("error: `--strict` does not allow {name}");
        assert!(
            strict.status == 1 && strict.errors.starts_with(&refusal),
            "{program}: {strict:#?}"
        );
    }
}

#[test]
fn operators_group_as_in_c() {
    let tree = |expression: &str| {
        run(&mut jc(["parse", "--lang=c4", "-e", &in_main(&format!("{expression};"))]), "")
            .success()
    };
    for (bare, grouped, wrong) in [
        ("a = b = c", "a = (b = c)", "(a = b) = c"),
        ("a ? b : c = d", "a ? b : (c = d)", "(a ? b : c) = d"),
        ("a ? b : c ? d : e", "a ? b : (c ? d : e)", "(a ? b : c) ? d : e"),
        ("a || b && c", "a || (b && c)", "(a || b) && c"),
        ("a && b | c", "a && (b | c)", "(a && b) | c"),
        ("a | b ^ c", "a | (b ^ c)", "(a | b) ^ c"),
        ("a ^ b & c", "a ^ (b & c)", "(a ^ b) & c"),
        ("a & b == c", "a & (b == c)", "(a & b) == c"),
        ("a == b < c", "a == (b < c)", "(a == b) < c"),
        ("a < b << c", "a < (b << c)", "(a < b) << c"),
        ("a << b + c", "a << (b + c)", "(a << b) + c"),
        ("a - b - c", "(a - b) - c", "a - (b - c)"),
        ("-a * b", "(-a) * b", "-(a * b)"),
        ("*a[b](c)", "*((a[b])(c))", "(*a)[b](c)"),
    ] {
        assert_eq!(tree(bare), tree(grouped), "{bare}");
        assert_ne!(tree(bare), tree(wrong), "{bare}");
    }
}

#[test]
fn a_trace_shows_only_what_the_user_wrote() {
    let program = "def divide(int a, int b) -> int {
          return a / b;
        }
        def main() -> int {
          var (int) -> int f = def (int n) -> int {
            return divide(1)(n);
          };
          return f(0);
        }";
    assert_eq!(
        both_engines("t.c4", program, "", &[]).errors,
        "t.c4:2: runtime error: division by zero\n  in divide (t.c4:2)\n  in a lambda (t.c4:6)\n  \
         in main (t.c4:8)\n"
    );
}

#[test]
fn a_long_trace_is_cut() {
    let program = "def down(int n) -> int { assert n > 0;
        return down(n - 1); } def main() -> int { return down(50); }";
    let start = "t.c4:1: runtime error: assertion failed\n  in down (t.c4:1)\n";
    let expected = format!("{start}{}  ...\n", "  in down (t.c4:2)\n".repeat(9));
    assert_eq!(both_engines("t.c4", program, "", &[]).errors, expected);
}
