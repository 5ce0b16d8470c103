//! `jc fmt`: the style, and the command.

mod files;
mod random;
mod sentences;

use crate::support::{check_all, files_in, jc, root, run};

fn formatted(language: &str, text: &str) -> String {
    run(&mut jc(["fmt", "--lang", language, "-"]), text).success()
}

/// The language, a program, and the same in the one style.
#[rustfmt::skip]
const STYLES: &[(&str, &str, &str)] = &[
    ("mini", "", ""),
    ("mini", "\n\n", ""),
    ("mini", "\n\nint i,j;\n\n\n\ni=j++*-j;print\"a  b\";", "int i, j;\n\ni = j++ * -j;\nprint \"a  b\";\n"),
    ("mini", "void f(int a,double b){\n\n{}\n\n}", "void f(int a, double b) {\n  {}\n}\n"),
    ("mini", "if(a)b;else if(c){d;}else{}", "if (a) b;\nelse if (c) {\n  d;\n} else {}\n"),
    ("mini", "while(a)if(b)c;else d;", "while (a)\n  if (b) c;\n  else d;\n"),
    ("mini", "print((((1))))+(2);", "print ((((1)))) + (2);\n"),
    ("mini", "#include <x>\n\t// a \nx;   /* b */\n\n/* c\n   d */ y;//e", "#include <x>\n// a \nx; /* b */\n\n/* c\n   d */ y; //e\n"),
    ("mini", "f( /* a */1,/* b */2/* c */ );", "f(/* a */ 1, /* b */ 2 /* c */);\n"),
    ("mini", "f(1,// a\n2// b\n);", "f(\n  1, // a\n  2 // b\n);\n"),
    ("mini", "{x;\n// a\n}{// b\n}", "{\n  x;\n  // a\n}\n{ // b\n}\n"),
    ("c4", "extern def f ( int & a , ( int , bool * ) -> int [ ] g )->( int ) ;", "extern def f(int& a, (int, bool*) -> int[] g) -> (int);\n"),
    ("c4", "def f()->int{*p=a&&b?& &c:- d[ 1 ]/ *q;}", "def f() -> int {\n  *p = a && b ? & &c : -d[1] / *q;\n}\n"),
    ("c4", "def f()->int{g(def(int n)->int{return n;},int [2] [3],[ ]);}", "def f() -> int {\n  g(def (int n) -> int { return n; }, int[2][3], []);\n}\n"),
    ("c4", "def f()->int{g=def()->int{a;b;};}", "def f() -> int {\n  g = def () -> int {\n    a;\n    b;\n  };\n}\n"),
    ("footle", "var a=new P(1 .x,!b);(a);(a.f)(1).g=\"x\n y\";", "var a = new P(1 .x, !b);\n(a);\n(a.f)(1).g = \"x\n y\";\n"),
    ("footle", "function f(a,b){if(a){return b;}}", "function f(a, b) {\n  if (a) {\n    return b;\n  }\n}\n"),
    ("expr", "not(x)and-y^2<f(a[1] . b,+2)", "not (x) and -y ^ 2 < f(a[1].b, +2)\n"),
    ("calc", "x+++y*WRITE(a=READ)?1:--z", "x++ + y * WRITE (a = READ) ? 1 : --z\n"),
];

#[test]
fn each_construct_has_its_style() {
    check_all(STYLES, |&(language, text, wanted)| {
        let results = [formatted(language, text), formatted(language, wanted)];
        if results == [wanted; 2] { Ok(()) } else { Err(format!("{text:?} gives {results:#?}")) }
    });
}

/// In these, each `@` is a name of 30 letters.
#[rustfmt::skip]
const BREAKS: &[(&str, &str)] = &[
    ("mini", "f(@, @, @);"),
    ("mini", "ff(\n  @,\n  @,\n  @,\n  1\n);"),
    ("mini", "x = @ * @\n  + @\n  - 1;"),
    ("mini", "while (\n  @ < @\n  && @ < 1\n) x++;"),
    ("mini", "while (@ < @)\n  x = @ + 1;"),
    ("mini", "int @, @, @,\n  @;"),
    ("mini", "string @ =\n  \"@ @ @\";"),
    ("mini", "f(x); // @ @ @ @"),
    ("mini", "void f(\n  int @,\n  int @,\n  int @\n) {}"),
    ("calc", "@\n  ? @ + 1\n  : @ + 1"),
    ("footle", "@\n  .f(@)\n  .g(@)\n  .h();"),
    ("footle", "@.@.@\n  .@;"),
];

#[test]
fn long_lines_break_at_the_loosest_place() {
    check_all(BREAKS, |&(language, shape)| {
        let wanted = shape.replace('@', &"n".repeat(30)) + "\n";
        let result = formatted(language, wanted.replace('\n', " ").trim_end());
        if result == wanted { Ok(()) } else { Err(format!("{shape:?} gives\n{result}")) }
    });
}

#[test]
fn a_line_may_have_exactly_100_characters() {
    let call = |length: usize| format!("f(\"{}\");\n", "é".repeat(length - "f(\"\");".len()));
    assert_eq!(formatted("mini", &call(100)), call(100));
    assert_eq!(formatted("mini", &call(101)).lines().count(), 3);
}

#[test]
fn a_table_of_numbers_fills_its_lines() {
    let text = format!("def f() -> int {{ return [{}]; }}", ["1000"; 20].join(","));
    let rows = [16, 4].map(|count| vec!["1000"; count].join(", "));
    let wanted =
        format!("def f() -> int {{\n  return [\n    {},\n    {}\n  ];\n}}\n", rows[0], rows[1]);
    assert_eq!(formatted("c4", &text), wanted);
}

#[test]
fn deep_nesting_is_formatted_in_linear_size_or_refused() {
    let nest =
        |open: &str, close: &str, depth| format!("{}x;{}", open.repeat(depth), close.repeat(depth));
    let blocks = nest("{", "}", 100_000);
    assert!(formatted("mini", &blocks).len() < 70 * blocks.len());
    let chain = format!("x{};", "+x".repeat(240_000));
    assert_eq!(formatted("mini", &chain).lines().count(), 240_001);

    // The parser keeps no node for parentheses, and so takes any number.
    for (depth, status) in [(240_000, 0), (300_000, 1)] {
        let text = format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
        let ran = run(&mut jc(["fmt", "--lang", "calc", "-"]), text);
        assert_eq!(ran.status, status, "{}", ran.errors);
        assert_eq!(ran.errors.contains("levels deep"), status == 1);
    }
}

#[test]
fn the_examples_are_formatted() {
    let examples = files_in(&root().join("examples"), &["c4", "mini", "footle", "expr", "calc"]);
    run(jc(["fmt", "--check"]).args(examples), "").success();
}
