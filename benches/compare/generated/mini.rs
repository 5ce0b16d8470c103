//! Mini, whose functions read the same in C.

use std::io::{self, Write};

use fastrand::Rng;

use super::{C_OPENING, children, dice};

pub fn mini(out: &mut dyn Write, functions: usize) -> io::Result<()> {
    write_functions(out, functions)?;
    writeln!(out, "int main() {{ print f0(1, 2); return 0; }}")
}

pub fn c(out: &mut dyn Write, functions: usize) -> io::Result<()> {
    out.write_all(C_OPENING.as_bytes())?;
    write_functions(out, functions)?;
    writeln!(out, r#"int main(void) {{ printf("%d\n", f0(1, 2)); }}"#)
}

fn write_functions(out: &mut dyn Write, functions: usize) -> io::Result<()> {
    let mut dice = dice();
    for index in (0..functions).rev() {
        writeln!(out, "int f{index}(int a, int b) {{")?;
        writeln!(out, "  int x = {};", expression(&mut dice, "a", "b"))?;
        writeln!(out, "  int y = {};", expression(&mut dice, "x", "a"))?;
        let (first, second) = (expression(&mut dice, "x", "y"), expression(&mut dice, "y", "b"));
        let limit = dice.u32(2..20);
        if dice.bool() {
            writeln!(out, "  if (x < y + {limit} && a != b) {{\n    x = {first};")?;
            writeln!(out, "  }} else {{\n    y = {second};\n  }}")?;
        } else {
            writeln!(out, "  int i = 0;\n  while (i < {limit}) {{")?;
            writeln!(out, "    x = {first};\n    i++;\n  }}")?;
        }
        let calls = children(index, functions, ["x / 3, b", "a, y / 3"]);
        writeln!(out, "  return (x + y + {calls}) / 2;\n}}")?;
    }
    Ok(())
}

/// Mini has no remainder, so it is division that keeps the values small.
fn expression(dice: &mut Rng, p: &str, q: &str) -> String {
    let n = dice.u32(2..500);
    match dice.u32(..4) {
        0 => format!("({p} * {n} + {q}) / 1009"),
        1 => format!("{p} - {q} / {n}"),
        2 => format!("({p} + {n}) / 97 * 3 - {q} / 13"),
        _ => format!("{q} / 2 + {n}"),
    }
}
