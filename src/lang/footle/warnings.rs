//! Warnings about programs that are legal, but hardly what their author meant.

use super::ast::{Form, Kind};
use crate::ir::Intrinsic;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::Name;

/// `name` and `intrinsic` are those of a primitive, which is called with these operands.
pub fn about_operands(name: &str, intrinsic: Intrinsic, operands: &[Form]) -> Option<Diagnostic> {
    let string = || operands.iter().find(|operand| matches!(operand.kind, Kind::String(_)));
    let wrong_kind = |operand: Form, needs: &str, kind: &str| {
        Diagnostic::warning(Code::Mismatch, format!("`{name}` needs {needs}, so this will fail"))
            .at(operand.span, format!("this is {kind}"))
    };
    Some(match intrinsic {
        Intrinsic::Equal => {
            Diagnostic::warning(Code::StringIdentity, "`==` with a string literal is always false")
                .at(string()?.span, "this makes a new object, which is equal to no other")
                .help("compare the characters with `stringEqual?(a, b)`")
        }
        Intrinsic::Add => wrong_kind(string()?, "two numbers", "a string")
            .help("join two strings with `stringAppend(a, b)`, or print the parts one by one"),
        Intrinsic::And | Intrinsic::Or => {
            let number = operands.iter().find(|operand| is_number(operand))?;
            wrong_kind(number, "two booleans", "a number").help(format!(
                "`{name}` binds tighter than `==`: write `(a == 1) {name} (b == 2)`, with parentheses"
            ))
        }
        _ => return None,
    })
}

fn is_number(form: Form) -> bool {
    match form.kind {
        Kind::Call(callee, _) => matches!(callee.kind, Kind::Variable("+" | "-" | "*" | "/")),
        kind => matches!(kind, Kind::Integer(_) | Kind::Float(_)),
    }
}

pub fn hidden_function(name: Name, earlier: Span) -> Diagnostic {
    Diagnostic::warning(Code::Redefinition, format!("`{}` is declared twice in a row", name.text))
        .at(name.span, "every use means this one")
        .related(earlier, "so this one can never be called")
        .help("give each function a name of its own")
}
