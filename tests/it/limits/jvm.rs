//! The limits of the class file format and of HotSpot, from both sides.

use super::{c4_main, each, nested, prints};
use crate::support::both_engines;

#[test]
fn a_function_around_the_length_at_which_it_is_split() {
    // Each statement takes four bytes.
    for count in [1990, 1997, 1998, 1999, 2000, 2001, 8200, 16400] {
        prints(
            "c4",
            &c4_main(&format!(
                "var int x = 0; var int y = 1; {} print(x);",
                "x = x + y;".repeat(count)
            )),
            count,
        );
    }
}

#[test]
fn jumps_cross_the_cuts_in_a_loop_body() {
    let filler = "s = s + one;\n".repeat(10_000);
    let program = format!(
        "def f(int one, int stop) -> int {{ var int s = 0; var int i = 0;
            while (true) {{ i = i + 1; {filler} if (i == 1) continue; {filler}
                if (i == stop) return -s; if (i == 3) break; {filler} }}
            return s; }}
        def main() -> int {{ print(f(1, 2)); print(f(1, 0)); return 0; }}"
    );
    prints("c4", &program, "-30000\n60000");
}

#[test]
fn a_trace_names_the_function_and_line_beyond_65535() {
    let program = format!(
        "def f(int s) -> int {{\n{}return 1 / (s - s);\n}}\ndef main() -> int {{\nreturn f(1); }}",
        "s = s * 3;\n".repeat(70_000)
    );
    let expected = "long.c4:70002: runtime error: division by zero\n  in f (long.c4:70002)\n  in main (long.c4:70005)\n";
    assert_eq!(both_engines("long.c4", &program, "", &[]).errors, expected);
    for line in [65_535, 65_536, 1_000_000] {
        let ran =
            both_engines("far.mini", &format!("{}print 1 / 0;", "\n".repeat(line - 1)), "", &[]);
        assert!(ran.errors.starts_with(&format!("far.mini:{line}: ")), "{ran:?}");
    }
}

#[test]
fn a_long_array_literal() {
    let elements = each(70_000, ",", |n| n * 1000);
    prints(
        "c4",
        &c4_main(&format!("var int[] a = [{elements}]; print(len(a)); print(a[69999]);")),
        "70000\n69999000",
    );
}

#[test]
fn many_parameters() {
    for count in [254, 255, 256, 3000] {
        let (parameters, sum) =
            (each(count, ",", |n| format!("int p{n}")), each(count, "+", |n| format!("p{n}")));
        let (ones, rest) = (each(count, ",", |_| 1), each(count - 1, ",", |_| 1));
        let calls = format!("print(f({ones})); print((true ? f : f)({ones})); print(f(1)({rest})); print(f({rest})(1));
            var int k = 0; print(def ({parameters}) -> int {{ return k + {sum}; }}({ones}));");
        prints(
            "c4",
            &format!("def f({parameters}) -> int {{ return {sum}; }} {}", c4_main(&calls)),
            each(5, "\n", |_| count),
        );
    }
    for count in [127, 128] {
        let (parameters, last) = (each(count, ",", |n| format!("double p{n}")), count - 1);
        let program = format!(
            "double f({parameters}) {{ return p{last}; }} print f({});",
            each(count, ",", |n| n)
        );
        prints("mini", &program, format!("{last}.0"));
    }
    for count in [7, 8, 126, 127, 253, 254, 1000] {
        let (parameters, numbers, last) =
            (each(count, ",", |n| format!("p{n}")), each(count, ",", |n| n), count - 1);
        let program = format!(
            "function f({parameters}) {{ return p{last}; }} function id(x) {{ return x; }}
            print(f({numbers}) + (id(f))({numbers}));"
        );
        prints("footle", &program, 2 * last);
    }
}

#[test]
fn many_locals_and_captures() {
    for count in [200, 201, 300, 40_000] {
        let (locals, sum) = (
            each(count, "\n", |n| format!("var int v{n} = 1;")),
            each(count, "+", |n| format!("v{n}")),
        );
        let body = format!(
            "{locals} var () -> int sum = def () -> int {{ return {sum}; }}; v{} = 2; print(sum());",
            count - 1
        );
        prints("c4", &c4_main(&body), count + 1);
    }
}

#[test]
fn long_and_odd_strings() {
    for text in ["x".repeat(32_767), "x".repeat(65_536), "\0😀é".repeat(30_000)] {
        // The comment keeps the file from looking binary.
        prints("mini", &format!("/* {} */ print \"{text}\";", "-".repeat(2000)), &text);
    }
    prints("footle", &format!("print(stringLength(\"{}\"));", "😀".repeat(300_000)), 300_000);
}

#[test]
fn more_constants_than_one_class_holds() {
    let sum = each(40_000, "\n", |n| format!("s = s + {n}.5;"));
    prints("mini", &format!("double s = 0.0; {sum} print s;"), "8.0E8");
    let fields = each(70_000, "\n", |n| format!("this.f{n} = {n};"));
    prints(
        "footle",
        &format!("function F() {{ {fields} }} var o = new F(); print(o.f1 + o.f69999);"),
        70_000,
    );
}

#[test]
fn names_that_clash_with_javas() {
    let names = [
        "run", "wait", "notify", "hashCode", "toString", "getClass", "finalize", "clone", "start",
        "flush", "class", "Main", "f", "F", "this", "super",
    ];
    let functions: String =
        names.iter().map(|name| format!("void {name}() {{ print \"{name}\"; }}")).collect();
    let calls: String = names.iter().map(|name| format!("{name}();")).collect();
    prints("mini", &format!("{functions} int main() {{ {calls} return 0; }}"), names.join("\n"));
    prints(
        "c4",
        &format!(
            "def printInt(int this) -> int {{ return this + 1; }} def hashCode() -> int {{ return 1; }} {}",
            c4_main("print(printInt(hashCode()));")
        ),
        2,
    );
    let long = "n".repeat(70_000);
    prints(
        "footle",
        &format!(
            "function {long}() {{ this.{long}a = 1; this.{long}b = 2; }} print(new {long}().{long}a);"
        ),
        1,
    );
}

#[test]
fn arrays_of_more_than_255_dimensions() {
    let body = format!(
        "var int{} a = {}; print(a{});",
        "[]".repeat(300),
        nested(300, "[", "7", "]"),
        "[0]".repeat(300)
    );
    prints("c4", &c4_main(&body), 7);
}

#[test]
fn recursion_100000_deep_with_large_frames() {
    let (locals, sum) =
        (each(300, "", |n| format!("var int v{n} = n;")), each(300, "-", |n| format!("v{n}")));
    let function = format!(
        "def f(int n) -> int {{ {locals} return n == 0 ? 0 : f(n - 1) + 1 + ({sum}) * 0; }}"
    );
    prints("c4", &(function + &c4_main("print(f(100000));")), 100_000);
}

#[test]
fn more_classes_than_the_launcher_can_load_as_superclasses() {
    let program =
        format!("int x = 0; {} print x; print x / 0;", "x++;\n\n\n\n\n\n\n\n".repeat(900_000));
    let ran = both_engines("wide.mini", &program, "", &[]);
    assert!(ran.output == "900000\n" && ran.errors.starts_with("wide.mini:7200001: "), "{ran:?}");
}

#[test]
fn many_global_variables() {
    let (variables, sum) =
        (each(70_000, "\n", |n| format!("var v{n} = 1;")), each(70_000, "+", |n| format!("v{n}")));
    prints(
        "footle",
        &format!("{variables} function sum() {{ return {sum}; }} print(sum());"),
        70_000,
    );
}
