//! Compares what a program printed with what it should have, and shows where they first part.
//!
//! ```text
//!          2 | 5
//! expected 3 | 8
//! printed  3 | 7
//! ```

use std::borrow::Cow;

use super::shortened;

const LINES_OF_CONTEXT: usize = 2;

/// A longer line is shown as a window, with so many characters before the difference.
const MAX_CHARACTERS: usize = 100;
const CHARACTERS_BEFORE: usize = 30;

pub struct ExpectedOutput {
    /// Each line has its end.
    text: String,
    is_exact: bool,
}

impl ExpectedOutput {
    /// Only the last line end may be missing.
    pub fn exactly(text: &str) -> Self {
        let lacks_its_end = !text.is_empty() && !text.ends_with('\n');
        Self { text: [text, if lacks_its_end { "\n" } else { "" }].concat(), is_exact: true }
    }

    /// Any line ends will do, and any blanks at the end of a line or of the whole.
    pub fn roughly(text: &str) -> Self {
        Self { is_exact: false, ..Self::exactly(&tidied(text)) }
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    pub fn is_start_of(&self, printed: &str) -> bool {
        self.comparable(printed).starts_with(self.without_its_end())
    }

    /// The lines that show the first difference, if there is one.
    pub fn difference(&self, printed: &str) -> Option<Vec<String>> {
        let printed = self.comparable(printed);
        if printed == self.text || printed == self.without_its_end() {
            return None;
        }
        let same = lines(&self.text).zip(lines(&printed)).take_while(|(a, b)| a == b).count();
        let (wanted, found) = (lines(&self.text).nth(same), lines(&printed).nth(same));
        let skipped = hidden_characters(wanted.unwrap_or_default(), found.unwrap_or_default());

        let width = (same + 1).to_string().len();
        let mut shown = Vec::new();
        let context = (1..).zip(lines(&self.text)).take(same);
        for (number, line) in context.skip(same.saturating_sub(LINES_OF_CONTEXT)) {
            shown.push(format!("         {number:width$} | {}", window(line, 0)));
        }
        for (label, line) in [("expected", wanted), ("printed ", found)] {
            shown.push(match line {
                Some(line) => format!("{label} {} | {}", same + 1, window(line, skipped)),
                None if same == 0 => format!("{label} nothing"),
                None => format!("{label} nothing more"),
            });
        }
        Some(shown)
    }

    fn comparable<'a>(&self, printed: &'a str) -> Cow<'a, str> {
        if self.is_exact { printed.into() } else { tidied(printed).into() }
    }

    fn without_its_end(&self) -> &str {
        self.text.strip_suffix('\n').unwrap_or_default()
    }
}

/// Unlike `str::lines`, this keeps a `\r`.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split_terminator('\n')
}

fn tidied(text: &str) -> String {
    let mut tidy = String::with_capacity(text.len());
    for line in text.replace("\r\n", "\n").split(['\n', '\r']) {
        tidy.extend([line.trim_end_matches([' ', '\t']), "\n"]);
    }
    tidy.truncate(tidy.trim_end_matches('\n').len());
    tidy
}

/// How much of two lines' common start to leave out, so that their difference is in the window.
fn hidden_characters(one: &str, other: &str) -> usize {
    let common = one.chars().zip(other.chars()).take_while(|(a, b)| a == b).count();
    if common + CHARACTERS_BEFORE < MAX_CHARACTERS { 0 } else { common - CHARACTERS_BEFORE }
}

/// Spaces at the end get a sign, as they could not be seen.
fn window(line: &str, skipped: usize) -> String {
    let start = line.char_indices().nth(skipped).map_or(line.len(), |(start, _)| start);
    let shown = shortened(&line[start..], MAX_CHARACTERS);
    let body = shown.trim_end_matches(' ');
    format!("{}{body}{}", if skipped > 0 { "…" } else { "" }, "␠".repeat(shown.len() - body.len()))
}

#[cfg(test)]
mod tests {
    use super::ExpectedOutput;

    #[test]
    fn only_line_ends_and_trailing_blanks_are_forgiven() {
        let expected = ExpectedOutput::roughly("a b \r\n\r\nc\r\n\r\n");
        for printed in ["a b\n\nc", "a b\t\r \rc \n \n\n"] {
            assert_eq!(expected.difference(printed), None, "{printed:?}");
        }
        for printed in [" a b\n\nc", "a  b\n\nc", "a b\nc", "\na b\n\nc", "a b\n\nC", "a b", ""] {
            assert!(expected.difference(printed).is_some(), "{printed:?}");
        }
        assert_eq!(ExpectedOutput::roughly("").difference(" \n"), None);
    }

    #[test]
    fn exact_output_may_lack_its_last_line_end_and_nothing_else() {
        let texts = ["", "\n", "\n\n", "a", "a\n", "a\n\n", "a\n\n\n", "a \n", "a\r\n"];
        for expected in texts.into_iter().filter(|text| *text != "a") {
            for printed in texts {
                let is_same = printed == expected || format!("{printed}\n") == expected;
                let difference = ExpectedOutput::exactly(expected).difference(printed);
                assert_eq!(difference.is_none(), is_same, "{expected:?} and {printed:?}");
            }
        }
    }

    #[test]
    fn the_first_difference_is_shown_in_its_context() {
        let shown = |expected, printed| {
            ExpectedOutput::exactly(expected).difference(printed).unwrap().join("\n")
        };
        assert_eq!(
            shown("a\nb\nc\nd\ne\n", "a\nb\nc\nd \x1b \nx\n"),
            "         2 | b\n         3 | c\nexpected 4 | d\nprinted  4 | d ␛␠"
        );
        assert_eq!(shown("a\n", ""), "expected 1 | a\nprinted  nothing");
        assert_eq!(shown("a\n", "a\nb"), "         1 | a\nexpected nothing more\nprinted  2 | b");

        let (start, near) = ("é".repeat(500), "é".repeat(30));
        assert_eq!(
            shown(&format!("{start}1\n"), &format!("{start}2\n")),
            format!("expected 1 | …{near}1\nprinted  1 | …{near}2")
        );
    }
}
