//! Calc's syntax tree.

use crate::core::ir::{BinaryOp, Comparison};
use crate::core::lang::desugar::Step;
use crate::core::syntax::Node;

pub type Expr<'a> = &'a Node<ExprKind<'a>>;

#[derive(Debug, Clone, Copy)]
pub enum ExprKind<'a> {
    /// The digits as typed.
    Integer(&'a str),
    Variable(&'a str),
    Read,
    Write(Expr<'a>),
    Assign(&'a str, Expr<'a>),
    Prefix(Step, &'a str),
    Postfix(&'a str, Step),
    Binary(Expr<'a>, Operator, Expr<'a>),
    Conditional(Expr<'a>, Expr<'a>, Expr<'a>),
}

#[derive(Debug, Clone, Copy)]
pub enum Operator {
    Arithmetic(BinaryOp),
    Compare(Comparison),
    Logical(BinaryOp),
}
