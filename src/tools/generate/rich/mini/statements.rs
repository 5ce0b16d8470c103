//! Mini's statements. Each takes how much deeper it may nest.

use super::Type::{self, Bool, Int, Void};
use super::{DEPTH, Generator, VALUE_TYPES, Variable};
use crate::tools::generate::c_precedence::level_of;
use crate::tools::generate::dice::{Form, Generate};
use crate::tools::generate::rich::twin::Code;

const FORMS: &[Form<Generator, usize, Code>] = &[
    (4, Generator::declaration),
    (2, Generator::bare_declaration),
    (4, Generator::assignment_statement),
    (3, Generator::effect),
    (4, |generator, _| Some(generator.print(DEPTH))),
    (4, Generator::branch),
    (4, Generator::counted_loop),
    (1, Generator::early_return),
];

impl Generator {
    pub fn statement(&mut self, depth: usize) -> Code {
        self.one_of(FORMS, depth).unwrap_or_else(|| self.print(DEPTH))
    }

    pub fn statements(&mut self, depth: usize) -> Vec<Code> {
        let mut statements = vec![self.print(2)];
        statements.extend((0..self.dice.within(0..=depth + 2)).map(|_| self.statement(depth)));
        statements
    }

    /// Also gives the variables that are sure to have a value at its end.
    fn block(&mut self, depth: usize) -> (Code, Vec<String>) {
        let (variables, taken) = (self.variables.clone(), std::mem::take(&mut self.taken));
        let block = Code::block(&self.statements(depth));
        self.taken = taken;
        let inner = std::mem::replace(&mut self.variables, variables).into_iter();
        (block, inner.filter(|inner| inner.is_assigned).map(|inner| inner.name.java).collect())
    }

    pub fn print(&mut self, depth: usize) -> Code {
        let ty = self.dice.pick(&VALUE_TYPES);
        let own = match ty {
            Int if self.dice.one_in(4) => "printInt(@);",
            Type::Double if self.dice.one_in(4) => "printDouble(@);",
            Type::String if self.dice.one_in(4) => "printString(@);",
            _ => "print @;",
        };
        Code::fill(own, "print(@);", &[self.value(ty, depth)])
    }

    /// A `return`. That of a `void` function needs a call of another.
    pub fn leave(&mut self, depth: usize) -> Code {
        match self.result {
            Void => Code::fill(
                "return printInt(@);",
                "{ print(@); return; }",
                &[self.value(Int, depth)],
            ),
            ty => Code::fill("return @;", "return @;", &[self.converted(ty, depth)]),
        }
    }

    fn declaration(&mut self, _: usize) -> Option<Code> {
        let ty = self.dice.pick(&VALUE_TYPES);
        Some(self.declare(ty, DEPTH))
    }

    pub fn declare(&mut self, ty: Type, depth: usize) -> Code {
        let name = self.new_name();
        let parts = [ty.name(), name.clone(), self.converted(ty, depth)];
        self.variables.push(Variable { name, ty, is_nullable: false, is_assigned: true });
        Code::fill("@ @ = @;", "@ @ = @;", &parts)
    }

    fn bare_declaration(&mut self, _: usize) -> Option<Code> {
        let (ty, mut names) = (self.dice.pick(&VALUE_TYPES), Vec::new());
        for _ in 0..self.dice.within(1..=2) {
            let name = self.new_name();
            names.push(name.clone().in_java("@ = null"));
            self.variables.push(Variable { name, ty, is_nullable: true, is_assigned: false });
        }
        Some(Code::fill("@ @;", "@ @;", &[ty.nullable_name(), Code::join(&names, ", ")]))
    }

    fn assignment_statement(&mut self, _: usize) -> Option<Code> {
        let unassigned = self.dice.pick_if(&self.variables, |variable| !variable.is_assigned);
        let target = unassigned.or_else(|| self.dice.pick_if(&self.variables, |_| true))?;
        let assignment = self.assign(&target, DEPTH);
        for variable in &mut self.variables {
            variable.is_assigned |= variable.name.java == target.name.java;
        }
        // The generator knows that this runs, but jc cannot prove it.
        let own = self.dice.pick(&["@;", "@;", "if (fuel > 0) @; else {}"]);
        Some(Code::fill(own, "discard(@);", &[assignment]))
    }

    fn effect(&mut self, _: usize) -> Option<Code> {
        if self.dice.one_in(2) {
            return Some(Code::fill("@;", "@;", &[self.call((Void, DEPTH))?]));
        }
        let ty = self.dice.pick(&VALUE_TYPES);
        Some(Code::fill("@;", "discard(@);", &[self.value(ty, DEPTH)]))
    }

    fn branch(&mut self, depth: usize) -> Option<Code> {
        let inner = depth.checked_sub(1)?;
        let condition = self.value(Bool, DEPTH);
        let ((then, in_then), (otherwise, in_otherwise)) = (self.block(inner), self.block(inner));
        for Variable { name, is_assigned, .. } in &mut self.variables {
            *is_assigned |= in_then.contains(&name.java) && in_otherwise.contains(&name.java);
        }
        Some(Code::fill("if (@) @ else @", "if (@) @ else @", &[condition, then, otherwise]))
    }

    /// The counter is no variable of the generator's, so nothing else assigns it.
    fn counted_loop(&mut self, depth: usize) -> Option<Code> {
        let inner = depth.checked_sub(1)?;
        self.names += 1;
        self.loops += 1;
        let (counter, rounds) = (format!("i{}", self.names), self.dice.within(1..=5));
        let mut test = Code::same(&format!("{counter}++ < {rounds}")).at(level_of("<"));
        if self.dice.one_in(4) {
            test = test.binary("&&", self.value(Bool, 2));
        }
        let (body, _) = self.block(inner);
        self.loops -= 1;
        let pattern = format!("int {counter} = 0;\nwhile (@) @");
        Some(Code::fill(&pattern, &pattern, &[test, body]))
    }

    fn early_return(&mut self, depth: usize) -> Option<Code> {
        let parts = (depth < DEPTH - 1).then(|| [self.value(Bool, 2), self.leave(2)])?;
        Some(Code::fill("if (@) @ else {}", "if (@) @", &parts))
    }
}
