//! Warnings about programs that are legal, but hardly what their author meant.

use rustc_hash::FxHashMap;

use super::ast::{Form, FormKind, Function};
use crate::core::ir::{DynamicOp, VariableId};
use crate::core::lang::messages::miscount;
use crate::core::source::{Code, Diagnostic, Span};
use crate::core::syntax::Name;

/// `name` and `operation` are those of a primitive, which is called with these operands.
pub fn about_operands(name: &str, operation: DynamicOp, operands: &[Form]) -> Option<Diagnostic> {
    let string = || operands.iter().find(|operand| matches!(operand.kind, FormKind::String(_)));
    let wrong_kind = |operand: Form, needs: &str, kind: &str| {
        Diagnostic::warning(Code::Mismatch, format!("`{name}` needs {needs}, so this will fail"))
            .at(operand.span, format!("this is {kind}"))
    };
    Some(match operation {
        DynamicOp::Equal => {
            Diagnostic::warning(Code::StringIdentity, "`==` with a string literal is always false")
                .at(string()?.span, "this makes a new object, which is equal to no other")
                .help("compare the characters with `stringEqual?(a, b)`")
        }
        DynamicOp::Add => wrong_kind(string()?, "two numbers", "a string")
            .help("join two strings with `stringAppend(a, b)`, or print the parts one by one"),
        DynamicOp::And | DynamicOp::Or => {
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
        FormKind::Call(callee, _) => {
            matches!(callee.kind, FormKind::Variable("+" | "-" | "*" | "/"))
        }
        kind => matches!(kind, FormKind::Integer(_) | FormKind::Float(_)),
    }
}

pub fn argument_count(name: &str, wanted: usize, given: usize, call: Span) -> Diagnostic {
    Diagnostic::warning(Code::ArgumentCount, miscount(&format!("`{name}`"), wanted, given))
        .at(call, "this call is a run-time error")
}

/// Finds the calls that give a declared function the wrong number of arguments.
#[derive(Default)]
pub struct ArgumentCounts<'a> {
    /// The name and the number of parameters of each function that has not been assigned.
    functions: FxHashMap<VariableId, (Name<'a>, usize)>,
    /// These wait for the end of the program, since a later assignment may make them right.
    suspects: Vec<(VariableId, usize, Span)>,
}

impl<'a> ArgumentCounts<'a> {
    pub fn declare(&mut self, variable: VariableId, function: &Function<'a>) {
        self.functions.insert(variable, (function.name, function.parameters.len()));
    }

    pub fn assign(&mut self, variable: VariableId) {
        self.functions.remove(&variable);
    }

    pub fn call(&mut self, variable: VariableId, given: usize, call: Span) {
        if self.functions.get(&variable).is_some_and(|&(_, wanted)| wanted != given) {
            self.suspects.push((variable, given, call));
        }
    }

    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.suspects.iter().filter_map(|&(variable, given, call)| {
            let &(name, wanted) = self.functions.get(&variable)?;
            Some(argument_count(name.text, wanted, given, call).related(name.span, "declared here"))
        })
    }
}

pub fn hidden_function(name: Name, earlier: Span) -> Diagnostic {
    Diagnostic::warning(Code::Redefinition, format!("`{}` is declared twice in a row", name.text))
        .at(name.span, "every use means this one")
        .related(earlier, "so this one can never be called")
        .help("give each function a name of its own")
}
