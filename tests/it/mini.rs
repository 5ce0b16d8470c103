//! What the programs in `tests/programs/mini` cannot show: trees, the cost of checks, and size.

use crate::support::{jc, run};

fn output_of(command: &str, program: &str) -> String {
    run(&mut jc([command, "--lang", "mini", "-"]), program).success()
}

#[test]
fn the_tree_is_indented() {
    let tree = output_of("parse", "int f(int a) { return -a * g(1.5, \"s\") + a++; }");
    let expected = "\
program
  int f(int a)
    block
      return
        +
          *
            -
              a
            call g
              1.5
              \"s\"
          a++
";
    assert_eq!(tree, expected);
}

#[test]
fn only_unproved_reads_are_checked() {
    for (statements, checks) in [
        ("x = 1;", 0),
        ("if (b) x = 1; else x = 2;", 0),
        ("if (b) return 0; else x = 2;", 0),
        ("if (b) x = 1; else { print 1; return 0; }", 0),
        ("if (b) { if (b) x = 1; else x = 2; } else { if (b) return 1; else x = 3; }", 0),
        ("if (b) x = 1; else while (true) {}", 0),
        ("while ((x = 1) > 1 && b) print x;", 0),
        ("if (b) x = 1; else {}", 1),
        ("if (b) {} else x = 1;", 1),
        ("if (b) x = 1; else { if (b) x = 2; else {} }", 1),
        ("if (b) x = 1; else { if (b) print x; else x = 2; }", 1),
        ("while (b) x = 1;", 1),
        ("b || (x = 1) > 0;", 1),
    ] {
        let ir = output_of("ir", &format!("bool b = true; int x; {statements} print x + x;"));
        assert_eq!(ir.matches("before it has a value").count(), checks, "{statements}\n{ir}");
    }
}

/// With quadratic time or worse, these would outlast any patience.
#[test]
fn checking_is_linear() {
    let depth = 50_000;
    let nested =
        |operator| format!("{}b{}", format!("b {operator} (").repeat(depth), ")".repeat(depth));
    let program = format!("bool b = true; print {}; print {};", nested("&&"), nested("=="));
    assert_eq!(output_of("interpret", &program), "true\ntrue\n");

    let each = |statement: fn(usize) -> String| (0..depth).map(statement).collect::<String>();
    let program = [
        each(|n| format!("int v{n};")),
        "if (1 > 0) ".repeat(depth),
        format!("{{ {} }}", each(|n| format!("v{n} = {n};"))),
        "else return 1;".repeat(depth),
        "print v7;".to_owned(),
    ];
    assert_eq!(output_of("interpret", &program.concat()), "7\n");
}
