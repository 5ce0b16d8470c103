//! jc's own limits, which `docs/limits.md` states.

use super::{c4_main, each, nested, prints};
use crate::support::{jc, run};

/// Gives the message, which must be short.
#[track_caller]
fn refusal(language: &str, program: &str) -> String {
    let ran = run(&mut jc(["check", "--lang", language, "-"]), program);
    assert!(
        ran.status == 1 && ran.errors.len() < 30_000,
        "{language}: {} {:.999}",
        ran.status,
        ran.errors
    );
    ran.errors
}

#[test]
fn nesting_just_within_the_limit() {
    let depth = 249_990;
    prints("c4", &c4_main(&format!("var int x = 1; print({}x);", "- ".repeat(depth))), 1);
    prints("c4", &c4_main(&nested(depth, "{", "print(1);", "}")), 1);
    prints(
        "footle",
        &format!(
            "function F() {{ this.m = m; }} function m() {{ return this; }} print(new F(){});",
            ".m()".repeat(depth)
        ),
        "<plain-object>",
    );
}

#[test]
fn nesting_beyond_the_limit() {
    let sum = each(250_010, "+", |_| "1");
    for (language, program) in [
        ("c4", c4_main(&nested(1_000_000, "{", "print(1);", "}"))),
        ("c4", c4_main(&format!("int{};", "[1]".repeat(250_010)))),
        ("mini", format!("print {sum};")),
        ("footle", format!("{}true;", "!".repeat(1_000_000))),
        (
            "footle-xml",
            format!("<Program>{}</Program>", nested(1_000_000, "<Sequence>", "", "</Sequence>")),
        ),
        ("expr", sum.clone()),
        ("calc", sum.clone()),
    ] {
        assert!(refusal(language, &program).contains("250000 levels"), "{language}");
    }
}

#[test]
fn too_much_source() {
    assert!(refusal("calc", &"(".repeat(16_000_001)).contains("more than 16000000 tokens"));
    let largest = format!("{}1", " ".repeat((128 << 20) - 1));
    assert_eq!(run(&mut jc(["interpret", "--lang", "calc", "-"]), &largest).success(), "1\n");
    assert!(refusal("calc", &(largest + " ")).contains("128 MiB"));
}

#[test]
fn a_huge_line_is_shown_as_a_window() {
    let half = "1 + ".repeat(50_000);
    let message = refusal("mini", &format!("print {half} missing + {half} 1;"));
    assert!(
        message.contains("missing") && message.contains(":1:200008") && message.len() < 1000,
        "{message}"
    );
}

#[test]
fn the_number_of_messages_is_capped() {
    for mistake in ["print missing;\n", "print 1 +;\n", "@\n"] {
        let message = refusal("mini", &mistake.repeat(10_000));
        assert!(message.matches("error:").count() <= 51, "{message}");
    }
    assert!(
        refusal("mini", &each(99, "\n", |n| format!("print x{n};"))).contains("only the first 50")
    );
}

#[test]
fn a_huge_broken_program_gets_its_first_error() {
    let filler = "1;".repeat(1_000_000);
    for (ending, said) in [("print; print;", "needs a value"), ("{", "never closed"), ("@", "`@`")]
    {
        let message = refusal("mini", &format!("{filler}\n{ending}"));
        assert!(message.contains(said) && message.matches("error:").count() == 1, "{message}");
    }
}
