//! Holds programs to their comments, by `jc test`, and checks what that command does not look at.

use std::path::{Path, PathBuf};

use super::{Folder, agreed_run, check_all, classes, compiled_run, files_in, jc, run};

/// Short enough to cut nearly every statement into a method of its own.
const TINY_METHODS: &str = "--split-at=40";

/// The text of each comment with this key, such as `input`.
fn notes<'a>(program: &'a str, key: &str) -> Vec<&'a str> {
    let (in_code, in_xml) = (format!("// {key}:"), format!("<!-- {key}:"));
    let found =
        program.lines().filter_map(|line| line.split_once(&in_code).or(line.split_once(&in_xml)));
    found.map(|(_, text)| text.strip_prefix(' ').unwrap_or(text).trim_end_matches(" -->")).collect()
}

pub fn input_of(program: &str) -> String {
    notes(program, "input").into_iter().flat_map(|line| [line, "\n"]).collect()
}

pub fn compiles(program: &str) -> bool {
    notes(program, "expect error").is_empty()
}

/// Each program runs in the interpreter, on the JVM, and there again in tiny methods.
#[track_caller]
pub fn check_programs(paths: &[PathBuf]) {
    let options = ["test", "--engine=both", "--allow-c", "--time-limit=600"];
    let tested = run(jc(options).args(paths), "");
    let all_pass = format!("{} passed, 0 failed\n", paths.len());
    assert!(tested.status == 0 && tested.output == all_pass, "{}{}", tested.output, tested.errors);
    check_all(paths, |path| {
        check_classes(path).map_err(|fault| format!("{}: {fault}", path.display()))
    });
}

/// The class files must be well-formed, and under plain `java` give the interpreter's very trace.
fn check_classes(path: &Path) -> Result<(), String> {
    let program = std::fs::read_to_string(path).map_err(|error| error.to_string())?;
    if !compiles(&program) {
        return Ok(());
    }
    let input = input_of(&program);
    let mut flags: Vec<&str> =
        notes(&program, "flags").into_iter().flat_map(str::split_whitespace).collect();
    flags.push("--quiet");
    let ran = run(jc(["interpret"]).args(&flags).arg(path), &input);
    if ran.errors.is_empty() {
        let folder = Folder::new();
        run(jc(&flags).arg(path).arg("-d").arg(folder.path()), "").success();
        for file in files_in(folder.path(), &["class"]) {
            classes::check(&std::fs::read(file).expect("a class file"))?;
        }
    } else {
        let name = path.file_name().unwrap_or_default().display();
        if !ran.errors.starts_with(&format!("{name}:")) {
            return Err(format!("the error does not name the file: {}", ran.errors));
        }
        agreed_run(path, &flags, &input, &[])?;
    }
    flags.push(TINY_METHODS);
    match compiled_run(path, &flags, &input, &[])? {
        (_, split) if ran.is_matched_by(&split) => Ok(()),
        (_, split) => Err(format!("with {TINY_METHODS}, {ran:#?} becomes {split:#?}")),
    }
}
