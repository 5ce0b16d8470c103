//! Lines and columns for views that show very many, perhaps all on one long line.

use crate::core::source::{Source, Span, printable};

pub struct Places<'a> {
    source: &'a Source,
    /// The offsets of the bytes that are not the first of their character.
    continuations: Vec<u32>,
}

impl<'a> Places<'a> {
    pub fn new(source: &'a Source) -> Self {
        let text = source.text();
        let inside = (0..text.len()).filter(|&offset| !text.is_char_boundary(offset));
        Self { source, continuations: inside.map(|offset| offset as u32).collect() }
    }

    /// `LINE:COLUMN`, counted as in messages.
    pub fn show(&self, offset: u32) -> String {
        let line = self.source.line(offset);
        let start = self.source.line_span(line).start;
        let characters = |end| end - self.continuations.partition_point(|&at| at < end) as u32;
        format!("{line}:{}", characters(offset) - characters(start) + 1)
    }

    pub fn show_span(&self, span: Span) -> String {
        format!("{}-{}", self.show(span.start), self.show(span.end))
    }

    /// The opposite of [`Places::show`]. A column may be just past the end of its line.
    pub fn offset(&self, line: u32, column: u32) -> Option<u32> {
        let span = self.source.line_span(line);
        if self.source.line(span.start) != line {
            return None;
        }
        let starts = self.source.slice(span).char_indices().map(|(at, _)| span.start + at as u32);
        starts.chain([span.end]).nth(column.checked_sub(1)? as usize)
    }
}

/// A program's text, fit to stand within one line of a view.
pub fn on_one_line(text: &str) -> String {
    printable(text).replace('\n', "␊")
}
