//! Holds the code to the boundaries that `docs/architecture.md` states.

use std::path::PathBuf;

use crate::support::root;

/// Each Rust file below the folder, and its text up to its tests.
fn sources(folder: PathBuf) -> Vec<(PathBuf, String)> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder).expect("a folder") {
        let path = entry.expect("an entry").path();
        let name = path.to_string_lossy();
        if path.is_dir() {
            found.extend(sources(path));
        } else if name.ends_with(".rs") && !name.ends_with("tests.rs") {
            let text = std::fs::read_to_string(&path).expect("a source");
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
            found.push((path, code.to_owned()));
        }
    }
    found
}

fn assert_never_names(folder: &str, forbidden: &[impl AsRef<str>]) {
    for (path, code) in sources(root().join(folder)) {
        for name in forbidden.iter().map(AsRef::as_ref) {
            assert!(!code.contains(name), "{} names {name}", path.display());
        }
    }
}

#[test]
fn only_the_shells_touch_the_world() {
    let world =
        ["std::fs", "std::env", "std::process", "std::thread", "std::time", "libc::", "shells::"];
    assert_never_names("src/core", &world);
    assert_never_names("src/tools", &world);
    assert_never_names("src/core", &["tools::"]);
}

#[test]
fn each_part_of_the_core_uses_only_what_the_table_allows() {
    let page = std::fs::read_to_string(root().join("docs/architecture.md")).expect("the page");
    let table = page.split("| In `src/core` |").nth(1).expect("the table");
    let rows: Vec<Vec<&str>> = (table.lines().skip(2).take_while(|row| !row.is_empty()))
        .map(|row| row.split('|').map(|cell| cell.trim().trim_matches('`')).collect())
        .collect();
    assert!(rows.len() > 5);
    for row in &rows {
        let (part, allowed) = (row[1], row[3].split("`, `").collect::<Vec<_>>());
        let others = rows.iter().map(|row| row[1]).filter(|&other| other != part);
        let forbidden: Vec<String> = others
            .filter(|other| *other != "source" && !allowed.contains(other))
            .map(|other| format!("core::{other}"))
            .collect();
        assert_never_names(&format!("src/core/{part}"), &forbidden);
    }
}
