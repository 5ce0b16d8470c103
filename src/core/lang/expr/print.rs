//! Expr's syntax tree as a tree of labels, and in the specification's form.

use super::ast::{Expr, ExprKind, UnaryOp};
use crate::core::ir::Comparison;
use crate::core::syntax::LabelTree;

const CALL: &str = "(";

/// `-x^2` is `^(-(x),2)`.
pub fn text(node: Expr) -> String {
    let mut text = String::new();
    write(&label_tree(node), false, &mut text);
    text + "\n"
}

/// A call's `params` has its parentheses even without children, unlike a variable of that name.
fn write(tree: &LabelTree, is_params: bool, text: &mut String) {
    text.push_str(&tree.label);
    if tree.children.is_empty() && !is_params {
        return;
    }
    text.push('(');
    for (position, child) in tree.children.iter().enumerate() {
        text.push_str(if position > 0 { "," } else { "" });
        write(child, tree.label == CALL && position == 1, text);
    }
    text.push(')');
}

pub fn label_tree(node: Expr) -> LabelTree {
    let tree = match node.kind {
        ExprKind::Number(text) | ExprKind::Name(text) => LabelTree::leaf(text),
        ExprKind::Call(callee, arguments) => {
            LabelTree::new(CALL, [label_tree(callee), operation("params", arguments)])
        }
        ExprKind::Index(array, index) => operation("[", &[array, index]),
        ExprKind::Field(record, field) => {
            LabelTree::new(".", [label_tree(record), LabelTree::leaf(field)])
        }
        ExprKind::Unary(UnaryOp::Plus, operand) => operation("+", &[operand]),
        ExprKind::Unary(UnaryOp::Minus, operand) => operation("-", &[operand]),
        ExprKind::Unary(UnaryOp::Not, operand) => operation("not", &[operand]),
        ExprKind::Power(base, exponent) => operation("^", &[base, exponent]),
        ExprKind::Arithmetic(left, op, right) => operation(op.symbol(), &[left, right]),
        ExprKind::Compare(left, Comparison::Equal, right) => operation("=", &[left, right]),
        ExprKind::Compare(left, comparison, right) => {
            operation(comparison.symbol(), &[left, right])
        }
        ExprKind::And(operands) => operation("and", operands),
        ExprKind::Or(operands) => operation("or", operands),
    };
    tree.at(node.span)
}

fn operation(label: &str, operands: &[Expr]) -> LabelTree {
    LabelTree::new(label, operands.iter().copied().map(label_tree))
}
