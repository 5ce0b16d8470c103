//! Footle's trees as XML. `grammar/footle.rnc` is the schema.

mod markup;
mod pieces;
mod reader;
#[cfg(test)]
mod tests;
mod writer;

pub use pieces::{correct_spans, list_tokens};
pub use reader::read;
pub use writer::write;

/// XML 1.0 has no way to write the others, not even as character references.
fn is_xml_character(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}
