//! Plain C4, with only integers and truth values, and the same in Java and C.

use std::io::{self, Write};

use fastrand::Rng;

use super::{C_OPENING, children, dice};

/// All that differs between the twins.
struct Syntax {
    opening: &'static str,
    before_name: &'static str,
    after_parameters: &'static str,
    int: &'static str,
    boolean: &'static str,
    closing: &'static str,
}

const C4: Syntax = Syntax {
    opening: "",
    before_name: "def",
    after_parameters: " -> int",
    int: "var int",
    boolean: "var bool",
    closing: "def main() -> int { print(f0(1, 2)); return 0; }\n",
};

const JAVA: Syntax = Syntax {
    opening: "class Main {\n",
    before_name: "static int",
    after_parameters: "",
    int: "int",
    boolean: "boolean",
    closing: "public static void main(String[] args) { System.out.println(f0(1, 2)); }\n}\n",
};

const C: Syntax = Syntax {
    opening: C_OPENING,
    before_name: "int",
    after_parameters: "",
    int: "int",
    boolean: "int",
    closing: "int main(void) { printf(\"%d\\n\", f0(1, 2)); return 0; }\n",
};

pub fn c4(out: &mut dyn Write, functions: usize) -> io::Result<()> {
    write(out, &C4, functions)
}

pub fn java(out: &mut dyn Write, functions: usize) -> io::Result<()> {
    write(out, &JAVA, functions)
}

pub fn c(out: &mut dyn Write, functions: usize) -> io::Result<()> {
    write(out, &C, functions)
}

fn write(file: &mut dyn Write, syntax: &Syntax, functions: usize) -> io::Result<()> {
    let Syntax { opening, before_name, after_parameters, int, closing, .. } = syntax;
    let mut random = dice();
    file.write_all(opening.as_bytes())?;
    for index in (0..functions).rev() {
        let calls = children(index, functions, ["x % 100, b", "a, y % 100"]);
        writeln!(file, "{before_name} f{index}(int a, int b){after_parameters} {{")?;
        writeln!(file, "  {int} x = {};", expression(&mut random, "a", "b"))?;
        writeln!(file, "  {int} y = {};", expression(&mut random, "x", "a"))?;
        writeln!(file, "{}", five_lines(&mut random, syntax))?;
        writeln!(file, "  return (x + y + {calls}) % 10007;\n}}")?;
    }
    file.write_all(closing.as_bytes())
}

fn five_lines(random: &mut Rng, Syntax { int, boolean, .. }: &Syntax) -> String {
    let (first, second) = (expression(random, "x", "y"), expression(random, "y", "b"));
    let limit = random.u32(2..20);
    match random.u32(..4) {
        0 => format!(
            "  if (x < y + {limit}) {{\n    x = {first};\n  }} else {{\n    y = {second};\n  }}"
        ),
        1 => format!(
            "  {int} i = 0;\n  while (i < {limit}) {{\n    x = {first};\n    i = i + 1;\n  }}"
        ),
        2 => format!(
            "  {boolean} near = x - y < {limit} && y - x < {limit};\n  if (!near || a == b) {{\n    \
             y = {second};\n  }}\n  x = near ? y : {first};"
        ),
        _ => format!(
            "  while (x > {limit}) {{\n    x = x / 2;\n    if (x % {limit} == 0) break;\n    \
             y = {second};\n  }}"
        ),
    }
}

pub fn expression(random: &mut Rng, p: &str, q: &str) -> String {
    let n = random.u32(2..500);
    match random.u32(..5) {
        0 => format!("({p} * {n} + {q}) % 1009"),
        1 => format!("{p} - {q} / {n}"),
        2 => format!("({p} + {n}) % 97 * ({q} % 13)"),
        3 => format!("{p} > {q} ? {p} - {n} : {q} + 1"),
        _ => format!("{q} + {n}"),
    }
}
