//! Writes elements as an indented document.

use quick_xml::escape::partial_escape;

use super::is_xml_character;
use crate::core::lang::footle::print::{Content, Element};
use crate::core::limits::MAX_SOURCE_BYTES;
use crate::core::source::{Code, Diagnostic, escape_hidden};
use crate::core::syntax::Context;

/// Each `var` nests the rest of its block, so without a cap the size would be quadratic.
const MAX_INDENTED_LEVELS: usize = 16;

pub fn write(root: &Element, context: &mut Context) -> String {
    let mut xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n".to_owned();
    write_element(root, 0, &mut xml, context);
    if xml.len() > MAX_SOURCE_BYTES {
        let megabytes = MAX_SOURCE_BYTES >> 20;
        let message =
            format!("the program's XML is larger than the {megabytes} MiB that jc can read back");
        context.report(Diagnostic::error(Code::Limit, message).help("compile the source itself"));
    }
    xml
}

fn write_element(element: &Element, depth: usize, xml: &mut String, context: &mut Context) {
    if xml.len() > MAX_SOURCE_BYTES {
        return;
    }
    let tag = element.tag;
    let indentation = std::iter::repeat_n("  ", depth.min(MAX_INDENTED_LEVELS));
    xml.extend(indentation.clone());
    match &element.content {
        Content::Text(text, span) => {
            if let Some(character) = text.chars().find(|&character| !is_xml_character(character)) {
                let message = format!("XML cannot carry the character U+{:04X}", character as u32);
                let error = Diagnostic::error(Code::Xml, message).at(*span, "it is in this text");
                context.report(
                    error.help("remove it, or compile the source without going through XML"),
                );
            }
            // A reader would take a bare carriage return for a line end.
            let text = partial_escape(&**text).replace('\r', "&#13;");
            let text = escape_hidden(&text, |code| format!("&#{code};"));
            xml.extend(["<", tag, ">", &text, "</", tag, ">\n"]);
        }
        Content::Children(children) if children.is_empty() => xml.extend(["<", tag, "/>\n"]),
        Content::Children(children) => {
            xml.extend(["<", tag, ">\n"]);
            children.iter().for_each(|child| write_element(child, depth + 1, xml, context));
            xml.extend(indentation.chain(["</", tag, ">\n"]));
        }
    }
}
