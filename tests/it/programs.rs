//! Runs every program that carries its own expectations: the tests', the examples and the manual's.

use crate::support::expectation::check_program;
use crate::support::{Folder, check_all, files_in, root};

const EXTENSIONS: [&str; 4] = ["c4", "mini", "footle", "xml"];

fn check_folder(folder: &str) {
    check_all(&files_in(&root().join(folder), &EXTENSIONS), |path| check_program(path));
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

#[test]
fn in_the_manual() {
    let (folder, mut programs) = (Folder::new(), Vec::new());
    for page in files_in(&root().join("docs"), &["md"]).into_iter().chain(files_in(root(), &["md"]))
    {
        let text = std::fs::read_to_string(&page).expect("a page of text");
        let name = page.file_stem().expect("a name").display();
        for (number, block) in text.split("\n```").skip(1).step_by(2).enumerate() {
            if let Some((language @ ("c4" | "mini" | "footle"), program)) = block.split_once('\n') {
                programs.push(folder.write(&format!("{name}-{number}.{language}"), program));
            }
        }
    }
    check_all(&programs, |path| check_program(path));
}
