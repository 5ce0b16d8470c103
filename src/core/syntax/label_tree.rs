//! A syntax tree reduced to labels, which can be shown in the same ways for every language.

use crate::core::source::{Span, for_graphviz, printable};

/// Deeper lines show their depth as a number, so that the text stays linear in size.
const MAX_INDENTED_LEVELS: usize = 40;

/// Graphviz refuses very long labels, and nobody could read them.
const MAX_LABEL_CHARS: usize = 60;

#[derive(Debug, Clone)]
pub struct LabelTree {
    pub label: String,
    pub children: Vec<LabelTree>,
    /// Where it stands in the text, unless only its parent's place is known.
    span: Option<Span>,
}

impl LabelTree {
    pub fn new(label: impl Into<String>, children: impl IntoIterator<Item = LabelTree>) -> Self {
        Self { label: label.into(), children: children.into_iter().collect(), span: None }
    }

    pub fn leaf(label: impl Into<String>) -> Self {
        Self::new(label, [])
    }

    pub fn at(self, span: Span) -> Self {
        Self { span: Some(span), ..self }
    }

    /// The place of each node, in the order in which [`Self::dot`] numbers them.
    pub fn spans(&self) -> Vec<Option<Span>> {
        let mut spans = Vec::new();
        let mut waiting = vec![(self, None)];
        while let Some((node, outer)) = waiting.pop() {
            let span = node.span.or(outer);
            spans.push(span);
            waiting.extend(node.children.iter().rev().map(|child| (child, span)));
        }
        spans
    }

    /// One node a line, with its children indented below it.
    pub fn indented(&self) -> String {
        let mut text = String::new();
        self.indent_into(&mut text, 0);
        printable(&text)
    }

    fn indent_into(&self, text: &mut String, depth: usize) {
        text.extend(std::iter::repeat_n("  ", depth.min(MAX_INDENTED_LEVELS)));
        if depth > MAX_INDENTED_LEVELS {
            *text += &format!("[{depth}] ");
        }
        *text += &self.label;
        text.push('\n');
        self.children.iter().for_each(|child| child.indent_into(text, depth + 1));
    }

    /// The tree in Graphviz's language.
    pub fn dot(&self) -> String {
        let mut text = "digraph tree {\n  ordering=out;\n  edge [arrowhead=none];\n".to_owned();
        text +=
            "  node [shape=box, style=rounded, fontname=\"monospace\", height=0.3, width=0.3];\n";
        self.draw_into(&mut text, &mut 0);
        text + "}\n"
    }

    fn draw_into(&self, text: &mut String, nodes: &mut usize) {
        let id = *nodes;
        *nodes += 1;
        let label = for_graphviz(&self.label, MAX_LABEL_CHARS);
        let fill = if self.children.is_empty() { ", style=\"rounded,filled\"" } else { "" };
        *text += &format!("  n{id} [label=\"{label}\"{fill}];\n");
        for child in &self.children {
            *text += &format!("  n{id} -> n{nodes};\n");
            child.draw_into(text, nodes);
        }
    }
}
