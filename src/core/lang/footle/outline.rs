//! The tree of a source text as the formatter and the lints see it.
//!
//! The tree nests the rest of a block within each declaration, and has operators as calls. The
//! outline has both as they are written.

use super::ast::{Form, FormKind, Function};
use crate::core::source::Span;
use crate::core::syntax::{Construct, ConstructKind as Kind};

const TIERS: [&[&str]; 6] =
    [&["=="], &["&&", "||"], &["<", "<=", ">", ">="], &["/"], &["+", "-"], &["*"]];

pub fn statements(forms: &[Form]) -> Vec<Construct> {
    let mut list = Vec::new();
    forms.iter().for_each(|form| append(form, &mut list));
    list
}

fn append(form: Form, list: &mut Vec<Construct>) {
    match form.kind {
        FormKind::Var(_, value, scope) => {
            let declaration = Span::new(form.span.start, scope.span.start);
            list.push(Construct::new(Kind::Statement, declaration, vec![construct(value)]));
            scope.kind.for_each_child(|next| append(next, list));
        }
        FormKind::Functions(group, scope) => {
            list.extend(group.iter().map(function));
            scope.kind.for_each_child(|next| append(next, list));
        }
        _ => list.push(construct(form)),
    }
}

fn function(function: &Function) -> Construct {
    let parts = vec![Construct::leaf(Kind::Name, function.name.span), construct(function.body)];
    Construct::new(Kind::Function, function.span, parts)
}

fn construct(form: Form) -> Construct {
    let (kind, parts) = match form.kind {
        FormKind::String(_) | FormKind::Integer(_) | FormKind::Float(_) => {
            (Kind::Literal, Vec::new())
        }
        FormKind::Bool(value) => (Kind::Truth(value), Vec::new()),
        FormKind::Variable(_) => (Kind::Name, Vec::new()),
        FormKind::Sequence(forms) => (Kind::Block, statements(forms)),
        FormKind::Var(..) | FormKind::Functions(..) => {
            unreachable!("in source text a declaration is a statement of a block")
        }
        // A missing `else` is a sequence that takes no room.
        FormKind::If(condition, then, otherwise) if otherwise.span.is_empty() => {
            (Kind::If, constructs(&[condition, then]))
        }
        FormKind::If(condition, then, otherwise) => {
            (Kind::If, constructs(&[condition, then, otherwise]))
        }
        FormKind::While(condition, body) => (Kind::While, constructs(&[condition, body])),
        FormKind::Return(value) => (Kind::Return, constructs(&[value])),
        FormKind::Assign(name, value) => {
            (Kind::Assignment, vec![Construct::leaf(Kind::Name, name.span), construct(value)])
        }
        FormKind::SetField(object, field, value) => {
            let target = form.span.to(field.span);
            let target = Construct::new(Kind::Access, target, constructs(&[object]));
            (Kind::Assignment, vec![target, construct(value)])
        }
        FormKind::Field(object, _) => (Kind::Access, constructs(&[object])),
        FormKind::Call(callee, arguments) => call(callee, arguments),
        FormKind::New(first, arguments) | FormKind::CallMethod(first, _, arguments) => {
            (Kind::Call, constructs(&[&[first], arguments].concat()))
        }
    };
    Construct::new(kind, form.span, parts)
}

fn call(callee: Form, arguments: &[Form]) -> (Kind, Vec<Construct>) {
    let name = if let FormKind::Variable(name) = callee.kind { name } else { "" };
    if name == "!" {
        return (Kind::Unary, constructs(arguments));
    }
    if let Some(tier) = TIERS.iter().position(|operators| operators.contains(&name)) {
        return (Kind::Binary { tier: tier as u8 }, constructs(arguments));
    }
    // `instanceof` reads the field `constructor`, which can be assigned.
    let kind = if name == "instanceof" { Kind::Access } else { Kind::Call };
    (kind, constructs(&[&[callee], arguments].concat()))
}

fn constructs(forms: &[Form]) -> Vec<Construct> {
    forms.iter().copied().map(construct).collect()
}
