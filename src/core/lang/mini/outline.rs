//! The tree as the formatter and the lints see it.

use super::ast::{self, ExprKind, Item, Operator, StatementKind};
use crate::core::ir::{BinaryOp, Comparison};
use crate::core::syntax::{Construct, ConstructKind as Kind, Name};

pub fn program(items: ast::Program) -> Vec<Construct> {
    let construct = |item: &Item| match *item {
        Item::Statement(node) => statement(node),
        Item::Function(function) => {
            let parts = vec![name(function.name), statement(function.body)];
            Construct::new(Kind::Function, function.span(), parts)
        }
    };
    items.iter().map(construct).collect()
}

fn statement(node: ast::Statement) -> Construct {
    let (kind, parts) = match node.kind {
        StatementKind::Block(statements) => {
            (Kind::Block, statements.iter().copied().map(statement).collect())
        }
        StatementKind::Declare(..) => (Kind::Statement, Vec::new()),
        StatementKind::Expression(value)
        | StatementKind::Initialize(_, value)
        | StatementKind::Print(value) => (Kind::Statement, vec![expression(value)]),
        StatementKind::Return(value) => (Kind::Return, vec![expression(value)]),
        StatementKind::While(condition, body) => {
            (Kind::While, vec![expression(condition), statement(body)])
        }
        StatementKind::If(condition, then, otherwise) => {
            (Kind::If, vec![expression(condition), statement(then), statement(otherwise)])
        }
    };
    Construct::new(kind, node.span, parts)
}

fn expression(node: ast::Expr) -> Construct {
    let (kind, parts) = match node.kind {
        ExprKind::Bool(value) => (Kind::Truth(value), Vec::new()),
        ExprKind::Integer(_) | ExprKind::Double(_) | ExprKind::String(_) => {
            (Kind::Literal, Vec::new())
        }
        ExprKind::Variable(_) => (Kind::Name, Vec::new()),
        ExprKind::Call(callee, arguments) => {
            let mut parts = vec![name(*callee)];
            parts.extend(arguments.iter().copied().map(expression));
            (Kind::Call, parts)
        }
        ExprKind::Postfix(target, _) | ExprKind::Prefix(_, target) => {
            (Kind::Step, vec![name(target)])
        }
        ExprKind::Negate(operand) => (Kind::Unary, vec![expression(operand)]),
        ExprKind::Binary(left, operator, right) => {
            (Kind::Binary { tier: tier(operator.kind) }, vec![expression(left), expression(right)])
        }
        ExprKind::Assign(target, value) => {
            (Kind::Assignment, vec![name(target), expression(value)])
        }
    };
    Construct::new(kind, node.span, parts)
}

fn name(name: Name) -> Construct {
    Construct::leaf(Kind::Name, name.span)
}

fn tier(operator: Operator) -> u8 {
    match operator {
        Operator::Or => 0,
        Operator::And => 1,
        Operator::Compare(Comparison::Equal | Comparison::NotEqual) => 2,
        Operator::Compare(_) => 3,
        Operator::Arithmetic(BinaryOp::Add | BinaryOp::Subtract) => 4,
        Operator::Arithmetic(_) => 5,
    }
}
