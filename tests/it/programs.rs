//! Runs every program that carries its own expectations: the tests' and the examples.

use crate::support::expectation::check_programs;
use crate::support::{files_in, root};

const EXTENSIONS: [&str; 4] = ["c4", "mini", "footle", "xml"];

fn check_folder(folder: &str) {
    check_programs(&files_in(&root().join(folder), &EXTENSIONS));
}

#[test]
fn c4() {
    check_folder("tests/programs/c4");
}

#[test]
fn mini() {
    check_folder("tests/programs/mini");
}

#[test]
fn footle() {
    check_folder("tests/programs/footle");
}

#[test]
fn examples() {
    check_folder("examples");
}
