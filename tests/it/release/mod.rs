//! The promise to users: what worked with a release still works. The corpus is in `tests/release`.

mod library;
mod session;
mod transcript;

use std::path::PathBuf;

use crate::support::{files_in, jc, root, run};

fn corpus() -> PathBuf {
    root().join("tests/release")
}

mod transcripts {
    use super::session::replay;

    #[test]
    fn programs() {
        replay("programs.txt");
    }

    #[test]
    fn commands() {
        replay("commands.txt");
    }

    #[test]
    fn messages() {
        replay("messages.txt");
    }

    #[test]
    fn java() {
        replay("java.txt");
    }
}

/// Running a program would not notice a lost branch that is never taken; writing it again does.
#[test]
fn stored_xml_is_read_whole() {
    let sources = files_in(&corpus().join("files"), &["footle"]);
    assert!(!sources.is_empty());
    for source in sources {
        let stored = source.with_extension("xml");
        let text = std::fs::read_to_string(&stored).expect("the release's `parse` wrote it");
        assert_eq!(run(jc(["parse"]).arg(&stored), "").success(), text);
        assert_eq!(run(jc(["parse"]).arg(&source), "").success(), text);
    }
}
