//! Long and deep programs in every language. Each of Footle's also goes through its XML.

use std::fmt::Display;

use super::{c4_main, each, nested, prints};
use crate::support::{jc, run};

#[track_caller]
fn footle_prints(program: &str, expected: impl Display) {
    prints("footle", program, &expected);
    prints("xml", &run(&mut jc(["parse", "--lang", "footle", "-"]), program).success(), expected);
}

#[test]
fn a_chain_of_100000_operators() {
    let sum = each(100_001, "+", |_| "x");
    prints("c4", &c4_main(&format!("var int x = 1; print({sum});")), 100_001);
    prints("c4", &c4_main(&format!("var bool x = true; print({});", sum.replace('+', "&&"))), true);
    prints("c4", &c4_main(&format!("var int x = 1; print({} = 2);", sum.replace('+', "="))), 2);
    prints("mini", &format!("int x = 1; print {sum};"), 100_001);
    footle_prints(&format!("var x = 1; print({sum});"), 100_001);
    prints("calc", &format!("(x=1)+{sum}"), 100_002);
    prints("expr", &sum.replace('x', "1").replace('+', "^"), 1);
    prints("expr", &sum.replace('x', "pi").replace('+', " and "), 1);
}

#[test]
fn twenty_thousand_else_ifs() {
    let chain = each(20_000, " else ", |n| format!("if (x == {n}) {{ print({n}); }}"));
    prints("c4", &c4_main(&format!("var int x = 19999; {chain}")), 19_999);
    prints("mini", &format!("int x = 19999; {chain} else {{}}"), 19_999);
    footle_prints(
        &format!("var x = 19999; {}{}", chain.replace(" else ", " else { "), "}".repeat(19_999)),
        19_999,
    );
    let returns = each(20_000, " else ", |n| format!("if (x == {n}) return {n};"));
    prints(
        "c4",
        &format!(
            "def f(int x) -> int {{ {returns} else return 0; }} {}",
            c4_main("print(f(19999));")
        ),
        19_999,
    );
}

#[test]
fn twenty_thousand_variables() {
    let steps = |keyword| {
        format!(
            "{keyword} v0 = 0; {} print(v20000);",
            each(20_000, "\n", |n| format!("{keyword} v{} = v{n} + 1;", n + 1))
        )
    };
    prints("c4", &c4_main(&steps("var int")), 20_000);
    prints("mini", &steps("int"), 20_000);
    footle_prints(&steps("var"), 20_000);
}

#[test]
fn a_hundred_thousand_functions() {
    let chain = |heading: fn(usize) -> String| {
        let links = each(99_999, "\n", |n| format!("{} {{ return f{n}() + 1; }}", heading(n + 1)));
        format!("{} {{ return 1; }}\n{links}\n", heading(0))
    };
    prints(
        "c4",
        &(chain(|n| format!("def f{n}() -> int")) + &c4_main("print(f99999());")),
        100_000,
    );
    prints("mini", &(chain(|n| format!("int f{n}()")) + "print f99999();"), 100_000);
    footle_prints(&(chain(|n| format!("function f{n}()")) + "print(f99999());"), 100_000);
}

#[test]
fn a_comment_or_a_string_of_a_megabyte() {
    let text = "ab *c".repeat(210_000);
    let comments = format!("/* {text} */ // {text}\n{}", "// line\n".repeat(130_000));
    prints("c4", &c4_main(&format!("{comments} print(1);")), 1);
    prints("mini", &format!("{comments} print \"{text}\";"), &text);
    footle_prints(&format!("{comments} print(\"{text}\");"), &text);
}

#[test]
fn nesting_5000_deep() {
    let sum = nested(5000, "(x+", "x", ")");
    let (blocks, loops) =
        (nested(5000, "{", "print(x);", "}"), nested(5000, "while (x < 2) {", "x = x + 1;", "}"));
    let calls = nested(5000, "f(", "x", ")");
    let statements = format!("print({sum}); {blocks} {loops} print({calls});");
    prints(
        "c4",
        &format!(
            "def f(int n) -> int {{ return n + 1; }} {}",
            c4_main(&format!("var int x = 1; {statements}"))
        ),
        "5001\n1\n5002",
    );
    prints(
        "mini",
        &format!("int f(int n) {{ return n + 1; }} int x = 1; {statements}"),
        "5001\n1\n5002",
    );
    footle_prints(
        &format!(
            "function f(n) {{ return n + 1; }} var x = 1; print({sum}); {loops} print({calls});"
        ),
        "50015002",
    );
    prints("calc", &sum.replace('x', "1"), 5001);
    prints("expr", &sum.replace('x', "1"), 5001);
}

#[test]
fn functions_nested_5000_deep() {
    prints(
        "c4",
        &c4_main(&format!(
            "var int x = 7; print({});",
            nested(5000, "def () -> int { return ", "x", "; }()")
        )),
        7,
    );
    footle_prints(
        &format!(
            "function g(x) {{ {} }} print(g(7));",
            nested(5000, "function f() {", "return x;", "} return f();")
        ),
        7,
    );
}
