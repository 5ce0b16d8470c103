//! C4's syntax tree as a tree of labels.

use super::ast::{
    Body, Expr, ExprKind, Header, Operator, Parameter, Program, Statement, StatementKind, Type,
    TypeKind, UnaryOp,
};
use crate::core::syntax::LabelTree;

pub fn program(functions: Program) -> LabelTree {
    let functions = functions.iter().map(|function| {
        let name = function.name.text;
        let tree = match function.body {
            Body::Defined(body) => callable(&format!("def {name}"), &function.header, Some(body)),
            Body::Forward => callable(&format!("declare {name}"), &function.header, None),
            Body::Extern => callable(&format!("extern {name}"), &function.header, None),
        };
        tree.at(function.span)
    });
    LabelTree::new("program", functions)
}

fn callable(title: &str, header: &Header, body: Option<Statement>) -> LabelTree {
    let parameters: Vec<String> = header.parameters.iter().map(declaration).collect();
    let label = format!("{title}({}) -> {}", parameters.join(", "), type_text(header.result));
    LabelTree::new(label, body.map(statement))
}

fn declaration(parameter: &Parameter) -> String {
    format!("{} {}", type_text(parameter.ty), parameter.name.text)
}

fn statement(node: Statement) -> LabelTree {
    let tree = match node.kind {
        StatementKind::Block(statements) => {
            LabelTree::new("block", statements.iter().copied().map(statement))
        }
        StatementKind::If(condition, then, otherwise) => {
            let parts = [expr(condition), statement(then)];
            LabelTree::new("if", parts.into_iter().chain(otherwise.map(statement)))
        }
        StatementKind::While(condition, body) => {
            LabelTree::new("while", [expr(condition), statement(body)])
        }
        StatementKind::Break => LabelTree::leaf("break"),
        StatementKind::Continue => LabelTree::leaf("continue"),
        StatementKind::Return(value) => operation("return", &[value]),
        StatementKind::Assert(condition) => operation("assert", &[condition]),
        StatementKind::Expression(value) => expr(value),
        StatementKind::Variable(variable, value) => {
            operation(&format!("var {}", declaration(variable)), &[value])
        }
    };
    tree.at(node.span)
}

fn expr(node: Expr) -> LabelTree {
    let tree = match node.kind {
        ExprKind::Bool(value) => LabelTree::leaf(value.to_string()),
        ExprKind::Integer(value) => LabelTree::leaf(value.to_string()),
        ExprKind::Name(name) => LabelTree::leaf(name),
        ExprKind::Unary(op, operand) => operation(unary_symbol(op), &[operand]),
        ExprKind::Binary(left, op, right) => operation(symbol(op.kind), &[left, right]),
        ExprKind::Assign(target, value) => operation("=", &[target, value]),
        ExprKind::Conditional(test, then, otherwise) => operation("?:", &[test, then, otherwise]),
        ExprKind::Call(callee, arguments) => operation("call", &[&[callee], arguments].concat()),
        ExprKind::Index(array, index) => operation("index", &[array, index]),
        ExprKind::Array(elements) => operation("array", elements),
        ExprKind::NewArray(element, lengths) => {
            operation(&format!("new array of {}", type_text(element)), lengths)
        }
        ExprKind::Lambda(header, body) => callable("def ", header, Some(body)),
    };
    tree.at(node.span)
}

fn operation(label: &str, operands: &[Expr]) -> LabelTree {
    LabelTree::new(label, operands.iter().copied().map(expr))
}

fn unary_symbol(op: UnaryOp) -> &'static str {
    match op {
        UnaryOp::Not => "!",
        UnaryOp::Negate => "-",
        UnaryOp::Complement => "~",
        UnaryOp::AddressOf => "&",
        UnaryOp::Dereference => "*",
    }
}

fn symbol(op: Operator) -> &'static str {
    match op {
        Operator::Or => "||",
        Operator::And => "&&",
        Operator::Compare(comparison) => comparison.symbol(),
        Operator::Arithmetic(op) | Operator::Bitwise(op) | Operator::Shift(op) => op.symbol(),
    }
}

fn type_text(ty: Type) -> String {
    let mut text = String::new();
    write_type(ty, &mut text);
    text
}

fn write_type(ty: Type, text: &mut String) {
    let (inner, suffix) = match ty.kind {
        TypeKind::Int => return text.push_str("int"),
        TypeKind::Bool => return text.push_str("bool"),
        TypeKind::Reference(inner) => (inner, "&"),
        TypeKind::Pointer(inner) => (inner, "*"),
        TypeKind::Array(inner) => (inner, "[]"),
        TypeKind::Function(parameters, result) => {
            text.push('(');
            for (position, parameter) in parameters.iter().enumerate() {
                text.push_str(if position > 0 { ", " } else { "" });
                write_type(parameter, text);
            }
            text.push_str(") -> ");
            return write_type(result, text);
        }
    };
    let grouped = matches!(inner.kind, TypeKind::Function(..) | TypeKind::Reference(_));
    text.push_str(if grouped { "(" } else { "" });
    write_type(inner, text);
    text.push_str(if grouped { ")" } else { "" });
    text.push_str(suffix);
}
