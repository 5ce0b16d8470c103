//! Markdown tables. Each row is printed as soon as it is measured.

/// How a section fares against its two targets.
pub struct Verdict {
    pub work: &'static str,
    pub measured: String,
    pub must_reach: (&'static str, bool),
    pub aim: (&'static str, bool),
}

pub fn table(title: &str, columns: &[&str]) {
    println!("\n## {title}\n\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

pub fn row(cells: &[&str]) {
    println!("| {} |", cells.join(" | "));
}

pub fn verdicts(verdicts: &[Verdict]) {
    let judged =
        |(target, holds)| format!("{}: {target}", if holds { "Holds" } else { "**Missed**" });
    table("Targets", &["Work", "Measured", "Must reach", "Aim"]);
    for verdict in verdicts {
        row(&[verdict.work, &verdict.measured, &judged(verdict.must_reach), &judged(verdict.aim)]);
    }
}

pub fn time(seconds: f64) -> String {
    if seconds < 0.1 { format!("{:.1} ms", seconds * 1e3) } else { format!("{seconds:.2} s") }
}

pub fn memory(megabytes: f64) -> String {
    format!("{megabytes:.0} MB")
}

pub fn ratio(ratio: f64) -> String {
    let decimals = if ratio < 10.0 { 2 } else { usize::from(ratio < 100.0) };
    format!("{ratio:.decimals$}×")
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
