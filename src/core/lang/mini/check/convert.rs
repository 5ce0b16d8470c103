//! Making a value fit the type that its place calls for, or saying why it does not.

use super::{Checker, UNKNOWN, show, unknown};
use crate::core::ir::{Expr, Type};
use crate::core::lang::mini::ast::{self, ExprKind};
use crate::core::lang::mini::lower;
use crate::core::source::{Code, Diagnostic, Span};
use crate::core::syntax::Name;

/// Why a type is called for.
#[derive(Clone, Copy)]
pub enum Reason<'a> {
    Condition,
    /// A variable or a parameter, and where its type is written.
    Declared(Span, Name<'a>),
    /// The operator or built-in function at this span needs it.
    Needed(Span),
    Result(Span),
    /// A top-level `return`.
    Status,
}

impl<'a> Checker<'a, '_> {
    /// Checks an expression that must not be `void`.
    pub(super) fn value(&mut self, expr: ast::Expr<'a>) -> Expr {
        let value = self.expression(expr);
        if value.ty != Type::Void {
            return value;
        }
        let error = Diagnostic::error(Code::Mismatch, "this call has no value")
            .at(expr.span, "the function is `void`");
        self.fail(error.help("call it in a statement of its own, or give it a result type"))
    }

    pub(super) fn converted(&mut self, expr: ast::Expr<'a>, wanted: Type, reason: Reason) -> Expr {
        let value = if wanted == Type::Void { self.expression(expr) } else { self.value(expr) };
        match (value.ty, wanted) {
            (found, _) if found == wanted => value,
            (Type::Int, Type::Double) => lower::to_double(value),
            (UNKNOWN, _) | (_, UNKNOWN) => unknown(),
            _ if !self.context.would_show_error(Code::Mismatch, expr.span) => unknown(),
            (found, _) => self.fail(mismatch(found, wanted, expr, reason)),
        }
    }
}

#[cold]
fn mismatch(found: Type, wanted: Type, expr: ast::Expr, reason: Reason) -> Diagnostic {
    let (found_text, wanted_text) = (show(found), show(wanted));
    let message = match reason {
        Reason::Condition => format!("a condition must be `bool`, but this is {found_text}"),
        Reason::Status => format!("the exit status must be `int`, but this is {found_text}"),
        _ => format!("expected {wanted_text}, found {found_text}"),
    };
    let error =
        Diagnostic::error(Code::Mismatch, message).at(expr.span, format!("this is {found_text}"));
    let error = match reason {
        Reason::Declared(ty, name) => {
            error.related(ty.to(name.span), format!("`{}` is {wanted_text}", name.text))
        }
        Reason::Needed(span) => error.related(span, format!("this needs {wanted_text}")),
        Reason::Result(span) => error.related(span, format!("the function returns {wanted_text}")),
        Reason::Condition | Reason::Status => error,
    };
    error.maybe_help(hint(found, wanted, expr))
}

fn hint(found: Type, wanted: Type, expr: ast::Expr) -> Option<&'static str> {
    use Type::{Bool, Double, Int, Str, Void};
    Some(match (found, wanted, expr.kind) {
        (_, Void, _) => "a `void` function returns no value; to return one, change its result type",
        (_, Bool, ExprKind::Assign(..)) => "`=` assigns; to compare, write `==`",
        (Int | Double, Bool, _) => "a number is no truth value; compare it, as in `x != 0`",
        (Double, Int, _) => "a `double` never converts to `int`; use `double` in both places",
        (Int | Double, Str, _) => "to make a string of a number, write `\"\" + x`",
        (Str, Int | Double, ExprKind::String(_)) => "a number is written without quotes",
        (Bool, Int | Double, _) => "a `bool` is no number; choose one with `if`",
        _ => return None,
    })
}
