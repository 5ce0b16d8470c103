//! `--help`.

use crate::support::{jc, root, run};

fn help(words: &[&str]) -> String {
    run(&mut jc(words), "").success()
}

/// Each group's title and entries. They stand between the usage and the arguments.
fn groups(help: &str) -> Vec<(&str, Vec<&str>)> {
    let blocks = help.split("\n\n").skip(2).take_while(|block| !block.starts_with("Arguments:"));
    let blocks = blocks.map(|block| block.split_once(":\n").expect("a title"));
    let name = |line| str::split_whitespace(line).next();
    blocks.map(|(title, lines)| (title, lines.lines().filter_map(name).collect())).collect()
}

#[test]
fn the_manual_has_the_same_groups() {
    let page = std::fs::read_to_string(root().join("docs/commands.md")).expect("the page");
    let help = help(&["--help"]);
    assert!(groups(&help).len() > 3, "{help}");
    for (title, entries) in groups(&help) {
        let (_, table) = page.split_once(&format!("\n| {title} |")).expect(title);
        let rows = table.lines().take_while(|row| !row.is_empty());
        let mut commands: Vec<&str> =
            rows.filter_map(|row| row.strip_prefix("| `jc ")?.split([' ', '`']).next()).collect();
        commands.dedup();
        let entries: Vec<&str> = entries.iter().map(|name| name.trim_matches(['<', '>'])).collect();
        assert_eq!(commands, entries, "{title}");
    }
}

#[test]
fn each_way_to_ask_gives_the_same_text() {
    let text = help(&["--help"]);
    assert_eq!(help(&["-h"]), text);
    assert_eq!(help(&["help"]), text);
    assert_eq!(run(&mut jc([""; 0]), "").errors, text);
    let coloured = help(&["--color", "always", "--help"]);
    assert_ne!(coloured, text);
    assert_eq!(anstream::adapter::strip_str(&coloured).to_string(), text);
}

#[test]
fn each_command_opens_with_its_entry_and_fits_a_terminal() {
    let overview = help(&["--help"]);
    let mut texts = vec![overview.clone()];
    for (_, entries) in groups(&overview) {
        for name in entries.into_iter().filter(|name| !["<FILE>", "help"].contains(name)) {
            let text = help(&[name, "--help"]);
            assert!(overview.contains(text.lines().next().expect("a description")), "{text}");
            assert_eq!(help(&["help", name]), text);
            texts.push(text);
        }
    }
    for line in texts.iter().flat_map(|text| text.lines()) {
        assert!(line.chars().count() <= 80, "{line}");
    }
}
