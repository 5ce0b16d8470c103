//! Highlighting as the protocol packs it: five numbers a token, each place relative to the last.

use serde_json::{Value, json};

use super::convert::View;
use crate::tools::editor::{Highlight, Position, Role};

pub fn legend() -> Value {
    let types = Role::ALL.map(Role::name);
    json!({ "tokenTypes": types, "tokenModifiers": ["declaration", "defaultLibrary"] })
}

pub fn all(view: &View) -> Value {
    let mut data: Vec<u32> = Vec::new();
    let mut last = Position { line: 0, character: 0 };
    for Highlight { span, role, is_declaration, is_built_in } in view.analysis.highlights() {
        let modifiers = u32::from(is_declaration) | u32::from(is_built_in) << 1;
        // Few editors take a token over several lines.
        let mut offset = span.start;
        for line in view.analysis.source.slice(span).split(['\n', '\r']) {
            let start = view.positions.position(offset);
            offset += line.len() as u32 + 1;
            if !line.is_empty() {
                let column =
                    start.character - if start.line == last.line { last.character } else { 0 };
                let length = line.encode_utf16().count() as u32;
                data.extend([start.line - last.line, column, length, role as u32, modifiers]);
                last = start;
            }
        }
    }
    let mut tokens = json!({});
    tokens["data"] = data.into();
    tokens
}
