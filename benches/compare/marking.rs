//! `jc test` on a class's hand-ins.

use std::fs;

use crate::measure::{Job, race};
use crate::report::{ratio, row, table, time};
use crate::{Bench, Result, tools};

const HAND_INS: u64 = 100;
const CASES: u64 = 20;

pub fn class(bench: &Bench) -> Result<()> {
    let (cases, hand_ins) = (bench.folder.join("cases"), bench.folder.join("handins"));
    fs::create_dir(&cases)?;
    fs::create_dir(&hand_ins)?;
    for case in 1..=CASES {
        let last = 10 * case;
        fs::write(cases.join(format!("{case}.in")), format!("{last}\n"))?;
        let sum_of_squares = last * (last + 1) * (2 * last + 1) / 6;
        fs::write(cases.join(format!("{case}.out")), format!("{sum_of_squares}\n"))?;
    }
    for student in 0..HAND_INS {
        fs::write(hand_ins.join(format!("{student}.c4")), hand_in(student))?;
    }

    // A job must exit with 0, so every run has passed.
    let (mut shared, mut alone) = (tools::jc(), tools::jc_on_one_core()?);
    for command in [&mut shared, &mut alone] {
        command.args(["test", "--cases"]).arg(&cases).arg(&hand_ins);
    }
    let race = race([shared, alone].map(Job::new), bench.runs)?;
    let ([shared, alone], gain) = (race.costs(), race.ratio(1, 0));
    table("Mark 100 hand-ins on 20 cases", &["On all cores", "On one", "Gain"]);
    row(&[&time(shared.seconds), &time(alone.seconds), &ratio(gain)]);
    Ok(())
}

fn hand_in(student: u64) -> String {
    format!(
        "def square(int n) -> int {{ return n * n; }}
def main() -> int {{
  var int last = read();
  var int sum = {student};
  while (last > 0) {{
    sum = sum + square(last);
    last = last - 1;
  }}
  print(sum - {student});
  return 0;
}}
"
    )
}
