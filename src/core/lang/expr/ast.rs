//! Expr's syntax tree.

use crate::core::ir::{BinaryOp, Comparison};
use crate::core::syntax::Node;

pub type Expr<'a> = &'a Node<ExprKind<'a>>;

#[derive(Debug, Clone, Copy)]
pub enum ExprKind<'a> {
    /// The digits as typed.
    Number(&'a str),
    Name(&'a str),
    /// The callee is a `Name` or a `Number`.
    Call(Expr<'a>, &'a [Expr<'a>]),
    Index(Expr<'a>, Expr<'a>),
    Field(Expr<'a>, &'a str),
    Unary(UnaryOp, Expr<'a>),
    Power(Expr<'a>, Expr<'a>),
    Arithmetic(Expr<'a>, BinaryOp, Expr<'a>),
    Compare(Expr<'a>, Comparison, Expr<'a>),
    /// Has two operands or more, as has `Or`.
    And(&'a [Expr<'a>]),
    Or(&'a [Expr<'a>]),
}

#[derive(Debug, Clone, Copy)]
pub enum UnaryOp {
    Plus,
    Minus,
    Not,
}
