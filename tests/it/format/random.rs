//! The formatter's promises, on random programs with comments in their gaps.

use std::fs;
use std::path::{Path, PathBuf};

use fastrand::Rng;

use super::sentences;
use crate::support::{Folder, check_all, files_in, jc, root, run};

const SPACES: [&str; 6] = [" ", " ", "\t", "\n", "\n\n", "  \n \n\n"];
const COMMENTS: [&str; 5] = [
    "/* a */",
    "/**/",
    "// b ( \" ",
    "/* c\n\n   é */",
    "/* a remark that is long enough to matter */",
];

/// A text, and the tokens and comments that it was made of.
struct Case {
    path: PathBuf,
    parts: Vec<&'static str>,
}

fn count() -> u64 {
    std::env::var("JC_RANDOM_COUNT").map_or(120, |count| count.parse().expect("a number"))
}

/// A quarter of the cases have no comments, and a quarter have some in every gap.
fn case(folder: &Folder, language: &str, seed: u64) -> Case {
    let mut rng = Rng::with_seed(seed);
    let has_comments = !matches!(language, "expr" | "calc");
    let percent = if has_comments { [0, 3, 20, 100][seed as usize % 4] } else { 0 };
    let (mut text, mut parts) = (String::new(), Vec::new());
    for token in sentences::generate(language, &mut rng).into_iter().chain([""]) {
        let comments = if rng.u32(..100) < percent { rng.usize(1..=2) } else { 0 };
        let mut next: Vec<&str> =
            (0..comments).map(|_| COMMENTS[rng.usize(..COMMENTS.len())]).collect();
        next.push(token);
        for part in next {
            text += part;
            text += if part.starts_with("//") { "\n" } else { "" };
            text += SPACES[rng.usize(..SPACES.len())];
            parts.push(part);
        }
    }
    Case { path: folder.write(&format!("{seed}.{language}"), text), parts }
}

/// What the parser makes of a file, with and without `--strict`.
fn reading(path: &Path) -> (String, i32) {
    (
        run(jc(["parse"]).arg(path), "").success(),
        run(jc(["parse", "--strict"]).arg(path), "").status,
    )
}

fn check_text(text: &str, parts: &[&str]) -> Result<(), String> {
    let mut rest = text;
    for part in parts {
        let gap = &rest[..rest.len() - rest.trim_start().len()];
        if gap.contains("\n\n\n") || gap.contains(" \n") || gap.contains('\t') {
            return Err(format!("the gap before {part:?} is {gap:?}"));
        }
        rest = rest.trim_start().strip_prefix(part).ok_or(format!("{part:?} is lost"))?;
    }
    if !rest.is_empty() {
        return Err(format!("{rest:?} is new"));
    }
    // Between the tokens of a type, or of a run of prefix operators, no line can end.
    let can_break =
        |line: &str| line.trim_start().contains([',', '+', '.']) && !line.contains("->");
    let has_comments = parts.iter().any(|part| COMMENTS.contains(part));
    match text.lines().find(|line| line.chars().count() > 100 && can_break(line)) {
        Some(line) if !has_comments => Err(format!("this line is too long: {line}")),
        _ => Ok(()),
    }
}

fn check(language: &str) {
    let folder = Folder::new();
    let cases: Vec<Case> = (0..count()).map(|seed| case(&folder, language, seed)).collect();
    let paths = || cases.iter().map(|case| &case.path);
    // These take a process each, so only the first are compared.
    let readings = || paths().take(16).map(|path| reading(path)).collect::<Vec<_>>();
    let before = readings();
    run(jc(["fmt"]).args(paths()), "").success();
    run(jc(["fmt", "--check"]).args(paths()), "").success();
    assert_eq!(readings(), before);
    check_all(&cases, |Case { path, parts }| {
        let text = fs::read_to_string(path).expect("the file is still there");
        check_text(&text, parts).map_err(|fault| format!("{}: {fault}\n{text}", path.display()))
    });
}

#[test]
fn c4() {
    check("c4");
}

#[test]
fn mini() {
    check("mini");
}

#[test]
fn footle() {
    check("footle");
}

#[test]
fn expr() {
    check("expr");
}

#[test]
fn calc() {
    check("calc");
}

#[test]
fn a_strict_program_stays_strict() {
    let folder = Folder::new();
    let mut paths = Vec::new();
    for language in ["c4", "mini", "footle"] {
        for path in files_in(&root().join("tests/programs").join(language), &[language]) {
            // Their comments say what to expect, and are an extension.
            let text = fs::read_to_string(&path).unwrap();
            let code: Vec<&str> = text.lines().filter_map(|line| line.split("//").next()).collect();
            let copy = folder.write(&path.file_name().unwrap().to_string_lossy(), code.join(" "));
            if run(jc(["check", "--strict"]).arg(&copy), "").status == 0 {
                paths.push(copy);
            }
        }
    }
    assert!(paths.len() > 50, "only {} are strict", paths.len());
    run(jc(["fmt", "--strict"]).args(&paths), "").success();
    run(jc(["check", "--strict"]).args(&paths), "").success();
}
