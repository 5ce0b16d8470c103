//! The tree as the formatter and the lints see it.

use super::ast::{self, Body, ExprKind, Header, Operator, StatementKind, TypeKind, UnaryOp};
use crate::core::ir::{BinaryOp, Comparison};
use crate::core::syntax::{Construct, ConstructKind as Kind};

pub fn program(functions: ast::Program) -> Vec<Construct> {
    functions.iter().map(function).collect()
}

fn function(function: &ast::Function) -> Construct {
    let mut parts = vec![Construct::leaf(Kind::Name, function.name.span)];
    parts.extend(header(&function.header));
    if let Body::Defined(body) = function.body {
        parts.push(statement(body));
    }
    Construct::new(Kind::Function, function.span, parts)
}

fn header(header: &Header) -> Vec<Construct> {
    let parameters = header.parameters.iter().map(|parameter| parameter.ty);
    parameters.chain([header.result]).map(written_type).collect()
}

fn written_type(node: ast::Type) -> Construct {
    let (kind, parts) = match node.kind {
        TypeKind::Int | TypeKind::Bool => (Kind::Type, Vec::new()),
        TypeKind::Reference(inner) | TypeKind::Pointer(inner) | TypeKind::Array(inner) => {
            (Kind::Type, vec![written_type(inner)])
        }
        TypeKind::Function(parameters, result) => {
            let types = parameters.iter().copied().chain([result]);
            (Kind::FunctionType, types.map(written_type).collect())
        }
    };
    Construct::new(kind, node.span, parts)
}

fn statement(node: ast::Statement) -> Construct {
    let (kind, parts) = match node.kind {
        StatementKind::Block(statements) => {
            (Kind::Block, statements.iter().copied().map(statement).collect())
        }
        StatementKind::If(condition, then, otherwise) => {
            let mut parts = vec![expression(condition), statement(then)];
            parts.extend(otherwise.map(statement));
            (Kind::If, parts)
        }
        StatementKind::While(condition, body) => {
            (Kind::While, vec![expression(condition), statement(body)])
        }
        StatementKind::Break => (Kind::Break, Vec::new()),
        StatementKind::Continue => (Kind::Continue, Vec::new()),
        StatementKind::Return(value) => (Kind::Return, vec![expression(value)]),
        StatementKind::Assert(condition) => (Kind::Assert, vec![expression(condition)]),
        StatementKind::Expression(value) => (Kind::Statement, vec![expression(value)]),
        StatementKind::Variable(variable, value) => {
            (Kind::Statement, vec![written_type(variable.ty), expression(value)])
        }
    };
    Construct::new(kind, node.span, parts)
}

fn expression(node: ast::Expr) -> Construct {
    let (kind, parts) = match node.kind {
        ExprKind::Bool(value) => (Kind::Truth(value), Vec::new()),
        ExprKind::Integer(_) => (Kind::Literal, Vec::new()),
        ExprKind::Name(_) => (Kind::Name, Vec::new()),
        ExprKind::Unary(UnaryOp::Dereference, pointer) => (Kind::Access, expressions(&[pointer])),
        ExprKind::Unary(_, operand) => (Kind::Unary, expressions(&[operand])),
        ExprKind::Binary(left, operator, right) => {
            (Kind::Binary { tier: tier(operator.kind) }, expressions(&[left, right]))
        }
        ExprKind::Assign(target, value) => (Kind::Assignment, expressions(&[target, value])),
        ExprKind::Conditional(condition, then, otherwise) => {
            (Kind::Conditional, expressions(&[condition, then, otherwise]))
        }
        ExprKind::Call(callee, arguments) => {
            (Kind::Call, expressions(&[&[callee], arguments].concat()))
        }
        ExprKind::Index(array, index) => (Kind::Access, expressions(&[array, index])),
        ExprKind::Array(elements) => (Kind::Array, expressions(elements)),
        ExprKind::NewArray(element, lengths) => {
            let mut parts = vec![written_type(element)];
            parts.extend(expressions(lengths));
            (Kind::Allocation, parts)
        }
        ExprKind::Lambda(written, body) => {
            let mut parts = header(written);
            parts.push(statement(body));
            (Kind::Lambda, parts)
        }
    };
    Construct::new(kind, node.span, parts)
}

fn expressions(nodes: &[ast::Expr]) -> Vec<Construct> {
    nodes.iter().copied().map(expression).collect()
}

fn tier(operator: Operator) -> u8 {
    match operator {
        Operator::Or => 0,
        Operator::And => 1,
        Operator::Bitwise(BinaryOp::Or) => 2,
        Operator::Bitwise(BinaryOp::Xor) => 3,
        Operator::Bitwise(_) => 4,
        Operator::Compare(Comparison::Equal | Comparison::NotEqual) => 5,
        Operator::Compare(_) => 6,
        Operator::Shift(_) => 7,
        Operator::Arithmetic(BinaryOp::Add | BinaryOp::Subtract) => 8,
        Operator::Arithmetic(_) => 9,
    }
}
