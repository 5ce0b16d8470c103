//! Footle with a constructor, a method and a closure in every ten lines. It has no twin.

use std::io::{self, Write};

use super::{children, dice};

pub fn footle(out: &mut dyn Write, functions: usize) -> io::Result<()> {
    let mut dice = dice();
    for index in (0..functions).rev() {
        let (n, field) = (dice.u32(2..500), dice.u32(..100));
        let calls = children(index, functions, ["(x / 3), b", "a, (add(b) / 3)"]);
        writeln!(
            out,
            "function Thing{index}(a, b) {{
  this.a = a; this.b{field} = b + {n}; this.weigh = weigh{index};
}}
function weigh{index}(k) {{ return (this.a * k + this.b{field}) / 7; }}
function f{index}(a, b) {{
  var thing = new Thing{index}(a, b);
  var x = thing.weigh(3);
  function add(y) {{ return x + y; }}
  return (x + thing.weigh(apply(add, 1) / 99) + {calls}) / 99;
}}"
        )?;
    }
    writeln!(out, "function apply(f, n) {{ if (n > 0) {{ return f(n); }} return 0; }}")?;
    writeln!(out, "print(f0(1, 2));")
}
