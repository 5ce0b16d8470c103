//! Mini's syntax tree as a tree of labels.

use super::ast::{
    Expr, ExprKind, Function, Item, Parameter, Program, Statement, StatementKind, type_name,
};
use crate::core::syntax::LabelTree;

pub fn program(items: Program) -> LabelTree {
    let items = items.iter().map(|&item| match item {
        Item::Statement(node) => statement(node),
        Item::Function(node) => function(node),
    });
    LabelTree::new("program", items)
}

fn function(function: &Function) -> LabelTree {
    let parameters: Vec<String> = function.parameters.iter().map(declaration).collect();
    let (result, name) = (type_name(function.result.kind), function.name.text);
    LabelTree::new(
        format!("{result} {name}({})", parameters.join(", ")),
        [statement(function.body)],
    )
    .at(function.span())
}

fn declaration(parameter: &Parameter) -> String {
    format!("{} {}", type_name(parameter.ty.kind), parameter.name.text)
}

fn statement(node: Statement) -> LabelTree {
    let tree = match node.kind {
        StatementKind::Block(statements) => {
            LabelTree::new("block", statements.iter().copied().map(statement))
        }
        StatementKind::Expression(value) => expr(value),
        StatementKind::Declare(ty, names) => {
            let names: Vec<&str> = names.iter().map(|name| name.text).collect();
            LabelTree::leaf(format!("{} {}", type_name(ty.kind), names.join(", ")))
        }
        StatementKind::Initialize(variable, value) => operation(&declaration(variable), &[value]),
        StatementKind::Return(value) => operation("return", &[value]),
        StatementKind::Print(value) => operation("print", &[value]),
        StatementKind::While(condition, body) => {
            LabelTree::new("while", [expr(condition), statement(body)])
        }
        StatementKind::If(condition, then, otherwise) => {
            LabelTree::new("if", [expr(condition), statement(then), statement(otherwise)])
        }
    };
    tree.at(node.span)
}

fn expr(node: Expr) -> LabelTree {
    let tree = match node.kind {
        ExprKind::Bool(value) => LabelTree::leaf(value.to_string()),
        ExprKind::Integer(digits) => LabelTree::leaf(digits),
        ExprKind::Double(value) => LabelTree::leaf(format!("{value:?}")),
        ExprKind::String(text) => LabelTree::leaf(format!("{text:?}")),
        ExprKind::Variable(name) => LabelTree::leaf(name.text),
        ExprKind::Call(callee, arguments) => operation(&format!("call {}", callee.text), arguments),
        ExprKind::Postfix(name, step) => LabelTree::leaf([name.text, step.symbol()].concat()),
        ExprKind::Prefix(step, name) => LabelTree::leaf([step.symbol(), name.text].concat()),
        ExprKind::Negate(operand) => operation("-", &[operand]),
        ExprKind::Binary(left, op, right) => operation(op.kind.symbol(), &[left, right]),
        ExprKind::Assign(name, value) => {
            LabelTree::new("=", [LabelTree::leaf(name.text), expr(value)])
        }
    };
    tree.at(node.span)
}

fn operation(label: &str, operands: &[Expr]) -> LabelTree {
    LabelTree::new(label, operands.iter().copied().map(expr))
}
