//! The tree as the formatter and the lints see it.

use super::ast::{Expr, ExprKind};
use crate::core::ir::BinaryOp;
use crate::core::syntax::{Construct, ConstructKind as Kind};

pub fn expression(node: Expr) -> Construct {
    let binary = |tier| Kind::Binary { tier };
    let (kind, operands) = match node.kind {
        ExprKind::Number(_) => (Kind::Literal, Vec::new()),
        ExprKind::Name(_) => (Kind::Name, Vec::new()),
        ExprKind::Call(callee, arguments) => (Kind::Call, [&[callee], arguments].concat()),
        ExprKind::Index(array, index) => (Kind::Access, vec![array, index]),
        ExprKind::Field(record, _) => (Kind::Access, vec![record]),
        ExprKind::Unary(_, operand) => (Kind::Unary, vec![operand]),
        ExprKind::Or(operands) => (binary(0), operands.to_vec()),
        ExprKind::And(operands) => (binary(1), operands.to_vec()),
        ExprKind::Compare(left, _, right) => (binary(2), vec![left, right]),
        ExprKind::Arithmetic(left, BinaryOp::Add | BinaryOp::Subtract, right) => {
            (binary(3), vec![left, right])
        }
        ExprKind::Arithmetic(left, _, right) => (binary(4), vec![left, right]),
        ExprKind::Power(base, exponent) => (binary(5), vec![base, exponent]),
    };
    Construct::new(kind, node.span, operands.into_iter().map(expression).collect())
}
