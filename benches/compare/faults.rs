//! `jc compare` on the wrong implementations of `planted.py`, and on jc itself.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use crate::report::{row, table, time};
use crate::{Bench, Result, tools};

const JC: &str = env!("CARGO_BIN_EXE_jc");

pub fn planted(bench: &Bench) -> Result<()> {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/compare/planted.py");
    let mut python = tools::python(&script)?;
    let listing = String::from_utf8(python.output()?.stdout)?;
    let saved = bench.folder.join("reduced");
    table("Find and reduce planted faults", &["Language", "Stage", "Fault", "Time", "Lines"]);
    let mut lines = Vec::new();
    for (number, fault) in listing.lines().enumerate() {
        let [language, stage, name] = fault.split('\t').collect::<Vec<_>>()[..] else { continue };
        let (python, script) = (python.get_program().to_string_lossy(), script.to_string_lossy());
        let other = shlex::try_join([&*python, &script, &number.to_string(), JC])? + " {}";
        let mut command = compare(language, stage, &other);
        let start = Instant::now();
        let is_found = command.arg("--save").arg(&saved).output()?.status.code() == Some(1);
        let seconds = start.elapsed().as_secs_f64();
        let length =
            is_found.then(|| fs::read_to_string(&saved)).transpose()?.map(|it| it.lines().count());
        let shown = length.map_or("not found".to_owned(), |length| length.to_string());
        row(&[language, stage, &name.replace('|', "\\|"), &time(seconds), &shown]);
        lines.extend(length);
    }
    lines.sort_unstable();
    let (found, faults) = (lines.len(), listing.lines().count());
    let (median, longest) = (lines.get(found / 2).unwrap_or(&0), lines.last().unwrap_or(&0));
    println!("\nFound {found} of {faults}, in {median} lines in the median and at most {longest}.");
    no_false_alarm()
}

fn no_false_alarm() -> Result<()> {
    for language in ["c4", "mini", "footle", "expr", "calc"] {
        for (stage, own) in [("run", "interpret"), ("check", "check"), ("parse", "parse")] {
            let own = match (language, stage) {
                ("c4" | "mini", "parse") | ("expr", "run") => continue,
                ("expr", _) => "parse",
                _ => own,
            };
            let ran = compare(language, stage, &shlex::try_join([JC, own, "--strict", "{}"])?)
                .output()?;
            if !ran.status.success() {
                return Err(format!(
                    "jc disagrees with itself:\n{}",
                    String::from_utf8_lossy(&ran.stdout)
                )
                .into());
            }
        }
    }
    Ok(())
}

fn compare(language: &str, stage: &str, other: &str) -> Command {
    let mut command = tools::jc();
    command.args(["compare", "--strict", "--lang", language, "--stage", stage, "--with", other]);
    command
}
