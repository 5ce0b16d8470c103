//! How fast jc compiles. These sections have no named programs, so asking for one skips them.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::generated::{self, Syntax};
use crate::measure::{Cost, Job, agree, race};
use crate::report::{Verdict, memory, ratio, row, table, time};
use crate::{Bench, Result, programs, tools};

const FUNCTIONS: usize = 10_000;

pub fn small(bench: &Bench) -> Result<Option<Verdict>> {
    if !bench.programs.is_empty() {
        return Ok(None);
    }
    let work = "Compile 10 lines";
    let (source, twin) = (programs::path("ten_lines.c4"), programs::path("ten_lines.java"));
    let [jc, javac, ecj] = race(jvm_compilers(bench, &source, &twin)?, bench.runs)?;
    agree(&mut jvm_programs(bench)?)?;

    table(work, &["Compiler", "Time", "Time ÷ jc's"]);
    for (name, cost) in [("jc", jc), ("javac", javac), ("ecj", ecj)] {
        row(&[name, &time(cost.seconds), &ratio(cost.seconds / jc.seconds)]);
    }
    let lead = lead(jc, javac, ecj);
    Ok(Some(Verdict {
        work,
        measured: format!("{} as fast as the faster of javac and ecj", ratio(lead)),
        must_reach: ("100×", lead >= 100.0),
        aim: ("300×", lead >= 300.0),
    }))
}

pub fn large(bench: &Bench) -> Result<Option<Verdict>> {
    if !bench.programs.is_empty() {
        return Ok(None);
    }
    let work = "Compile 100,000 lines";
    let source = generate(bench, "large.c4", &generated::C4, FUNCTIONS)?;
    let twin = generate(bench, "large.java", &generated::JAVA, FUNCTIONS)?;
    let (tcc, tcc_program) = c_twin(bench, FUNCTIONS)?;
    let [jc, javac, ecj] = jvm_compilers(bench, &source, &twin)?;
    let [jc, javac, ecj, tcc] = race([jc, javac, ecj, tcc], bench.runs)?;
    let [jc_program, javac_program, ecj_program] = jvm_programs(bench)?;
    agree(&mut [jc_program, javac_program, ecj_program, tcc_program])?;

    table(work, &["Compiler", "Time", "Time ÷ jc's", "Peak memory"]);
    for (name, cost) in [("jc", jc), ("javac", javac), ("ecj", ecj), ("tcc", tcc)] {
        let relative = ratio(cost.seconds / jc.seconds);
        row(&[name, &time(cost.seconds), &relative, &memory(cost.megabytes)]);
    }
    let lead = lead(jc, javac, ecj);
    Ok(Some(Verdict {
        work,
        measured: format!(
            "{} as fast as the faster of javac and ecj, in {}; {} tcc's time",
            ratio(lead),
            memory(jc.megabytes),
            ratio(jc.seconds / tcc.seconds)
        ),
        must_reach: ("15×, in under 200 MB", lead >= 15.0 && jc.megabytes < 200.0),
        aim: ("tcc's time", jc.seconds <= tcc.seconds),
    }))
}

pub fn scaling(bench: &Bench) -> Result<Option<Verdict>> {
    if !bench.programs.is_empty() {
        return Ok(None);
    }
    let work = "Compile ten times as much";
    let large = generate(bench, "large.c4", &generated::C4, FUNCTIONS)?;
    let huge = generate(bench, "huge.c4", &generated::C4, 10 * FUNCTIONS)?;
    let classes = bench.folder.join("jc");
    let job = |source| Job::writing_into(&classes, tools::jc_compile(source, &classes));
    let [large, huge] = race([job(&large), job(&huge)], bench.runs)?;
    // The classes that remain are those of the last job.
    let (mut tcc, tcc_program) = c_twin(bench, 10 * FUNCTIONS)?;
    tcc.run()?;
    agree(&mut [Job::new(tools::java(&classes)?), tcc_program])?;

    let (slower, bigger) = (huge.seconds / large.seconds, huge.megabytes / large.megabytes);
    table(work, &["Lines", "Time", "Peak memory"]);
    row(&["100,000", &time(large.seconds), &memory(large.megabytes)]);
    row(&["1,000,000", &time(huge.seconds), &memory(huge.megabytes)]);
    Ok(Some(Verdict {
        work,
        measured: format!("{} the time, {} the memory", ratio(slower), ratio(bigger)),
        must_reach: ("at most 12×", slower.max(bigger) <= 12.0),
        aim: ("at most 10×", slower.max(bigger) <= 10.0),
    }))
}

fn lead(jc: Cost, javac: Cost, ecj: Cost) -> f64 {
    javac.seconds.min(ecj.seconds) / jc.seconds
}

fn generate(bench: &Bench, file: &str, syntax: &Syntax, functions: usize) -> Result<PathBuf> {
    let path = bench.folder.join(file);
    generated::write(&path, syntax, functions)?;
    Ok(path)
}

fn class_folders(bench: &Bench) -> [PathBuf; 3] {
    ["jc", "javac", "ecj"].map(|name| bench.folder.join(name))
}

fn jvm_compilers(bench: &Bench, source: &Path, twin: &Path) -> Result<[Job; 3]> {
    let [jc, javac, ecj] = class_folders(bench);
    Ok([
        Job::writing_into(&jc, tools::jc_compile(source, &jc)),
        Job::writing_into(&javac, tools::javac(twin, &javac)?),
        Job::writing_into(&ecj, tools::ecj(twin, &ecj)?),
    ])
}

/// What [`jvm_compilers`] wrote.
fn jvm_programs(bench: &Bench) -> Result<[Job; 3]> {
    let [jc, javac, ecj] = class_folders(bench);
    Ok([tools::java(&jc)?, tools::java(&javac)?, tools::java(&ecj)?].map(Job::new))
}

/// The job that compiles the C twin, and the job that runs it.
fn c_twin(bench: &Bench, functions: usize) -> Result<(Job, Job)> {
    let source = generate(bench, "twin.c", &generated::C, functions)?;
    let folder = bench.folder.join("tcc");
    let executable = folder.join("twin");
    let compile = Job::writing_into(&folder, tools::tcc(&source, &executable)?);
    Ok((compile, Job::new(Command::new(executable))))
}
