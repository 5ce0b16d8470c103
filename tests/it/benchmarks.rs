//! Keeps the programs of `cargo bench` valid, since no other test runs them.

use crate::support::{check_all, files_in, jc, root, run};

#[test]
fn every_benchmark_program_checks_without_a_warning() {
    let programs = files_in(&root().join("benches/programs"), &["c4", "mini", "footle"]);
    check_all(&programs, |path| {
        let checked = run(jc(["check"]).arg(path), "");
        if checked.status == 0 && checked.errors.is_empty() { Ok(()) } else { Err(checked.errors) }
    });
}
