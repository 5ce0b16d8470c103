//! The results as a person reads them: each failure, each hand-in's score, and the totals.

use super::results::{Failure, Results, Row};

/// A failure that many cases share names only the first few.
const MAX_CASES_NAMED: usize = 8;

/// Cases that fail in the very same way are shown together.
pub fn failures(row: &Row, cases: Option<&[String]>, color: bool) -> String {
    let mut groups: Vec<(&Failure, Vec<&str>)> = Vec::new();
    for (column, mark) in row.marks.iter().enumerate() {
        let Some(failure) = &mark.failure else { continue };
        let case = cases.map(|names| names[column].as_str());
        match groups.iter_mut().find(|(earlier, _)| *earlier == failure) {
            Some((_, names)) => names.extend(case),
            None => groups.push((failure, case.into_iter().collect())),
        }
    }
    let label = if color { "\x1b[1;31mFAIL\x1b[0m" } else { "FAIL" };
    let mut text = String::new();
    for (failure, names) in groups {
        text += &format!("{label} {}{}: {}\n", row.name, on_cases(&names), failure.verdict.name());
        for line in failure.details() {
            text += &format!("    {line}\n");
        }
        text += "\n";
    }
    text
}

fn on_cases(names: &[&str]) -> String {
    match names.split_at_checked(MAX_CASES_NAMED) {
        _ if names.is_empty() => String::new(),
        Some((first, others @ [_, ..])) => {
            format!(" on {} and {} more", first.join(", "), others.len())
        }
        Some(_) | None => format!(" on {}", names.join(", ")),
    }
}

pub fn summary(results: &Results) -> String {
    let mut text = String::new();
    if let Some(cases) = &results.cases {
        let (all, width) = (cases.len(), cases.len().to_string().len());
        for row in &results.rows {
            text += &format!("{:width$}/{all} {}\n", row.passed(), row.name);
        }
        text += "\n";
    }
    text + &format!("{} passed, {} failed\n", results.passed(), results.failed())
}
