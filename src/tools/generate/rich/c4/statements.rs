//! C4's statements. Each takes how much deeper it may nest.

use super::types::{Slot, Type};
use super::{DEPTH, Generator, Variable};
use crate::tools::generate::c_precedence::level_of;
use crate::tools::generate::dice::{Form, Generate};
use crate::tools::generate::rich::twin::Code;

const FORMS: &[Form<Generator, usize, Code>] = &[
    (5, Generator::declaration),
    (6, Generator::effect),
    (4, |generator, depth| Some(generator.print_statement(depth))),
    (4, Generator::branch),
    (4, Generator::counted_loop),
    (3, Generator::jump),
    (1, Generator::assertion),
];

impl Generator {
    pub fn statement(&mut self, depth: usize) -> Code {
        self.one_of(FORMS, depth).unwrap_or_else(|| self.print_statement(depth))
    }

    pub fn statements(&mut self, depth: usize) -> Vec<Code> {
        let mut statements = vec![self.print_statement(depth)];
        statements.extend((0..self.dice.within(0..=depth + 1)).map(|_| self.statement(depth)));
        statements
    }

    fn block(&mut self, depth: usize) -> Code {
        let outer = std::mem::replace(&mut self.context.outer_variables, self.variables.len());
        let block = Code::block(&self.statements(depth));
        self.variables.truncate(self.context.outer_variables);
        self.context.outer_variables = outer;
        block
    }

    pub fn print_statement(&mut self, depth: usize) -> Code {
        let ty = if self.dice.one_in(5) { Type::Bool } else { Type::Int };
        Code::fill("print(@);", "print(@);", &[self.value(&ty, operand_depth(depth))])
    }

    pub fn return_statement(&mut self, depth: usize) -> Code {
        let result = self.context.result.clone();
        Code::fill("return @;", "return @;", &[self.initializer(&result, depth)])
    }

    fn declaration(&mut self, depth: usize) -> Option<Code> {
        let slot = Slot::random(&mut self.dice, &self.types);
        Some(self.declare(&slot, operand_depth(depth)))
    }

    pub fn declare(&mut self, slot: &Slot, depth: usize) -> Code {
        let mut name = Code::same(&self.fresh("v"));
        let (outer, inner) = self.variables.split_at(self.context.outer_variables);
        let is_free = |outer: &Variable| inner.iter().all(|taken| taken.name.own != outer.name.own);
        if let Some(hidden) = self.dice.pick_if(outer, is_free).filter(|_| self.dice.one_in(6)) {
            name.own = hidden.name.own;
        }
        if !slot.is_reference
            && self.dice.one_in(4)
            && let Some(code) = self.declare_by_itself(&name, &slot.ty, depth)
        {
            return code;
        }
        self.variables.push(Variable { name: name.clone(), ty: None });
        let initializer = slot.bind(self.initializer(slot, depth));
        self.variables.last_mut().expect("it was just added").ty = Some(slot.ty.clone());
        Code::fill(&format!("var {} @ = @;", slot.name()), "Ref @ = @;", &[name, initializer])
    }

    /// An initializer that may name its own variable: to read zero, or for a lambda to call itself.
    fn declare_by_itself(&mut self, name: &Code, ty: &Type, depth: usize) -> Option<Code> {
        let zero = if let Type::Function(_) = ty { "null" } else { ty.zero()? };
        self.variables.push(Variable { name: name.clone(), ty: Some(ty.clone()) });
        let initializer = match ty {
            Type::Function(signature) => self.lambda(signature, depth.saturating_sub(1)),
            _ => self.value(ty, depth),
        };
        let java = format!("Ref @ = new Ref({zero}); {}.set(@);", name.java);
        Some(Code::fill(&format!("var {} @ = @;", ty.name()), &java, &[name.clone(), initializer]))
    }

    fn effect(&mut self, depth: usize) -> Option<Code> {
        let (ty, depth) = (self.dice.pick(&self.types), operand_depth(depth));
        let effect = match ty {
            _ if self.dice.fault(20) => {
                let target = self.risky_place(&ty, depth)?;
                self.assign(target, &ty, depth)
            }
            Type::Int | Type::Bool if self.dice.one_in(3) => self.value(&ty, depth),
            _ => self.assignment((&ty, depth))?,
        };
        Some(Code::fill("@;", "discard(@);", &[effect]))
    }

    fn condition(&mut self, depth: usize) -> Code {
        self.value(&Type::Bool, depth).in_java("opaque(@)")
    }

    fn branch(&mut self, depth: usize) -> Option<Code> {
        let inner = depth.checked_sub(1)?;
        let pattern = self.dice.pick(&["if (@) @", "if (@) @ else @"]);
        let mut parts = vec![self.condition(depth), self.block(inner)];
        if pattern.contains("else") {
            let chained = if self.dice.one_in(3) { self.branch(inner) } else { None };
            parts.push(chained.unwrap_or_else(|| self.block(inner)));
        }
        Some(Code::fill(pattern, pattern, &parts))
    }

    /// The counter is no variable of the generator's, so nothing else assigns it.
    fn counted_loop(&mut self, depth: usize) -> Option<Code> {
        let inner = depth.checked_sub(1)?;
        let (counter, rounds) = (self.fresh("i"), self.dice.within(1..=6));
        let mut test =
            Code::same(&format!("({counter} = {counter} + 1) <= {rounds}")).at(level_of("<"));
        if self.dice.one_in(4) {
            test = test.binary("&&", self.condition(inner));
        }
        let was_in_loop = std::mem::replace(&mut self.context.in_loop, true);
        let body = self.block(inner);
        self.context.in_loop = was_in_loop;
        let pattern = self.dice.pick(&["while (@) @", "while (true) { if (!(@)) break; @ }"]);
        let start = format!("int {counter} = 0;\n{pattern}");
        Some(Code::fill(&format!("var {start}"), &start, &[test, body]))
    }

    fn jump(&mut self, depth: usize) -> Option<Code> {
        let jump = match self.dice.within(0..=4) {
            0 if depth < DEPTH - 1 || self.context.in_loop => self.return_statement(depth),
            _ if self.context.in_loop => Code::same(self.dice.pick(&["break;", "continue;"])),
            _ => return None,
        };
        Some(match self.dice.one_in(6) {
            true => jump.in_java("if (opaque(true)) @"),
            false => Code::fill("if (@) @", "if (@) @", &[self.condition(2), jump]),
        })
    }

    fn assertion(&mut self, depth: usize) -> Option<Code> {
        let mut claim = self.value(&Type::Bool, depth);
        if !self.dice.fault(3) {
            claim = claim.binary("||", Code::same("true"));
        }
        Some(Code::fill("assert @;", "require(@);", &[claim]))
    }
}

/// Shallow statements get shallow operands, so that lambdas within lambdas come to an end.
fn operand_depth(statement_depth: usize) -> usize {
    (statement_depth + 1).min(DEPTH)
}
