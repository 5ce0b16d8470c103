//! Statements and declarations.

use super::convert::Reason;
use super::{Checker, UNKNOWN, Variable, storable};
use crate::core::index::{ScopeKind, SymbolKind};
use crate::core::ir::{Comparison, Expr, Line, Op, Type};
use crate::core::lang::function_rules::excuses_returns;
use crate::core::lang::messages::redefinition;
use crate::core::lang::mini::ast::{self, ExprKind, Operator, Parameter, Statement, StatementKind};
use crate::core::lang::mini::lower;
use crate::core::source::{Code, Diagnostic};
use crate::core::syntax::Name;

impl<'a> Checker<'a, '_> {
    pub(super) fn statements(
        &mut self,
        statements: impl Iterator<Item = Statement<'a>>,
    ) -> Vec<Expr> {
        let mut code = Vec::with_capacity(statements.size_hint().0 + 1);
        statements.for_each(|statement| self.statement(statement, &mut code));
        code
    }

    /// A block's statements, or a single one, in the present scope.
    pub(super) fn unscoped(&mut self, statement: Statement<'a>) -> Vec<Expr> {
        let statements = match &statement.kind {
            StatementKind::Block(statements) => statements,
            _ => std::slice::from_ref(&statement),
        };
        self.statements(statements.iter().copied())
    }

    /// A block, or a branch or loop body, which is a scope even without braces.
    fn scoped(&mut self, statement: Statement<'a>) -> Expr {
        self.context.record(|index| index.scope(statement.span, ScopeKind::Block));
        self.scopes.enter();
        let code = self.unscoped(statement);
        self.scopes.leave();
        Expr::block(code)
    }

    fn statement(&mut self, statement: Statement<'a>, code: &mut Vec<Expr>) {
        let line = self.context.line(statement.span);
        let lowered = match statement.kind {
            StatementKind::Block(_) => return code.push(self.scoped(statement)),
            StatementKind::Expression(value) => self.discarded(value),
            StatementKind::Declare(ty, names) => {
                for &name in names {
                    self.record_variable(
                        Parameter { ty, name },
                        SymbolKind::Variable,
                        statement.span,
                    );
                    let variable = self.declare(ty, name, false);
                    code.push(self.bind_without_value(variable, line));
                }
                return;
            }
            StatementKind::Initialize(variable, value) => {
                self.record_variable(*variable, SymbolKind::Variable, statement.span);
                self.initialize(variable, value, line, code)
            }
            StatementKind::Return(value)
                if self
                    .current
                    .is_some_and(|f| excuses_returns(f.name.text, f.result.kind == Type::Int)) =>
            {
                Expr::return_value(self.expression(value))
            }
            StatementKind::Return(value) => {
                let result = self.current.map(|function| function.result);
                let wanted = result.map_or(Type::Int, |result| result.kind);
                let reason = result.map_or(Reason::Status, |result| Reason::Result(result.span));
                Expr::return_value(self.converted(value, wanted, reason))
            }
            StatementKind::Print(value) => lower::print(self.value(value), line),
            StatementKind::While(condition, body) => {
                self.loop_depth += 1;
                let repeat = Expr::repeat(self.condition(condition), self.scoped(body));
                self.loop_depth -= 1;
                repeat
            }
            StatementKind::If(condition, then, otherwise) => {
                Expr::branch(self.condition(condition), self.scoped(then), self.scoped(otherwise))
            }
        };
        code.push(lowered.or_at(line));
    }

    fn condition(&mut self, condition: ast::Expr<'a>) -> Expr {
        self.converted(condition, Type::Bool, Reason::Condition)
    }

    fn discarded(&mut self, value: ast::Expr<'a>) -> Expr {
        match value.kind {
            // With no use for the old value, `x++` is `++x`.
            ExprKind::Postfix(name, step) => {
                let stepped = self.step(name, step, value.span, false);
                self.record_type(value.span, stepped.ty);
                return stepped;
            }
            ExprKind::Binary(left, op, _)
                if op.kind == Operator::Compare(Comparison::Equal)
                    && matches!(left.kind, ExprKind::Variable(_)) =>
            {
                self.context.report(
                    Diagnostic::warning(
                        Code::Discarded,
                        "the result of this comparison is not used",
                    )
                    .at(op.span, "")
                    .help("`==` compares; to assign, write `=`"),
                );
            }
            _ => {}
        }
        self.expression(value)
    }

    pub(super) fn declare(&mut self, ty: ast::Type, name: Name<'a>, has_value: bool) -> Variable {
        let (type_span, ty) = (ty.span, storable(ty.kind));
        if ty == UNKNOWN {
            let error =
                Diagnostic::error(Code::InvalidType, format!("`{}` cannot be `void`", name.text))
                    .at(type_span.to(name.span), "")
                    .help("a variable is `int`, `double`, `bool` or `string`");
            self.context.report(error);
        }
        let id = self.program.add_variable(name.text, ty);
        let variable =
            Variable { id, ty, type_span, loop_depth: self.loop_depth, named: has_value };
        if let Some(first) = self.scopes.declare(name, variable) {
            let advice = format!("to change its value, leave out the type: `{} = ...;`", name.text);
            self.context
                .report(redefinition(name, first).maybe_help((!has_value).then_some(advice)));
        }
        variable
    }

    fn bind_without_value(&mut self, variable: Variable, line: Line) -> Expr {
        self.unset.push(variable.id);
        // No read ever gets this value, but a picture of memory must tell it from a zero.
        let placeholder = match self.context.is_for_stepping {
            true => Expr::leaf(Op::Null, self.program.variables[variable.id].ty),
            false => lower::placeholder(variable.ty, &mut self.program),
        };
        Expr::bind(variable.id, placeholder).at(line)
    }

    fn initialize(
        &mut self,
        &Parameter { ty, name }: &Parameter<'a>,
        value: ast::Expr<'a>,
        line: Line,
        code: &mut Vec<Expr>,
    ) -> Expr {
        let variable = self.declare(ty, name, false);
        let value = self.converted(value, variable.ty, Reason::Declared(ty.span, name));
        let binding = self.scopes.find_mut(name.text);
        if binding.is_some_and(|binding| std::mem::replace(&mut binding.meaning.named, true)) {
            // int x = x + 1  ⇒  int x; x = x + 1
            code.push(self.bind_without_value(variable, line));
            return Expr::set(variable.id, value);
        }
        Expr::bind(variable.id, value)
    }
}
