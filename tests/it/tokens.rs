//! `jc tokens`.

use crate::support::{Run, jc, run};

/// The run, with each line of its output as three words.
fn tokens(language: &str, program: &str) -> (Vec<String>, Run) {
    let ran = run(&mut jc(["tokens", "--lang", language, "-"]), program);
    let lines =
        ran.output.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    (lines.collect(), ran)
}

#[test]
fn every_language_has_places_kinds_and_text() {
    for (language, program, expected) in [
        (
            "c4",
            "var /* é */ x->0xF # y\n;",
            "1:1 keyword var|1:13 name x|1:14 symbol ->|1:16 number 0xF|2:1 symbol ;",
        ),
        (
            "mini",
            "print \"é//\"+1.5;",
            "1:1 keyword print|1:7 string \"é//\"|1:12 symbol +|1:13 number 1.5|1:16 symbol ;",
        ),
        (
            "footle",
            "int?(.5).a \"x\ny\"",
            "1:1 name int?|1:5 symbol (|1:6 number .5|1:8 symbol )|1:9 symbol .|1:10 name a|1:12 string \"x␊y\"",
        ),
        ("expr", "not\r\nnote^2", "1:1 keyword not|2:1 name note|2:5 symbol ^|2:6 number 2"),
        ("calc", "x+++READ", "1:1 name x|1:2 symbol ++|1:4 symbol +|1:5 keyword READ"),
        (
            "footle-xml",
            "<A> <!-- b -->\n<B>1&lt;2</B></A>",
            "1:1 markup <A>|2:1 markup <B>|2:4 text 1&lt;2|2:10 markup </B>|2:14 markup </A>",
        ),
    ] {
        let (lines, ran) = tokens(language, program);
        assert_eq!((lines.join("|").as_str(), ran.status), (expected, 0), "{ran:#?}");
    }
}

#[test]
fn a_lexical_error_is_shown_in_its_place_and_reported() {
    for (language, program, expected, error) in [
        ("c4", "a @ b", "1:1 name a|1:3 invalid @|1:5 name b", "unexpected character `@`"),
        ("c4", "a /* b", "1:1 name a", "this comment is never closed"),
        ("mini", "a \"b;\nc", "1:1 name a|1:3 invalid \"b;|2:1 name c", "never closed"),
        ("footle", "\"a;\nb \"c\"", "1:1 invalid \"a;|2:1 name b|2:3 string \"c\"", "never closed"),
        ("footle-xml", "<A><B", "1:1 markup <A>|1:4 invalid <B", "not well-formed"),
    ] {
        let (lines, ran) = tokens(language, program);
        assert_eq!((lines.join("|").as_str(), ran.status), (expected, 1), "{ran:#?}");
        assert!(ran.errors.contains(error), "{ran:#?}");
    }
}
