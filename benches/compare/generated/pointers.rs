//! C4 with a reference parameter, an array and a pointer in every function, and the same in C.

use std::io::{self, Write};

use super::plain::expression;
use super::{C_OPENING, children, dice};

pub fn c4(out: &mut dyn Write, functions: usize) -> io::Result<()> {
    let mut dice = dice();
    for index in (0..functions).rev() {
        let [first, second] = [0, 1].map(|_| expression(&mut dice, "a", "r"));
        let calls = children(index, functions, ["a % 100, x", "x % 100, v[1]"]);
        writeln!(
            out,
            "def f{index}(int a, int& r) -> int {{
  var int[] v = [a, r, {first}, 7];
  var int* p = &v[0];
  var int x = {second};
  while (p < &v[3]) {{
    x = (x + *p) % 1009; p = p + 1;
  }}
  r = (r + v[2] + *p) % 1009;
  return ({calls}) % 10007 + a;
}}"
        )?;
    }
    writeln!(out, "def main() -> int {{ var int r = 2; print(f0(1, r)); print(r); return 0; }}")
}

pub fn c(out: &mut dyn Write, functions: usize) -> io::Result<()> {
    let mut dice = dice();
    out.write_all(C_OPENING.as_bytes())?;
    for index in (0..functions).rev() {
        let [first, second] = [0, 1].map(|_| expression(&mut dice, "a", "*r"));
        // tcc evaluates operands from left to right, as C4 does.
        let calls = children(index, functions, ["a % 100, &x", "x % 100, &v[1]"]);
        writeln!(
            out,
            "int f{index}(int a, int *r) {{
  int v[] = {{a, *r, {first}, 7}};
  int *p = &v[0];
  int x = {second};
  while (p < &v[3]) {{
    x = (x + *p) % 1009; p = p + 1;
  }}
  *r = (*r + v[2] + *p) % 1009;
  return ({calls}) % 10007 + a;
}}"
        )?;
    }
    writeln!(out, r#"int main(void) {{ int r = 2, n = f0(1, &r); printf("%d\n%d\n", n, r); }}"#)
}
