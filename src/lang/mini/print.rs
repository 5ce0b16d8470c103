//! Mini's syntax tree as an outline.

use super::ast::{
    Expr, ExprKind, Function, Item, Parameter, Program, Statement, StatementKind, type_name,
};
use crate::syntax::Outline;

pub fn program(items: Program) -> Outline {
    let items = items.iter().map(|&item| match item {
        Item::Statement(node) => statement(node),
        Item::Function(node) => function(node),
    });
    Outline::new("program", items)
}

fn function(function: &Function) -> Outline {
    let parameters: Vec<String> = function.parameters.iter().map(declaration).collect();
    let (result, name) = (type_name(function.result.kind), function.name.text);
    Outline::new(format!("{result} {name}({})", parameters.join(", ")), [statement(function.body)])
}

fn declaration(parameter: &Parameter) -> String {
    format!("{} {}", type_name(parameter.ty.kind), parameter.name.text)
}

fn statement(node: Statement) -> Outline {
    match node.kind {
        StatementKind::Block(statements) => {
            Outline::new("block", statements.iter().copied().map(statement))
        }
        StatementKind::Expression(value) => expr(value),
        StatementKind::Declare(ty, names) => {
            let names: Vec<&str> = names.iter().map(|name| name.text).collect();
            Outline::leaf(format!("{} {}", type_name(ty.kind), names.join(", ")))
        }
        StatementKind::Initialize(variable, value) => operation(&declaration(variable), &[value]),
        StatementKind::Return(value) => operation("return", &[value]),
        StatementKind::Print(value) => operation("print", &[value]),
        StatementKind::While(condition, body) => {
            Outline::new("while", [expr(condition), statement(body)])
        }
        StatementKind::If(condition, then, otherwise) => {
            Outline::new("if", [expr(condition), statement(then), statement(otherwise)])
        }
    }
}

fn expr(node: Expr) -> Outline {
    match node.kind {
        ExprKind::Bool(value) => Outline::leaf(value.to_string()),
        ExprKind::Integer(digits) => Outline::leaf(digits),
        ExprKind::Double(value) => Outline::leaf(format!("{value:?}")),
        ExprKind::String(text) => Outline::leaf(format!("{text:?}")),
        ExprKind::Variable(name) => Outline::leaf(name.text),
        ExprKind::Call(callee, arguments) => operation(&format!("call {}", callee.text), arguments),
        ExprKind::Postfix(name, step) => Outline::leaf([name.text, step.symbol()].concat()),
        ExprKind::Prefix(step, name) => Outline::leaf([step.symbol(), name.text].concat()),
        ExprKind::Negate(operand) => operation("-", &[operand]),
        ExprKind::Binary(left, op, right) => operation(op.kind.symbol(), &[left, right]),
        ExprKind::Assign(name, value) => Outline::new("=", [Outline::leaf(name.text), expr(value)]),
    }
}

fn operation(label: &str, operands: &[Expr]) -> Outline {
    Outline::new(label, operands.iter().copied().map(expr))
}
