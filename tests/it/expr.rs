//! Expr's trees, and its values on both engines.

use crate::support::{Run, agreed_run, both_engines, jc, root, run};

fn parse(formula: &str) -> Run {
    run(&mut jc(["parse", "--lang", "expr", "-"]), formula)
}

#[track_caller]
fn assert_value(formula: &str, arguments: &[&str], value: &str) {
    let output = both_engines("f.expr", formula, "", arguments).success();
    assert_eq!(output, format!("{value}\n"), "{formula}");
}

#[test]
fn trees() {
    for (formula, tree) in [
        ("myfunc(not 1-2 or 3<k).mem", ".(((myfunc,params(or(-(not(1),2),<(3,k)))),mem)"),
        ("f()", "((f,params())"),
        ("3(params)", "((3,params(params))"),
        ("a[1][2]", "[([(a,1),2)"),
        ("st.fi.z", ".(.(st,fi),z)"),
        ("-x^2", "^(-(x),2)"),
        ("-a[007]", "-([(a,007))"),
        ("2^3^4", "^(2,^(3,4))"),
        ("a or b or c and d and e", "or(a,b,and(c,d,e))"),
        ("(a or b) or c", "or(or(a,b),c)"),
        ("nota and_", ""),
        ("1<2=2", ""),
    ] {
        let parsed = parse(formula);
        assert_eq!((parsed.status, parsed.output.trim_end()), (i32::from(tree.is_empty()), tree));
    }
}

#[test]
fn what_means_nothing_parses_but_does_not_compile() {
    for formula in ["1[2]", "(not 3).field", "abs(1).a", "3()", "unknown(1)"] {
        parse(formula).success();
        assert_eq!(run(&mut jc(["check", "--lang", "expr", "-"]), formula).status, 1, "{formula}");
    }
}

#[test]
fn arithmetic() {
    assert_value("1 + 2*3^2 - 7/2", &[], "15.5");
    assert_value("-2^2 + 2^3^2", &[], "516");
    assert_value("-1/0", &[], "-Infinity");
    assert_value("abs(-3) + sqrt(16) + floor(5/2) + ceil(5/2) + min(1,2) + max(10,20)", &[], "33");
    assert_value("exp(0) + log(1) + sin(0) + cos(0) + tan(0)", &[], "2");
}

#[test]
fn truth_is_one_or_zero() {
    assert_value("(1<2) + 2*(1>2) + 4*(3=3) + 8*(not 5) + 16*(2 and 3) + 32*(0 or 7)", &[], "53");
    assert_value("(0/0 < 1) + (0/0 > 1) + (0/0 = 0/0) + not (0/0)", &[], "0");
    assert_value("(1 and 0 and missing) + (0 or 2 or missing)", &[], "1");
}

#[test]
fn variables_come_from_the_arguments() {
    assert_value("x + a[1] + s.f", &["x=3", "a[1]=2.5", "s.f=7"], "12.5");
    assert_value("(m)[i+1][01].v", &["i=1", "m[2][1].v=-4"], "-4");
    assert_value("pi", &[], "3.141592653589793");
    assert_value("e + pi", &["pi=0"], "2.718281828459045");
}

#[test]
fn a_missing_variable_is_named() {
    let failed = both_engines("f.expr", "1 +\na[1+1].x", "", &["a[1].x=1"]);
    assert_eq!(failed.status, 70);
    assert!(
        failed.errors.starts_with("f.expr:2: runtime error: `a[2].x` has no value"),
        "{failed:?}"
    );
}

#[test]
fn strict_mode_only_parses() {
    run(&mut jc(["parse", "--strict", "--lang", "expr", "-"]), "1").success();
    let refused = run(&mut jc(["interpret", "--strict", "--lang", "expr", "-"]), "1");
    assert!(refused.status == 1 && refused.errors.contains("evaluating a formula"), "{refused:?}");
}

#[test]
fn long_chains() {
    assert_value(&format!("{}x", "0 or ".repeat(100_000)), &["x=2"], "1");
    assert_value(&format!("{}x", "1 + ".repeat(100_000)), &["x=2"], "100002");
}

#[test]
fn examples() {
    let points = ["p[0].x=1", "p[0].y=1", "p[1].x=2.5", "p[1].y=3"];
    for (name, arguments, value) in [
        ("quadratic.expr", &["a=1", "b=-3", "c=2"][..], "2\n"),
        ("distance.expr", &points, "2.5\n"),
    ] {
        let ran = agreed_run(&root().join("examples").join(name), &[], "", arguments);
        assert_eq!(ran.map(Run::success).as_deref(), Ok(value));
    }
}
