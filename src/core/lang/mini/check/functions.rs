//! Functions, the top-level statements, and the rules about `main`.

use std::collections::hash_map::Entry;

use super::{Callee, Checker, show};
use crate::core::ir::{Expr, FunctionId, Role, Type};
use crate::core::lang::messages::{redefinition, suggestion};
use crate::core::lang::mini::ast::{self, Function, StatementKind};
use crate::core::lang::mini::initialization::guard_reads;
use crate::core::source::{Code, Diagnostic, Span};

impl<'a> Checker<'a, '_> {
    pub(super) fn declare_function(&mut self, function: &'a Function<'a>) -> FunctionId {
        let name = function.name;
        let id = self.program.add_function(name.text, Role::Exported, function.result.kind);
        let error = match self.functions.entry(name.text) {
            Entry::Vacant(entry) => {
                entry.insert(Callee::Defined(id, function));
                return id;
            }
            Entry::Occupied(entry) => match entry.get() {
                Callee::Defined(_, first) => redefinition(name, first.name.span)
                    .help("functions cannot be overloaded; give each its own name"),
                Callee::BuiltIn(_) => {
                    Diagnostic::error(Code::ReservedName, format!("`{}` is built in", name.text))
                        .at(name.span, "it cannot be defined again")
                        .help("remove this function, or give it another name")
                }
            },
        };
        self.context.report(error);
        id
    }

    /// The program starts at its top-level statements or, if it has only functions, in `main`.
    pub(super) fn entry(&mut self) {
        match (self.functions.get("main").copied(), ast::statements(self.items).next()) {
            (Some(Callee::Defined(id, main)), statement) => {
                self.program.entry = id;
                self.check_main(main, statement);
            }
            (_, None) if !self.items.is_empty() => self.report_no_main(),
            _ => self.script(),
        }
    }

    fn check_main(&mut self, main: &Function, outside: Option<ast::Statement>) {
        if !main.parameters.is_empty() || main.result.kind != Type::Int {
            self.context.report(
                Diagnostic::error(Code::Main, "`main` must take nothing and return `int`")
                    .at(main.result.span.to(main.name.span), "")
                    .help("write `int main() { ... }`"),
            );
        }
        let Some(statement) = outside else { return };
        let advice = match statement.kind {
            StatementKind::Declare(..) | StatementKind::Initialize(..) => {
                "Mini has no global variables; declare it in `main`, and pass it as an argument"
            }
            _ => "move it into `main`, which runs by itself, or look for a `}` too many above it",
        };
        self.context.report(
            Diagnostic::error(
                Code::Main,
                "a program with `main` has no statements outside functions",
            )
            .at(statement.span, "this is in no function")
            .related(main.name.span, "the program starts here")
            .help(advice),
        );
    }

    fn report_no_main(&mut self) {
        let end = self.context.source.text().trim_end().len() as u32;
        let error = Diagnostic::error(Code::Main, "the program has no `main` function");
        let mut names = ast::functions(self.items).map(|function| function.name);
        let error = match names.find(|name| suggestion(name.text, ["main"]).is_some()) {
            Some(name) => error.at(name.span, "is this meant to be `main`?"),
            None => error.at(Span::new(end, end), ""),
        };
        self.context.report(error.help("a program of functions starts in `int main() { ... }`"));
    }

    fn script(&mut self) {
        let id = self.program.add_script();
        self.scopes.enter();
        let mut code = self.statements(ast::statements(self.items));
        self.scopes.leave();
        if code.iter().all(Expr::can_finish) {
            let last = ast::statements(self.items).last().map_or(Span::default(), |s| s.span);
            code.push(Expr::return_value(Expr::int(0)).at(self.context.line(last.after())));
        }
        self.set_body(id, code);
    }

    pub(super) fn function(&mut self, function: &'a Function<'a>, id: FunctionId) {
        self.current = Some(function);
        self.scopes.enter_function(function.name.span);
        for parameter in function.parameters {
            let variable = self.declare(parameter.ty, parameter.name, true);
            self.program.functions[id].parameters.push(variable.id);
        }
        let mut code = self.unscoped(function.body);
        self.scopes.leave_function();
        if function.result.kind != Type::Void && code.iter().all(Expr::can_finish) {
            code.push(self.end_without_return(function, id));
        }
        self.set_body(id, code);
    }

    fn end_without_return(&mut self, function: &Function, id: FunctionId) -> Expr {
        let closing_brace = Span::new(function.body.span.end - 1, function.body.span.end);
        let line = self.context.line(closing_brace);
        if function.name.text == "main" {
            return Expr::return_value(Expr::int(0)).at(line);
        }
        let name = &self.program.functions[id].name;
        let message = format!("`{name}` can reach its end without returning a value");
        self.context.report(
            Diagnostic::warning(Code::MissingReturn, message)
                .at(closing_brace, "reaching this is a run-time error")
                .related(
                    function.result.span,
                    format!("it must return {}", show(function.result.kind)),
                )
                .help("end it with a `return` statement, or make it `void`"),
        );
        self.program.fail(&format!("`{name}` reached its end without returning a value"), line)
    }

    fn set_body(&mut self, id: FunctionId, code: Vec<Expr>) {
        let mut body = Expr::block(code);
        guard_reads(&mut body, &self.unset, &mut self.program);
        self.unset.clear();
        self.program.functions[id].body = body;
    }
}
