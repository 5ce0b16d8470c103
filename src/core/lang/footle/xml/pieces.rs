//! A document as the tools see it: its tags, text and comments, whether or not they make a program.

use quick_xml::Reader;
use quick_xml::events::Event;
use rustc_hash::FxHashMap;

use super::markup::{Markup, SPACE};
use crate::core::index::Recorder;
use crate::core::source::Span;
use crate::core::syntax::{Context, TokenClass};

/// The pieces, and an error if the document is not well-formed.
pub fn list_tokens(context: &mut Context) -> Vec<(Span, TokenClass)> {
    let text = context.source.text();
    if !context.diagnostics.is_full()
        && let Err(error) = Markup::new(text).check_all()
    {
        context.report(error);
    }
    classify(text)
}

/// All of the text but the white space around tags, in order.
fn classify(text: &str) -> Vec<(Span, TokenClass)> {
    let mut pieces: Vec<(Span, TokenClass)> = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let (length, class) = first_piece(&text[start..]);
        let span = Span::from(start..start + length);
        match pieces.last_mut() {
            // A reference such as `&lt;` is part of the text around it.
            Some((last, TokenClass::Text)) if class == TokenClass::Text => *last = last.to(span),
            _ => pieces.push((span, class)),
        }
        start += length;
    }
    for (span, _) in &mut pieces {
        *span = trimmed(*span, text);
    }
    pieces.retain(|(span, _)| !span.is_empty());
    pieces
}

fn first_piece(text: &str) -> (usize, TokenClass) {
    if !text.starts_with('<') {
        return (text.find('<').unwrap_or(text.len()), TokenClass::Text);
    }
    let mut reader = Reader::from_str(text);
    reader.config_mut().allow_unmatched_ends = true;
    let class = match reader.read_event() {
        Ok(Event::Comment(_)) => TokenClass::Comment,
        Ok(Event::CData(_)) => TokenClass::Text,
        Ok(_) => TokenClass::Markup,
        Err(_) => return (text.len(), TokenClass::Invalid),
    };
    (reader.buffer_position() as usize, class)
}

fn trimmed(span: Span, text: &str) -> Span {
    let rest = text[span.range()].trim_start_matches(SPACE);
    let start = span.end - rest.len() as u32;
    Span::new(start, start + rest.trim_end_matches(SPACE).len() as u32)
}

/// The tree knows a form by its start tag and a name by its element, as messages point there.
/// The index wants the whole element, and the name alone.
pub fn correct_spans(text: &str, index: &mut Recorder) {
    // Both are by the offset at which an element starts.
    let mut contents: FxHashMap<u32, Span> = FxHashMap::default();
    let mut ends: FxHashMap<u32, u32> = FxHashMap::default();
    // The end of the element around each child that ends at this offset.
    let mut parent_ends: FxHashMap<u32, u32> = FxHashMap::default();
    let mut open: Vec<(Span, Option<u32>)> = Vec::new();
    for (span, class) in classify(text) {
        let piece = &text[span.range()];
        if class != TokenClass::Markup || piece.starts_with("<?") || piece.starts_with("<!") {
            continue;
        }
        if !piece.starts_with("</") {
            open.push((span, None));
        }
        if (piece.starts_with("</") || piece.ends_with("/>"))
            && let Some((tag, first_child_end)) = open.pop()
        {
            contents.insert(tag.start, trimmed(Span::new(tag.end, span.start.max(tag.end)), text));
            ends.insert(tag.start, span.end);
            parent_ends.extend(first_child_end.map(|child_end| (child_end, span.end)));
            if let Some((_, first_child_end)) = open.last_mut() {
                first_child_end.get_or_insert(span.end);
            }
        }
    }
    let name = |span: Span| contents.get(&span.start).copied().unwrap_or(span);
    let construct = |span: Span| {
        // A function's scope starts after its name, which is its first child, and so runs backwards
        // to the end of its start tag.
        let known = if span.start > span.end { &parent_ends } else { &ends };
        Span::new(span.start, known.get(&span.start).copied().unwrap_or(span.end))
    };
    index.correct_spans(name, construct);
}
