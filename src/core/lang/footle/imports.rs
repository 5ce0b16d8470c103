//! The top-level variables and functions that one batch names. Each enters its IR at the first use.

use rustc_hash::FxHashMap;

use super::top_level::{Declaration, TopLevel};
use crate::core::ir::Type::Dyn;
use crate::core::ir::{Agreement, Expr, FunctionId, Global, Op, Program, Role, VariableId};
use crate::core::syntax::{Context, Name};

pub struct Imports<'t> {
    top_level: &'t TopLevel<'t>,
    /// Both are by the declaration's number.
    variables: FxHashMap<u32, VariableId>,
    functions: FxHashMap<u32, FunctionId>,
    globals: FxHashMap<VariableId, Global>,
    parameter_counts: FxHashMap<VariableId, usize>,
}

impl<'t> Imports<'t> {
    pub fn new(top_level: &'t TopLevel<'t>) -> Self {
        let (variables, functions, globals, parameter_counts) = Default::default();
        Self { top_level, variables, functions, globals, parameter_counts }
    }

    /// The variable that a name means, which no inner scope has.
    pub fn resolve(&mut self, used: Name, program: &mut Program) -> Option<VariableId> {
        Some(self.variable(self.top_level.meaning_of(used)?, program))
    }

    /// The variable of a declaration, if that is at the top level.
    pub fn declare(&mut self, name: Name, program: &mut Program) -> Option<VariableId> {
        Some(self.variable(self.top_level.declaration_at(name)?, program))
    }

    /// A top-level function whose body is in this batch.
    pub fn define(&mut self, name: Name, program: &mut Program) -> Option<FunctionId> {
        let id = self.function(self.top_level.declaration_at(name)?, program);
        program.functions[id].role = Role::Private;
        Some(id)
    }

    /// How many parameters the variable's function has, if it was declared as one.
    pub fn parameter_count(&self, variable: VariableId) -> Option<usize> {
        self.parameter_counts.get(&variable).copied()
    }

    /// Statements that make the top-level closures. They capture nothing, so they can come first.
    pub fn closures(&mut self, program: &mut Program, context: &Context) -> Vec<Expr> {
        let mut steps = Vec::new();
        for declaration in self.top_level.function_values() {
            let closure = Expr::leaf(Op::Closure(self.function(declaration, program)), Dyn);
            let step = Expr::bind(self.variable(declaration, program), closure);
            steps.push(step.at(context.line(declaration.name.span)));
        }
        steps
    }

    fn variable(&mut self, declaration: &Declaration, program: &mut Program) -> VariableId {
        if let Some(&known) = self.variables.get(&declaration.number) {
            return known;
        }
        let variable = program.add_variable(declaration.name.text, Dyn);
        let holds =
            self.top_level.is_fixed(declaration).then(|| self.function(declaration, program));
        self.variables.insert(declaration.number, variable);
        self.globals.insert(variable, Global { number: declaration.number, holds });
        if let Some(function) = declaration.function {
            self.parameter_counts.insert(variable, function.parameters.len());
        }
        variable
    }

    fn function(&mut self, declaration: &Declaration, program: &mut Program) -> FunctionId {
        *self.functions.entry(declaration.number).or_insert_with(|| {
            let id = program.add_function(declaration.name.text, Role::Imported, Dyn);
            let with_this = 0..=declaration.function.map_or(0, |it| it.parameters.len());
            program.functions[id].parameters =
                with_this.map(|_| program.add_variable("", Dyn)).collect();
            id
        })
    }

    /// The functions' numbers in the whole program, and the rest that all batches agree on.
    pub fn finish(self, program: &Program) -> (FxHashMap<FunctionId, u32>, Agreement) {
        let census = &self.top_level.census;
        let agreement = Agreement {
            globals: self.globals,
            field_numbers: program.fields.map(|name| census.field_number(name)),
            looks_at_constructors: census.looks_at_constructors,
        };
        (self.functions.into_iter().map(|(number, id)| (id, number)).collect(), agreement)
    }
}
