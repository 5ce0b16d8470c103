//! How fast programs run, compiled and interpreted.

use crate::measure::{Job, race};
use crate::programs::{APPLICATIONS, FOOTLE, ONE_LINE, Program, RECURSIVE, STATIC};
use crate::report::{Verdict, geometric_mean, ratio, row, table, time};
use crate::{Bench, Result, tools};

pub fn static_languages(bench: &Bench) -> Result<Option<Verdict>> {
    let Some(programs) = chosen(bench, STATIC) else { return Ok(None) };
    let work = "Run C4 and Mini";
    let (mean, worst) = against_java(bench, work, programs)?;
    Ok(Some(Verdict {
        work,
        measured: format!("{} Java's time; at worst {}", ratio(mean), ratio(worst)),
        must_reach: ("none over 1.12×", worst <= 1.12),
        aim: ("a mean of 0.75×", mean <= 0.75),
    }))
}

pub fn recursion(bench: &Bench) -> Result<Option<Verdict>> {
    let Some(programs) = chosen(bench, RECURSIVE) else { return Ok(None) };
    let work = "Run recursive C4 and Mini";
    let (mean, worst) = against_java(bench, work, programs)?;
    Ok(Some(Verdict {
        work,
        measured: format!("{} Java's time; at worst {}", ratio(mean), ratio(worst)),
        must_reach: ("a mean of 0.8×, and none over 1.12×", mean <= 0.8 && worst <= 1.12),
        aim: ("a mean of 0.75×", mean <= 0.75),
    }))
}

/// Gives the mean of the ratios, and the worst.
fn against_java(bench: &Bench, work: &str, programs: Vec<&Program>) -> Result<(f64, f64)> {
    table(work, &["Program", "jc", "Java", "jc's time ÷ Java's"]);
    let mut ratios = Vec::new();
    for program in programs {
        let twin = program.copy("java", program.compiled_size, &bench.folder)?;
        let classes = bench.folder.join("javac");
        Job::writing_into(&classes, tools::javac(&twin, &classes)?).run()?;
        let jobs = [compiled(bench, program)?, Job::new(tools::java(&classes)?)];
        let race = race(jobs, runs(bench, program))?;
        let [jc, java] = race.costs().map(|cost| cost.seconds);
        row(&[&program.title(), &time(jc), &time(java), &ratio(race.ratio(0, 1))]);
        ratios.push(race.ratio(0, 1));
    }
    let mean = geometric_mean(&ratios);
    row(&["Geometric mean", "", "", &ratio(mean)]);
    Ok((mean, greatest(&ratios)))
}

pub fn footle(bench: &Bench) -> Result<Option<Verdict>> {
    let Some(programs) = chosen(bench, FOOTLE) else { return Ok(None) };
    let work = "Run Footle kernels";
    table(work, &["Program", "jc", "Rhino", "Node", "Rhino's time ÷ jc's", "jc's time ÷ Node's"]);
    let (mut leads, mut lags) = (Vec::new(), Vec::new());
    for program in programs {
        let twin = program.copy("js", program.compiled_size, &bench.folder)?;
        let (rhino, node) = (Job::new(tools::rhino(&twin)?), Job::new(tools::node(&twin)?));
        let jobs = [compiled(bench, program)?, rhino, node];
        let race = race(jobs, bench.runs)?;
        let [jc, rhino, node] = race.costs().map(|cost| cost.seconds);
        let (lead, lag) = (race.ratio(1, 0), race.ratio(0, 2));
        row(&[&program.title(), &time(jc), &time(rhino), &time(node), &ratio(lead), &ratio(lag)]);
        leads.push(lead);
        lags.push(lag);
    }
    let (lead, lag, worst) = (geometric_mean(&leads), geometric_mean(&lags), greatest(&lags));
    row(&["Geometric mean", "", "", "", &ratio(lead), &ratio(lag)]);
    Ok(Some(Verdict {
        work,
        measured: format!(
            "{} Node's time; at worst {}; {} as fast as Rhino",
            ratio(lag),
            ratio(worst),
            ratio(lead)
        ),
        must_reach: ("a mean of 0.85×, and none over 1.4×", lag <= 0.85 && worst <= 1.4),
        aim: ("a mean of 0.6×", lag <= 0.6),
    }))
}

pub fn applications(bench: &Bench) -> Result<Option<Verdict>> {
    let Some(programs) = chosen(bench, APPLICATIONS) else { return Ok(None) };
    let work = "Run Footle applications";
    table(work, &["Program", "jc", "Node", "jc's time ÷ Node's"]);
    let mut lags = Vec::new();
    for program in programs {
        let twin = program.copy("js", program.compiled_size, &bench.folder)?;
        let jobs = [compiled(bench, program)?, Job::new(tools::node(&twin)?)];
        let race = race(jobs, bench.runs)?;
        let [jc, node] = race.costs().map(|cost| cost.seconds);
        row(&[&program.title(), &time(jc), &time(node), &ratio(race.ratio(0, 1))]);
        lags.push(race.ratio(0, 1));
    }
    let (mean, worst) = (geometric_mean(&lags), greatest(&lags));
    row(&["Geometric mean", "", "", &ratio(mean)]);
    Ok(Some(Verdict {
        work,
        measured: format!("{} Node's time; at worst {}", ratio(mean), ratio(worst)),
        must_reach: ("a mean of 1.1×, and none over 1.6×", mean <= 1.1 && worst <= 1.6),
        aim: ("a mean of 0.7×, and none over 1×", mean <= 0.7 && worst <= 1.0),
    }))
}

pub fn interpreter(bench: &Bench) -> Result<Option<Verdict>> {
    let Some(programs) = chosen(bench, STATIC.iter().chain(FOOTLE)) else { return Ok(None) };
    let work = "Interpret";
    table(work, &["Program", "jc", "jc's time ÷ CPython's", "÷ Lua's", "÷ LuaJIT's with `-joff`"]);
    let mut lags: [Vec<f64>; 3] = Default::default();
    for program in programs {
        let copy = |extension| program.copy(extension, program.interpreted_size, &bench.folder);
        let mut jc = tools::jc();
        jc.arg("interpret").arg(copy(program.language)?);
        let lua = copy("lua")?;
        let jobs = [jc, tools::python(&copy("py")?)?, tools::lua(&lua)?, tools::luajit(&lua)?];
        let race = race(jobs.map(Job::new), runs(bench, program))?;
        let ratios = [1, 2, 3].map(|peer| race.ratio(0, peer));
        let [python, lua, luajit] = ratios.map(ratio);
        row(&[&program.title(), &time(race.costs()[0].seconds), &python, &lua, &luajit]);
        lags.iter_mut().zip(ratios).for_each(|(lags, lag)| lags.push(lag));
    }
    let [python, lua, luajit] = lags.each_ref().map(|lags| ratio(geometric_mean(lags)));
    row(&["Geometric mean", "", &python, &lua, &luajit]);
    let worst = greatest(&lags[1]);
    Ok(Some(Verdict {
        work,
        measured: format!("{lua} Lua's time; at worst {}; {python} CPython's", ratio(worst)),
        must_reach: ("none over 1.05× Lua's", worst <= 1.05),
        aim: ("none over LuaJIT's", greatest(&lags[2]) <= 1.0),
    }))
}

/// Those that were asked for, if there are any.
fn chosen<'a>(
    bench: &Bench,
    programs: impl IntoIterator<Item = &'a Program>,
) -> Option<Vec<&'a Program>> {
    let wanted = |name| bench.programs.is_empty() || bench.programs.iter().any(|p| p == name);
    let chosen: Vec<_> = programs.into_iter().filter(|program| wanted(program.name)).collect();
    (!chosen.is_empty()).then_some(chosen)
}

/// Compiles the program, and gives the job that runs it.
fn compiled(bench: &Bench, program: &Program) -> Result<Job> {
    let source = program.copy(program.language, program.compiled_size, &bench.folder)?;
    let classes = bench.folder.join("jc");
    Job::writing_into(&classes, tools::jc_compile(&source, &classes)).run()?;
    Ok(Job::new(tools::java(&classes)?))
}

/// Start-up alone is noisy, and cheap to repeat.
fn runs(bench: &Bench, program: &Program) -> usize {
    if program.name == ONE_LINE { 10 * bench.runs } else { bench.runs }
}

fn greatest(ratios: &[f64]) -> f64 {
    ratios.iter().copied().fold(0.0, f64::max)
}
