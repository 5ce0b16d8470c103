//! C4's syntax tree, and the grammar's helpers that build it.

use std::num::IntErrorKind;

use crate::core::ir::{BinaryOp, Comparison};
use crate::core::source::{Code, Diagnostic, Span};
use crate::core::syntax::{Builder, Name, Node};

pub const ARRAYS: &str = "arrays";
pub const POINTERS: &str = "pointers";
const BITWISE: &str = "bitwise operators";

pub type Program<'a> = &'a [Function<'a>];
pub type Type<'a> = &'a Node<TypeKind<'a>>;
pub type Statement<'a> = &'a Node<StatementKind<'a>>;
pub type Expr<'a> = &'a Node<ExprKind<'a>>;

#[derive(Debug, Clone, Copy)]
pub struct Function<'a> {
    pub span: Span,
    pub name: Name<'a>,
    pub header: Header<'a>,
    pub body: Body<'a>,
}

#[derive(Debug, Clone, Copy)]
pub enum Body<'a> {
    Defined(Statement<'a>),
    Forward,
    Extern,
}

#[derive(Debug, Clone, Copy)]
pub struct Header<'a> {
    pub parameters: &'a [Parameter<'a>],
    pub result: Type<'a>,
}

/// A type and a name, as a variable's declaration has them too.
#[derive(Debug, Clone, Copy)]
pub struct Parameter<'a> {
    pub ty: Type<'a>,
    pub name: Name<'a>,
}

#[derive(Debug, Clone, Copy)]
pub enum TypeKind<'a> {
    Int,
    Bool,
    Reference(Type<'a>),
    Pointer(Type<'a>),
    Array(Type<'a>),
    Function(&'a [Type<'a>], Type<'a>),
}

#[derive(Debug, Clone, Copy)]
pub enum StatementKind<'a> {
    Block(&'a [Statement<'a>]),
    If(Expr<'a>, Statement<'a>, Option<Statement<'a>>),
    While(Expr<'a>, Statement<'a>),
    Break,
    Continue,
    Return(Expr<'a>),
    Assert(Expr<'a>),
    Expression(Expr<'a>),
    Variable(&'a Parameter<'a>, Expr<'a>),
}

#[derive(Debug, Clone, Copy)]
pub enum ExprKind<'a> {
    Bool(bool),
    /// Too wide for an `int` if the literal was, and then the checker refuses it.
    Integer(i64),
    Name(&'a str),
    Unary(UnaryOp, Expr<'a>),
    Binary(Expr<'a>, Node<Operator>, Expr<'a>),
    Assign(Expr<'a>, Expr<'a>),
    Conditional(Expr<'a>, Expr<'a>, Expr<'a>),
    Call(Expr<'a>, &'a [Expr<'a>]),
    Index(Expr<'a>, Expr<'a>),
    /// `[1, 2, 3]`
    Array(&'a [Expr<'a>]),
    /// `int[n][m]`
    NewArray(Type<'a>, &'a [Expr<'a>]),
    Lambda(&'a Header<'a>, Statement<'a>),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum UnaryOp {
    Not,
    Negate,
    Complement,
    AddressOf,
    Dereference,
}

/// The binary operators, grouped by their typing rule.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Operator {
    Or,
    And,
    Compare(Comparison),
    Arithmetic(BinaryOp),
    Bitwise(BinaryOp),
    Shift(BinaryOp),
}

pub fn unary<'a>(
    b: &Builder<'a>,
    start: u32,
    op: UnaryOp,
    operand: Expr<'a>,
    end: u32,
) -> Expr<'a> {
    match op {
        UnaryOp::Complement => b.extension(start, start + 1, BITWISE),
        UnaryOp::AddressOf | UnaryOp::Dereference => b.extension(start, start + 1, POINTERS),
        UnaryOp::Not | UnaryOp::Negate => {}
    }
    b.node(start, end, ExprKind::Unary(op, operand))
}

pub fn binary<'a>(
    b: &Builder<'a>,
    start: u32,
    left: Expr<'a>,
    op: Node<Operator>,
    right: Expr<'a>,
    end: u32,
) -> Expr<'a> {
    if let Operator::Bitwise(_) | Operator::Shift(_) = op.kind {
        b.extension(op.span.start, op.span.end, BITWISE);
    }
    b.node(start, end, ExprKind::Binary(left, op, right))
}

pub fn integer<'a>(b: &Builder<'a>, start: u32, end: u32) -> Expr<'a> {
    let literal = b.name(start, end);
    let (radix, digits) = match literal.text.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => (16, digits),
        Some(("0b" | "0B", digits)) => (2, digits),
        _ => (10, literal.text),
    };
    if radix != 10 {
        b.extension(start, end, "hexadecimal and binary literals");
    }
    let value = match u32::from_str_radix(digits, radix) {
        // Only a decimal literal is a magnitude; the others give the bits.
        Ok(bits) if radix != 10 => i64::from(bits as i32),
        Ok(magnitude) => i64::from(magnitude),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => i64::from(u32::MAX),
        Err(_) => {
            b.report(
                Diagnostic::error(Code::Literal, format!("`{}` is not a number", literal.text))
                    .at(literal.span, "")
                    .help("numbers look like `42`, `0xFF` or `0b101`, and no name starts with a digit"),
            );
            0
        }
    };
    b.node(start, end, ExprKind::Integer(value))
}
