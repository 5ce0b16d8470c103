//! Calc's syntax tree fully parenthesised, spaced as the specification's examples are, and as an outline.

use super::ast::{Expr, ExprKind, Operator};
use crate::syntax::Outline;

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

pub fn outline(node: Expr) -> Outline {
    match node.kind {
        ExprKind::Integer(leaf) | ExprKind::Variable(leaf) => Outline::leaf(leaf),
        ExprKind::Read => Outline::leaf("READ"),
        ExprKind::Write(value) => Outline::new("WRITE", [outline(value)]),
        ExprKind::Assign(name, value) => Outline::new("=", [Outline::leaf(name), outline(value)]),
        ExprKind::Prefix(step, name) => Outline::leaf([step.symbol(), name].concat()),
        ExprKind::Postfix(name, step) => Outline::leaf([name, step.symbol()].concat()),
        ExprKind::Binary(left, op, right) => Outline::new(symbol(op), [left, right].map(outline)),
        ExprKind::Conditional(condition, then, otherwise) => {
            Outline::new("?:", [condition, then, otherwise].map(outline))
        }
    }
}

fn symbol(op: Operator) -> &'static str {
    match op {
        Operator::Arithmetic(op) | Operator::Logical(op) => op.symbol(),
        Operator::Compare(comparison) => comparison.symbol(),
    }
}
