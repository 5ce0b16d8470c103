//! Calc's printed form, and its values on both engines.

use crate::support::{Run, agreed_run, both_engines, jc, root, run};

fn parse(expression: &str) -> Run {
    run(&mut jc(["parse", "--lang", "calc", "-"]), expression)
}

/// `lines` are parted by spaces.
#[track_caller]
fn assert_prints(expression: &str, input: &str, lines: &str) {
    let output = both_engines("e.calc", expression, input, &[]).success();
    assert_eq!(output, lines.replace(' ', "\n") + "\n", "{expression}");
}

#[test]
fn the_specifications_examples() {
    for (expression, printed) in [
        ("2+3*5", "(2+(3*5))"),
        ("2+3*7-1", "((2+(3*7))-1)"),
        ("2*x*x + 3*x=7 + 2", "(((2*x)*x)+(3*(x=(7+2))))"),
        ("READ + READ * 2", "(READ + (READ * 2))"),
        ("x*x+++10-x=3", "(((x*(x++))+10)-(x=3))"),
        ("x + WRITE x = y++ * 2", "(x+(WRITE(x=((y++)*2))))"),
        ("x==3 ? y++ : WRITE y", "(x==3) ? (y++) : (WRITE y)"),
        ("x+++y", "((x++)+y)"),
    ] {
        assert_eq!(parse(expression).success(), format!("{printed}\n"));
    }
}

#[test]
fn the_conditional_is_loosest() {
    assert_eq!(parse("x = a ? b : c").success(), "(x=a) ? b : c\n");
    assert_eq!(parse("a?b:c?d:WRITEe").success(), "a ? b : (c ? d : (WRITE e))\n");
}

#[test]
fn ill_formed_expressions_are_refused() {
    for expression in ["", "(x)=3", "3++", "++x++", "x1", "-1", "X", "1/2", "x--y", "a ? b"] {
        let refused = parse(expression);
        assert_eq!((refused.status, &*refused.output), (1, ""), "{expression}");
    }
}

#[test]
fn integers_wrap() {
    assert_prints("(WRITE 2147483647 + 1) - 1", "", "-2147483648 2147483647");
}

#[test]
fn variables_start_at_zero_and_are_read_in_turn() {
    assert_prints(
        "(WRITE x + (x = 5)) + (WRITE x++) + (WRITE --x) + (WRITE x--) + x",
        "",
        "5 5 5 5 24",
    );
}

#[test]
fn logic_yields_one_or_zero_and_evaluates_both_operands() {
    assert_prints(
        "(2 & 4) + (0 & WRITE 7) + 2*(3 | WRITE 8) + 4*(1<2) + 8*(1>2) + 16*(2==2)",
        "",
        "7 8 23",
    );
}

#[test]
fn a_conditional_evaluates_one_branch() {
    assert_prints("READ ? WRITE 1 : READ - 3 ? WRITE 2 : WRITE 3", "0 3\n", "3 3");
}

#[test]
fn missing_input_is_a_runtime_error() {
    let failed = both_engines("e.calc", "(WRITE READ) +\nREAD", "4\n", &[]);
    assert_eq!((failed.status, &*failed.output), (70, "4\n"));
    assert!(failed.errors.starts_with("e.calc:2: runtime error: "), "{failed:?}");
}

#[test]
fn a_long_chain() {
    assert_prints(&format!("{}x", "x++ + ".repeat(60_000)), "", "1800030000");
}

#[test]
fn examples() {
    for (name, input, output) in
        [("larger.calc", "3 8\n", "8\n"), ("squares.calc", "", "1\n4\n9\n14\n")]
    {
        let ran = agreed_run(&root().join("examples").join(name), &[], input, &[]);
        assert_eq!(ran.map(Run::success).as_deref(), Ok(output));
    }
}
