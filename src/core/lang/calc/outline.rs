//! The tree as the formatter and the lints see it.

use super::ast::{Expr, ExprKind, Operator};
use crate::core::ir::BinaryOp;
use crate::core::source::Span;
use crate::core::syntax::{Construct, ConstructKind as Kind};

pub fn expression(node: Expr) -> Construct {
    let name_at = |start: u32, name: &str| {
        Construct::leaf(Kind::Name, Span::new(start, start + name.len() as u32))
    };
    let Span { start, end } = node.span;
    let (kind, parts) = match node.kind {
        ExprKind::Integer(_) | ExprKind::Read => (Kind::Literal, Vec::new()),
        ExprKind::Variable(_) => (Kind::Name, Vec::new()),
        ExprKind::Write(value) => (Kind::Unary, vec![expression(value)]),
        ExprKind::Assign(name, value) => {
            (Kind::Assignment, vec![name_at(start, name), expression(value)])
        }
        ExprKind::Prefix(_, name) => (Kind::Step, vec![name_at(end - name.len() as u32, name)]),
        ExprKind::Postfix(name, _) => (Kind::Step, vec![name_at(start, name)]),
        ExprKind::Binary(left, operator, right) => {
            (Kind::Binary { tier: tier(operator) }, vec![expression(left), expression(right)])
        }
        ExprKind::Conditional(condition, then, otherwise) => {
            (Kind::Conditional, [condition, then, otherwise].map(expression).into())
        }
    };
    Construct::new(kind, node.span, parts)
}

fn tier(operator: Operator) -> u8 {
    match operator {
        Operator::Logical(_) => 0,
        Operator::Compare(_) => 1,
        Operator::Arithmetic(BinaryOp::Multiply) => 3,
        Operator::Arithmetic(_) => 2,
    }
}
