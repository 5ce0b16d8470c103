//! Words the report on the grammars that LALRPOP refused.

use std::path::Path;

use super::grammar::conflicts::report::{Finding, counted};

/// With the closing lines and cargo's own, a failed build stays under 100 lines.
const MAX_LINES: usize = 72;
const MAX_PLACES: usize = 6;
const MAX_HELP_LINES: usize = 24;
const MAX_EXCERPT_LINES: usize = 12;

/// What is wrong with one grammar.
pub struct Failure {
    file: String,
    errors: Vec<Error>,
    lalrpop_log: String,
}

struct Error {
    short: String,
    full: String,
}

impl Failure {
    /// `text` is that of the file.
    pub fn conflicts(file: &str, text: &str, findings: &[Finding], log: String) -> Self {
        let error = |finding: &Finding| {
            let each: String = finding.conflicts.iter().map(|line| format!("  {line}\n")).collect();
            let full = finding.render(file, text, usize::MAX, usize::MAX) + &each;
            Error { short: finding.render(file, text, MAX_PLACES, MAX_HELP_LINES), full }
        };
        Self {
            file: file.to_owned(),
            errors: findings.iter().map(error).collect(),
            lalrpop_log: log,
        }
    }

    /// Passes on LALRPOP's own message, in the layout of ours.
    pub fn invalid(file: &str, log: String) -> Self {
        let mut lines = log.lines().filter(|line| !line.trim().is_empty());
        let first = lines.next().unwrap_or("LALRPOP stopped without a message");
        // `FILE:LINE:COLUMN: LINE:COLUMN error: MESSAGE`
        let (place, message) = match first.split_once(" error: ") {
            Some((span, message)) => {
                (span.rsplit_once(": ").map_or(span, |(from, _)| from), message)
            }
            None => (file, first.trim_start_matches("Error: ").trim_start_matches("error: ")),
        };
        let excerpt: String = lines.take(MAX_EXCERPT_LINES).map(|l| format!("    {l}\n")).collect();
        let text = format!("error: {message}\n  --> {place}\n{excerpt}");
        let errors = vec![Error { short: text.clone(), full: text }];
        Self { file: file.to_owned(), errors, lalrpop_log: log }
    }
}

/// As many errors as fit, with each grammar's first before any grammar's second.
pub fn short(failures: &[Failure], full_report: &Path) -> String {
    let mut errors = Vec::new();
    for (file, failure) in failures.iter().enumerate() {
        errors.extend(failure.errors.iter().enumerate().map(|(rank, e)| (rank, file, &e.short)));
    }
    let total = errors.len();
    errors.sort();
    let mut lines = 0;
    errors.retain(|(.., text)| {
        lines += text.lines().count() + 1;
        lines <= MAX_LINES
    });
    errors.sort_by_key(|&(rank, file, _)| (file, rank));

    let mut text: String = errors.iter().map(|(.., text)| format!("{text}\n")).collect();
    if errors.len() < total {
        text += &format!("{} not shown\n", counted(total - errors.len(), "more error"));
    }
    text + &format!("full report: {}\n", full_report.display())
}

pub fn full(failures: &[Failure]) -> String {
    let errors = failures.iter().flat_map(|failure| &failure.errors);
    let mut text: String = errors.map(|error| format!("{}\n", error.full)).collect();
    for Failure { file, lalrpop_log, .. } in failures {
        text += &format!("==== LALRPOP's own output for {file} ====\n");
        text += "Its conflicts may include false ones, and it is cut off if it takes long.\n\n";
        text += &format!("{lalrpop_log}\n");
    }
    text
}
