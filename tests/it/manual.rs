//! Runs the examples in the README and the manual.

use std::path::PathBuf;

use crate::support::expectation::check_programs;
use crate::support::{Folder, files_in, root};

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let paths =
        files_in(&root().join("docs"), &["md"]).into_iter().chain([root().join("README.md")]);
    paths.map(|path| (path.clone(), std::fs::read_to_string(path).expect("a page of text")))
}

/// Each fenced block's page and number, its language and its text.
fn blocks() -> Vec<(String, String, String)> {
    let mut blocks = Vec::new();
    for (path, text) in pages() {
        for (number, block) in text.split("\n```").skip(1).step_by(2).enumerate() {
            let (language, text) = block.split_once('\n').unwrap_or_default();
            let name = format!("{}-{number}", path.file_stem().unwrap_or_default().display());
            blocks.push((name, language.to_owned(), text.to_owned()));
        }
    }
    blocks
}

#[test]
fn programs_do_what_their_comments_say() {
    let folder = Folder::new();
    let programs =
        blocks().into_iter().filter(|block| ["c4", "mini", "footle"].contains(&&*block.1));
    let paths: Vec<_> = programs
        .map(|(name, language, text)| folder.write(&format!("{name}.{language}"), text))
        .collect();
    check_programs(&paths);
}

#[cfg(unix)]
#[test]
fn commands_print_what_is_shown() {
    use std::path::Path;
    use std::process::Command;

    use crate::support::check_all;

    let executables = Path::new(env!("CARGO_BIN_EXE_jc")).parent().expect("a folder");
    let search_path =
        format!("{}:{}", executables.display(), std::env::var("PATH").unwrap_or_default());
    let sessions: Vec<_> = blocks().into_iter().filter(|block| block.1 == "console").collect();
    check_all(&sessions, |(name, _, text)| {
        let folder = Folder::new();
        std::os::unix::fs::symlink(root().join("examples"), folder.path().join("examples"))
            .expect("a link");
        for step in format!("\n{text}").split("\n$ ").skip(1) {
            let (line, shown) = step.split_once('\n').unwrap_or((step, ""));
            let mut shell = Command::new("sh");
            shell.args(["-c", &format!("exec 2>&1; {line}")]).env("PATH", &search_path);
            let printed = folder.run(shell).output;
            if printed.trim_end() != shown.trim_end() {
                return Err(format!("{name}: `{line}` prints\n{printed}"));
            }
        }
        Ok(())
    });
}

/// The names by which a link can lead to the page's headings.
fn anchors(page: &str) -> Vec<String> {
    let headings = page.lines().filter_map(|line| line.strip_prefix('#')?.split_once(' '));
    let anchor = |(_, heading): (&str, &str)| {
        let is_dropped = |c: char| !c.is_alphanumeric() && !"-_".contains(c);
        heading.to_lowercase().replace(' ', "-").replace(is_dropped, "")
    };
    headings.map(anchor).collect()
}

#[test]
fn links_lead_to_files_and_headings() {
    for (path, text) in pages() {
        let outside_code: String = text.split('`').step_by(2).collect();
        for link in outside_code.split("](").skip(1).filter_map(|rest| rest.split(')').next()) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_anchor = |page: String| anchors(&page).iter().any(|known| known == anchor);
            let is_there = match anchor {
                "" => target.exists(),
                _ => std::fs::read_to_string(target).is_ok_and(has_anchor),
            };
            assert!(is_there, "{}: {link}", path.display());
        }
    }
}
