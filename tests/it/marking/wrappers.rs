//! The two scripts of the manual, called as courses' harnesses call them.

use std::path::Path;
use std::process::Command;

use super::folder_with;
use crate::support::{Folder, Run, java, root, run};

/// It draws a warning, and returns 3.
const GOOD: &str = "int f(bool b) { if (b) return 1; else {} }
                    int main() { printInt(readInt() + 1); return 3; }";

fn call(wrapper: &str, folder: &Folder, program: &str) -> Run {
    let page = std::fs::read_to_string(root().join("docs/marking.md")).expect("the page");
    let heading = format!("sh\n#!/bin/sh\n# {wrapper}\n");
    let script =
        page.split("```").find_map(|block| block.strip_prefix(&heading)).expect("the script");
    let executables = Path::new(env!("CARGO_BIN_EXE_jc")).parent().expect("a folder");
    let search_path =
        format!("{}:{}", executables.display(), std::env::var("PATH").unwrap_or_default());
    let mut shell = Command::new("sh");
    shell.args(["-c", script, wrapper, program]).env("PATH", search_path);
    run(shell.current_dir(folder.path()), "41")
}

#[test]
fn the_one_for_interpreters_prints_the_kind_of_error_and_nothing_else() {
    let programs = [
        ("good.cc", GOOD, "42\n", 0),
        ("one.cc", "int main() { return 1; }", "", 0),
        ("bad.cc", "int main() { return true; }", "TYPE ERROR\n", 1),
        ("unset.cc", "int main() { int x; printInt(1); return x; }", "1\nINTERPRETER ERROR\n", 1),
    ];
    for (name, text, output, status) in programs {
        let ran = call("lab2", &folder_with(&[(name, text)]), name);
        assert_eq!(ran, Run { status, output: output.to_owned(), errors: String::new() });
    }
}

#[test]
fn the_one_for_compilers_puts_the_class_beside_its_source() {
    for name in ["core005", "boolean", "if-else"] {
        let source = format!("a path/{name}.cc");
        let folder = folder_with(&[(&source, GOOD)]);
        assert_eq!(call("lab3", &folder, &source).errors, "");
        assert!(folder.path().join(format!("a path/{name}.class")).is_file());
        let ran = run(java(["-cp", "a path", name]).current_dir(folder.path()), "41");
        assert_eq!(ran.success(), "42\n");
    }
}
