//! The parts of `jc test` that are functions of text. `docs/expectations.md` is their contract.

pub mod comments;
pub mod difference;

use crate::core::source::{cut_short, printable};

/// A name or a line of a user's, made fit to stand within one line of a report of any format.
pub fn on_one_line(text: &str) -> String {
    let not_in_xml = ['\u{fffe}', '\u{ffff}'];
    let separators = ['\u{2028}', '\u{2029}'];
    let visible = printable(text).replace('\n', "␊").replace('\t', "␉");
    visible.replace(|c| not_in_xml.contains(&c) || separators.contains(&c), "\u{fffd}")
}

/// The same, and at most so many characters of it.
pub fn shortened(text: &str, max_characters: usize) -> String {
    on_one_line(&cut_short(text, max_characters))
}
