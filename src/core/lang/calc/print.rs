//! Calc's syntax tree fully parenthesised, spaced as the specification's examples are, and as a tree of labels.

use super::ast::{Expr, ExprKind, Operator};
use crate::core::syntax::LabelTree;

pub fn text(node: Expr) -> String {
    let mut text = String::new();
    match node.kind {
        ExprKind::Conditional(..) => write_bare(node, &mut text),
        _ => write(node, &mut text),
    }
    text + "\n"
}

fn write(node: Expr, text: &mut String) {
    if is_leaf(node) {
        return write_bare(node, text);
    }
    text.push('(');
    write_bare(node, text);
    text.push(')');
}

/// Without parentheses of its own.
fn write_bare(node: Expr, text: &mut String) {
    match node.kind {
        ExprKind::Integer(leaf) | ExprKind::Variable(leaf) => text.push_str(leaf),
        ExprKind::Read => text.push_str("READ"),
        ExprKind::Write(value) => {
            text.push_str(if is_leaf(value) { "WRITE " } else { "WRITE" });
            write(value, text);
        }
        ExprKind::Assign(name, value) => {
            text.extend([name, "="]);
            write(value, text);
        }
        ExprKind::Prefix(step, name) => text.extend([step.symbol(), name]),
        ExprKind::Postfix(name, step) => text.extend([name, step.symbol()]),
        ExprKind::Binary(left, op, right) => {
            let reads = [left, right].iter().any(|side| matches!(side.kind, ExprKind::Read));
            let space = if reads { " " } else { "" };
            write(left, text);
            text.extend([space, symbol(op), space]);
            write(right, text);
        }
        ExprKind::Conditional(condition, then, otherwise) => {
            write(condition, text);
            text.push_str(" ? ");
            write(then, text);
            text.push_str(" : ");
            write(otherwise, text);
        }
    }
}

fn is_leaf(node: Expr) -> bool {
    matches!(node.kind, ExprKind::Integer(_) | ExprKind::Variable(_) | ExprKind::Read)
}

pub fn label_tree(node: Expr) -> LabelTree {
    let tree = match node.kind {
        ExprKind::Integer(leaf) | ExprKind::Variable(leaf) => LabelTree::leaf(leaf),
        ExprKind::Read => LabelTree::leaf("READ"),
        ExprKind::Write(value) => LabelTree::new("WRITE", [label_tree(value)]),
        ExprKind::Assign(name, value) => {
            LabelTree::new("=", [LabelTree::leaf(name), label_tree(value)])
        }
        ExprKind::Prefix(step, name) => LabelTree::leaf([step.symbol(), name].concat()),
        ExprKind::Postfix(name, step) => LabelTree::leaf([name, step.symbol()].concat()),
        ExprKind::Binary(left, op, right) => {
            LabelTree::new(symbol(op), [left, right].map(label_tree))
        }
        ExprKind::Conditional(condition, then, otherwise) => {
            LabelTree::new("?:", [condition, then, otherwise].map(label_tree))
        }
    };
    tree.at(node.span)
}

fn symbol(op: Operator) -> &'static str {
    match op {
        Operator::Arithmetic(op) | Operator::Logical(op) => op.symbol(),
        Operator::Compare(comparison) => comparison.symbol(),
    }
}
