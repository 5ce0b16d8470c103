//! How fast jc compiles. These sections have no named programs, so asking for one skips them.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::generated::{self, Generator, footle, mini, plain, pointers};
use crate::measure::{Job, agree, race};
use crate::report::{Verdict, memory, ratio, row, table, time};
use crate::{Bench, Result, programs, tools};

const FUNCTIONS: usize = 10_000;
const FILES: usize = 2000;

/// A compile takes so little time that it can be repeated more often than a run.
const REPEATS: usize = 7;

pub fn small(bench: &Bench) -> Result<Option<Verdict>> {
    if !bench.programs.is_empty() {
        return Ok(None);
    }
    let work = "Compile 10 lines";
    let (source, twin) = (programs::path("ten_lines.c4"), programs::path("ten_lines.java"));
    let race = race(jvm_compilers(bench, &source, &twin)?, 3 * bench.runs)?;
    let [jc, javac, ecj] = race.costs();
    agree(&mut jvm_programs(bench)?)?;

    table(work, &["Compiler", "Time", "Time ÷ jc's"]);
    for (name, cost) in [("jc", jc), ("javac", javac), ("ecj", ecj)] {
        row(&[name, &time(cost.seconds), &ratio(cost.seconds / jc.seconds)]);
    }
    let lead = race.ratio(1, 0);
    Ok(Some(Verdict {
        work,
        measured: format!("{} as fast as javac", ratio(lead)),
        must_reach: ("200×", lead >= 200.0),
        aim: ("400×", lead >= 400.0),
    }))
}

pub fn large(bench: &Bench) -> Result<Option<Verdict>> {
    if !bench.programs.is_empty() {
        return Ok(None);
    }
    let work = "Compile 100,000 lines";
    let twins: [(&str, Generator, Generator); 3] = [
        ("plain.c4", plain::c4, plain::c),
        ("plain.mini", mini::mini, mini::c),
        ("pointers.c4", pointers::c4, pointers::c),
    ];
    table(work, &["Program", "jc", "Peak memory", "tcc", "jc's time ÷ tcc's"]);
    let mut lags = Vec::new();
    for (file, program, twin) in twins {
        let source = generate(bench, file, program, FUNCTIONS)?;
        let (tcc, tcc_program) = c_twin(bench, twin, FUNCTIONS)?;
        let race = race([jc_job(bench, &source), tcc], REPEATS * bench.runs)?;
        agree(&mut [jc_program(bench)?, tcc_program])?;
        let ([jc, tcc], lag) = (race.costs(), race.ratio(0, 1));
        row(&[file, &time(jc.seconds), &memory(jc.megabytes), &time(tcc.seconds), &ratio(lag)]);
        lags.push(lag);
    }
    against_java(bench)?;
    let (plain, pointers) = (lags[0].max(lags[1]), lags[2]);
    Ok(Some(Verdict {
        work,
        measured: format!("{} tcc's time; {} with pointers", ratio(plain), ratio(pointers)),
        must_reach: ("2.2×; 3× with pointers", plain <= 2.2 && pointers <= 3.0),
        aim: ("tcc's time", plain.max(pointers) <= 1.0),
    }))
}

fn against_java(bench: &Bench) -> Result<()> {
    let source = generate(bench, "plain.c4", plain::c4, FUNCTIONS)?;
    let twin = generate(bench, "plain.java", plain::java, FUNCTIONS)?;
    let race = race(jvm_compilers(bench, &source, &twin)?, bench.runs)?;
    agree(&mut jvm_programs(bench)?)?;
    table("The plain program, to class files", &["Compiler", "Time", "Time ÷ jc's", "Peak memory"]);
    for (job, (name, cost)) in ["jc", "javac", "ecj"].into_iter().zip(race.costs()).enumerate() {
        row(&[name, &time(cost.seconds), &ratio(race.ratio(job, 0)), &memory(cost.megabytes)]);
    }
    Ok(())
}

pub fn large_footle(bench: &Bench) -> Result<Option<Verdict>> {
    if !bench.programs.is_empty() {
        return Ok(None);
    }
    let work = "Compile 100,000 lines of Footle";
    let source = generate(bench, "objects.footle", footle::footle, FUNCTIONS)?;
    let (tcc, _) = c_twin(bench, plain::c, FUNCTIONS)?;
    let compiles = race([jc_job(bench, &source), tcc], REPEATS * bench.runs)?;
    let classes = std::fs::read_dir(bench.folder.join("jc"))?.count();
    let mut interpreter = tools::jc();
    interpreter.arg("interpret").arg(&source);
    let runs = race([jc_program(bench)?, Job::new(interpreter)], bench.runs)?;

    let ([jc, _], lag) = (compiles.costs(), compiles.ratio(0, 1));
    let columns =
        ["jc", "Peak memory", "Time ÷ tcc's", "Class files", "`java Main` ÷ `jc interpret`"];
    table(work, &columns);
    let (count, running) = (classes.to_string(), ratio(runs.ratio(0, 1)));
    row(&[&time(jc.seconds), &memory(jc.megabytes), &ratio(lag), &count, &running]);
    Ok(Some(Verdict {
        work,
        measured: format!("{} tcc's time, in {classes} class files", ratio(lag)),
        must_reach: ("7×, in 3,000", lag <= 7.0 && classes <= 3000),
        aim: ("3×, in 300", lag <= 3.0 && classes <= 300),
    }))
}

/// The peer is jc itself, held to one core.
pub fn many_files(bench: &Bench) -> Result<Option<Verdict>> {
    if !bench.programs.is_empty() {
        return Ok(None);
    }
    let work = "Check 2,000 files of 100 lines";
    let (mut shared, mut alone) = (tools::jc(), tools::jc_on_one_core()?);
    let mut arguments = vec![PathBuf::from("check")];
    for number in 0..FILES {
        arguments.push(generate(bench, &format!("{number}.c4"), plain::c4, 10)?);
    }
    shared.args(&arguments);
    alone.args(&arguments);
    let race = race([shared, alone].map(Job::new), REPEATS * bench.runs)?;
    let ([shared, alone], gain) = (race.costs(), race.ratio(1, 0));
    table(work, &["On all cores", "On one", "Gain"]);
    row(&[&time(shared.seconds), &time(alone.seconds), &ratio(gain)]);
    let cores = std::thread::available_parallelism()?.get() as f64;
    Ok(Some(Verdict {
        work,
        measured: format!("{} as fast on {cores} cores as on one", ratio(gain)),
        must_reach: ("faster", gain > 1.0),
        aim: ("nine tenths of the cores", gain >= 0.9 * cores),
    }))
}

pub fn scaling(bench: &Bench) -> Result<Option<Verdict>> {
    if !bench.programs.is_empty() {
        return Ok(None);
    }
    let work = "Compile ten times as much";
    let large = generate(bench, "large.c4", plain::c4, FUNCTIONS)?;
    let huge = generate(bench, "huge.c4", plain::c4, 10 * FUNCTIONS)?;
    let race = race([jc_job(bench, &large), jc_job(bench, &huge)], 3 * bench.runs)?;
    // The classes that remain are those of the last job.
    let (mut tcc, tcc_program) = c_twin(bench, plain::c, 10 * FUNCTIONS)?;
    tcc.run()?;
    agree(&mut [jc_program(bench)?, tcc_program])?;

    let [large, huge] = race.costs();
    let (slower, bigger) = (race.ratio(1, 0), huge.megabytes / large.megabytes);
    table(work, &["Lines", "Time", "Peak memory"]);
    row(&["100,000", &time(large.seconds), &memory(large.megabytes)]);
    row(&["1,000,000", &time(huge.seconds), &memory(huge.megabytes)]);
    Ok(Some(Verdict {
        work,
        measured: format!("{} the time, {} the memory", ratio(slower), ratio(bigger)),
        must_reach: ("at most 11×", slower.max(bigger) <= 11.0),
        aim: ("at most 10×", slower.max(bigger) <= 10.0),
    }))
}

fn generate(bench: &Bench, file: &str, generator: Generator, functions: usize) -> Result<PathBuf> {
    let path = bench.folder.join(file);
    generated::write(&path, generator, functions)?;
    Ok(path)
}

fn jc_job(bench: &Bench, source: &Path) -> Job {
    let classes = bench.folder.join("jc");
    Job::writing_into(&classes, tools::jc_compile(source, &classes))
}

/// What [`jc_job`] wrote.
fn jc_program(bench: &Bench) -> Result<Job> {
    Ok(Job::new(tools::java(&bench.folder.join("jc"))?))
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
fn c_twin(bench: &Bench, twin: Generator, functions: usize) -> Result<(Job, Job)> {
    let source = generate(bench, "twin.c", twin, functions)?;
    let folder = bench.folder.join("tcc");
    let executable = folder.join("twin");
    let compile = Job::writing_into(&folder, tools::tcc(&source, &executable)?);
    Ok((compile, Job::new(Command::new(executable))))
}
