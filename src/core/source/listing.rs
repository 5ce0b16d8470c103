//! A view of a program as text, in which each row knows the source lines that it came from.

use std::fmt;
use std::ops::RangeInclusive;

use super::Line;

#[derive(Debug, Default)]
pub struct Listing {
    text: String,
    /// Offsets into the text, in order, and the line that the text there came from.
    marks: Vec<(usize, Line)>,
}

impl Listing {
    pub fn push(&mut self, text: &str) {
        self.text += text;
    }

    /// Notes that the row which is being written comes from this line, and perhaps from others.
    pub fn mark(&mut self, line: Line) {
        self.marks.push((self.text.len(), line));
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Each row, and the first and the last of its lines.
    pub fn rows(&self) -> impl Iterator<Item = (&str, Option<RangeInclusive<Line>>)> {
        let (mut end, mut marks) = (0, &self.marks[..]);
        self.text.split_terminator('\n').map(move |row| {
            end += row.len() + 1;
            let own;
            (own, marks) = marks.split_at(marks.partition_point(|&(offset, _)| offset < end));
            let lines = own.iter().map(|&(_, line)| line);
            (row, lines.clone().min().zip(lines.max()).map(|(first, last)| first..=last))
        })
    }
}

impl fmt::Write for Listing {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push(text);
        Ok(())
    }
}
