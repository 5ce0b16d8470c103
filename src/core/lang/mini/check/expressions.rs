//! Expressions: literals and the uses of variables.

use super::convert::Reason;
use super::{Callee, Checker, UNKNOWN, Variable, is_number, show, unknown};
use crate::core::index::Access;
use crate::core::ir::Expr;
use crate::core::lang::desugar::Step;
use crate::core::lang::function_rules::MAIN;
use crate::core::lang::mini::ast::{self, ExprKind};
use crate::core::source::{Code, Diagnostic, Span};
use crate::core::syntax::Name;

impl<'a> Checker<'a, '_> {
    pub(super) fn expression(&mut self, expr: ast::Expr<'a>) -> Expr {
        let value = match expr.kind {
            ExprKind::Bool(value) => Expr::bool(value),
            ExprKind::Integer(digits) => self.integer(1, digits, expr.span),
            ExprKind::Double(value) => Expr::double(value),
            ExprKind::String(text) => self.program.string(text),
            ExprKind::Variable(name) => {
                self.read(name, Access::Read).map_or_else(unknown, |(_, value)| value)
            }
            ExprKind::Call(&callee, arguments) => self.call(callee, arguments, expr.span),
            ExprKind::Postfix(name, step) => self.step(name, step, expr.span, true),
            ExprKind::Prefix(step, name) => self.step(name, step, expr.span, false),
            ExprKind::Negate(operand) => match operand.kind {
                ExprKind::Integer(digits) => self.integer(-1, digits, expr.span),
                _ => self.negate(operand),
            },
            ExprKind::Binary(left, op, right) => self.binary(left, op, right),
            ExprKind::Assign(name, value) => self.assign(name, value),
        };
        self.record_type(expr.span, value.ty);
        value
    }

    fn integer(&mut self, sign: i64, digits: &str, span: Span) -> Expr {
        let magnitude = digits.parse::<i64>().ok();
        match magnitude.and_then(|magnitude| i32::try_from(sign * magnitude).ok()) {
            Some(value) => Expr::int(value),
            None => self.fail(
                Diagnostic::error(Code::Literal, "this number does not fit in an `int`")
                    .at(span, "")
                    .help(
                        "an `int` is between -2147483648 and 2147483647; for a `double`, add `.0`",
                    ),
            ),
        }
    }

    fn read(&mut self, name: Name<'a>, access: Access) -> Option<(Variable, Expr)> {
        let (variable, declared) = self.variable(name, access)?;
        // Only a loop can run a later assignment first.
        if !variable.named && variable.loop_depth == self.loop_depth && variable.ty != UNKNOWN {
            let message = format!("`{}` is read before it has a value", name.text);
            self.context.report(
                Diagnostic::warning(Code::Uninitialized, message)
                    .at(name.span, "reaching this is a run-time error")
                    .related(declared.span, "declared here")
                    .help("assign it a value first"),
            );
        }
        Some((variable, self.program.get(variable.id).at(self.context.line(name.span))))
    }

    fn assign(&mut self, name: Name<'a>, value: ast::Expr<'a>) -> Expr {
        let target = self.scopes.find(name.text).map(|binding| (binding.meaning, binding.name));
        let value = match target {
            Some((variable, declared)) => {
                self.converted(value, variable.ty, Reason::Declared(variable.type_span, declared))
            }
            None => self.expression(value),
        };
        self.variable(name, Access::Write)
            .map_or_else(unknown, |(variable, _)| Expr::set(variable.id, value))
    }

    pub(super) fn step(
        &mut self,
        name: Name<'a>,
        step: Step,
        span: Span,
        yields_old: bool,
    ) -> Expr {
        match self.read(name, Access::Update) {
            None | Some((Variable { ty: UNKNOWN, .. }, _)) => unknown(),
            Some((Variable { ty, type_span, .. }, _)) if !is_number(ty) => {
                let (symbol, name, ty) = (step.symbol(), name.text, show(ty));
                let message = format!("`{symbol}` needs a number, but `{name}` is {ty}");
                let error = Diagnostic::error(Code::Mismatch, message).at(span, "");
                self.fail(error.related(type_span, format!("`{name}` is declared here")))
            }
            Some((variable, old)) if yields_old => {
                step.postfix(variable.id, old, &mut self.program)
            }
            Some((variable, old)) => step.prefix(variable.id, old),
        }
    }

    /// The variable as it was before this use, and the name in its declaration.
    fn variable(&mut self, name: Name<'a>, access: Access) -> Option<(Variable, Name<'a>)> {
        self.record_use(name, access);
        let Some(binding) = self.scopes.find_mut(name.text) else {
            // A variable beside `main` has been reported as such.
            let is_global =
                self.functions.contains_key(MAIN) && self.top_level.contains_key(name.text);
            if !is_global
                && self.scopes.is_first_miss(name)
                && self.context.would_show_error(Code::UnknownName, name.span)
            {
                self.context.report(self.unknown_variable(name));
            }
            return None;
        };
        let before = binding.meaning;
        binding.meaning.named = true;
        Some((before, binding.name))
    }

    #[cold]
    fn unknown_variable(&self, name: Name) -> Diagnostic {
        let text = name.text;
        let error =
            |message: String| Diagnostic::error(Code::UnknownName, message).at(name.span, "");
        if let "break" | "continue" = text {
            return error(format!("Mini has no `{text}`"))
                .help("control the loop with its condition and `if`, or leave it with `return`");
        }
        let is_function = match self.functions.get(text) {
            Some(Callee::Defined(..)) => true,
            Some(Callee::BuiltIn(_)) => !self.context.settings.strict,
            None => false,
        };
        if is_function {
            return error(format!("`{text}` is a function, not a variable"))
                .help(format!("to call it, write `{text}(...)`"));
        }
        if let Some(&declared) = self.current.and(self.top_level.get(text)) {
            return error(format!("a function cannot use the top-level variable `{text}`"))
                .related(declared, "declared outside the function")
                .help("pass it as an argument");
        }
        let advice = format!("declare it first, with its type: `int {text};`");
        self.scopes.unknown(name, "variable", &advice)
    }
}
