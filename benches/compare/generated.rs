//! A large program of ten-line functions, the same in C4, Java and C.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use fastrand::Rng;

/// All that differs between the twins.
pub struct Syntax {
    opening: &'static str,
    before_name: &'static str,
    after_parameters: &'static str,
    int: &'static str,
    boolean: &'static str,
    closing: &'static str,
}

pub const C4: Syntax = Syntax {
    opening: "",
    before_name: "def",
    after_parameters: " -> int",
    int: "var int",
    boolean: "var bool",
    closing: "def main() -> int { print(f0(1, 2)); return 0; }\n",
};

pub const JAVA: Syntax = Syntax {
    opening: "class Main {\n",
    before_name: "static int",
    after_parameters: "",
    int: "int",
    boolean: "boolean",
    closing: "public static void main(String[] args) { System.out.println(f0(1, 2)); }\n}\n",
};

pub const C: Syntax = Syntax {
    opening: "int printf(const char *, ...);\n",
    before_name: "int",
    after_parameters: "",
    int: "int",
    boolean: "int",
    closing: "int main(void) { printf(\"%d\\n\", f0(1, 2)); return 0; }\n",
};

/// The calls form a binary tree, so each function runs once and counts in the printed result.
/// Remainders keep every value far from overflow, which C leaves undefined.
pub fn write(path: &Path, syntax: &Syntax, functions: usize) -> io::Result<()> {
    let Syntax { opening, before_name, after_parameters, int, closing, .. } = syntax;
    let (mut file, mut random) = (BufWriter::new(File::create(path)?), Rng::with_seed(1));
    file.write_all(opening.as_bytes())?;
    for index in (0..functions).rev() {
        let call = |callee: usize, arguments| {
            if callee < functions { format!("f{callee}({arguments})") } else { "1".to_owned() }
        };
        let (left, right) = (call(2 * index + 1, "x % 100, b"), call(2 * index + 2, "a, y % 100"));
        writeln!(file, "{before_name} f{index}(int a, int b){after_parameters} {{")?;
        writeln!(file, "  {int} x = {};", expression(&mut random, "a", "b"))?;
        writeln!(file, "  {int} y = {};", expression(&mut random, "x", "a"))?;
        writeln!(file, "{}", five_lines(&mut random, syntax))?;
        writeln!(file, "  return (x + y + {left} + {right}) % 10007;\n}}")?;
    }
    file.write_all(closing.as_bytes())?;
    file.flush()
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

fn expression(random: &mut Rng, p: &str, q: &str) -> String {
    let n = random.u32(2..500);
    match random.u32(..5) {
        0 => format!("({p} * {n} + {q}) % 1009"),
        1 => format!("{p} - {q} / {n}"),
        2 => format!("({p} + {n}) % 97 * ({q} % 13)"),
        3 => format!("{p} > {q} ? {p} - {n} : {q} + 1"),
        _ => format!("{q} + {n}"),
    }
}
