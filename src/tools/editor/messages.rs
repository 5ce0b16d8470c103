//! A message as an editor shows it.

use crate::core::source::{Diagnostic, printable};

/// An editor has no room under the text, so the label and the advice are lines of the message.
pub fn full_text(message: &Diagnostic) -> String {
    let mut lines = vec![message.to_string()];
    lines.extend(Some(message.label().to_owned()).filter(|label| !label.is_empty()));
    lines.extend(message.advice().iter().map(|advice| format!("help: {advice}")));
    printable(&lines.join("\n"))
}
