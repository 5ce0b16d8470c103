//! Snapshots of the wrong programs in `tests/messages/LANG.txt`, each with what jc says of it.

use crate::support::{files_in, jc, root, run};

#[test]
fn snapshots() {
    let files = files_in(&root().join("tests/messages"), &["txt"]);
    assert!(!files.is_empty());
    for file in files {
        let language = file.file_stem().and_then(|stem| stem.to_str()).expect("a language");
        let cases = format!("\n{}", std::fs::read_to_string(&file).expect("a file of text"));
        let mut shown = String::new();
        for case in cases.split("\n=== ").skip(1) {
            let (title, program) = case.split_once('\n').unwrap_or((case, ""));
            let program = program.trim_end_matches('\n');
            let strict = title.contains("--strict").then_some("--strict");
            let checked = run(jc(["check", "--lang", language, "-"]).args(strict), program);
            assert!(checked.status <= 1 && !checked.errors.is_empty(), "{title}: {checked:#?}");
            shown += &format!("=== {title}\n{program}\n---\n{}", checked.errors);
        }
        insta::assert_snapshot!(language, shown);
    }
}
