//! The expressions of C4 and Mini. Each form takes a type, and how deep it may nest.

use super::{Function, Generator, Slot, Type};
use crate::tools::generate::c_precedence::{ASSIGNMENT, COMPARISONS, OR, UNARY, infix};
use crate::tools::generate::dice::{Form, Generate};
use crate::tools::generate::phrase::{Phrase, TIGHTEST};
use crate::tools::generate::plain::{FRACTIONS, WORDS, small_number};

pub type Request = (Type, usize);

const FORMS: &[Form<Generator, Request, Phrase>] = &[
    (6, Generator::arithmetic),
    (2, Generator::chain),
    (2, Generator::quotient),
    (6, Generator::comparison),
    (3, Generator::logic),
    (2, Generator::short_circuit),
    (1, Generator::unary),
    (1, Generator::conditional),
    (3, Generator::call),
    (1, Generator::assignment),
    (2, Generator::step),
    (2, Generator::extension_value),
];

impl Generator {
    pub(super) fn value(&mut self, ty: Type, depth: usize) -> Phrase {
        let compound =
            if depth == 0 || self.dice.one_in(6) { None } else { self.one_of(FORMS, (ty, depth)) };
        compound.unwrap_or_else(|| self.leaf(ty))
    }

    fn leaf(&mut self, ty: Type) -> Phrase {
        if let Some(variable) = self.variable(ty, false).filter(|_| !self.dice.one_in(3)) {
            return variable;
        }
        match ty {
            Type::Int | Type::Void => Phrase::atom(small_number(&mut self.dice)),
            Type::Bool => Phrase::atom(self.dice.one_in(2)),
            Type::Double => Phrase::atom(self.dice.pick(&FRACTIONS)),
            Type::Text => Phrase::atom(self.dice.pick(&WORDS)),
        }
    }

    pub(super) fn variable(&mut self, ty: Type, is_assigned: bool) -> Option<Phrase> {
        let found = self
            .dice
            .pick_if(&self.context.variables, |it| it.ty == ty && !(is_assigned && it.is_counter));
        found.map(|variable| Phrase::atom(variable.name))
    }

    /// Something that can be assigned. In C4 a conditional or a call may be that too.
    pub(super) fn place(&mut self, ty: Type, depth: usize) -> Option<Phrase> {
        let variable = self.variable(ty, true)?;
        if !self.is_c4 || depth == 0 {
            return Some(variable);
        }
        let result = Slot { ty, is_reference: true };
        match self.dice.pick_if(&self.functions, |function| function.result == result) {
            Some(function) if self.dice.one_in(2) => self.call_of(&function, 1),
            _ if self.dice.one_in(5) => {
                let other = self.variable(ty, true)?;
                Some(choice(self.value(Type::Bool, 1), variable, other))
            }
            _ => Some(variable),
        }
    }

    /// Makes the right operand.
    pub(super) fn binary(&mut self, left: Phrase, operator: &str, (ty, depth): Request) -> Phrase {
        infix(left, operator, self.value(ty, depth))
    }

    /// Makes both operands, one level less deep.
    pub(super) fn operation(&mut self, operators: &[&str], (ty, depth): Request) -> Phrase {
        let (left, operator) = (self.value(ty, depth - 1), self.dice.pick(operators));
        self.binary(left, operator, (ty, depth - 1))
    }

    fn arithmetic(&mut self, request @ (ty, _): Request) -> Option<Phrase> {
        is_number(ty).then(|| self.operation(&["+", "-", "*"], request))
    }

    /// Three operands in a row, which show how operators associate.
    fn chain(&mut self, request @ (ty, _): Request) -> Option<Phrase> {
        let left = self.arithmetic(request)?;
        let operator = self.dice.pick(&["+", "-", "-"]);
        Some(self.binary(left, operator, (ty, 0)))
    }

    fn quotient(&mut self, (ty, depth): Request) -> Option<Phrase> {
        is_number(ty).then_some(())?;
        let mut quotient = self.value(ty, depth - 1);
        for _ in 0..self.dice.pick(&[1, 1, 2]) {
            let divisor = match self.variable(ty, false) {
                Some(variable) if self.dice.one_in(4) => variable,
                _ if ty == Type::Int => Phrase::atom(self.dice.within(2..=5)),
                _ => Phrase::atom(self.dice.pick(&FRACTIONS)),
            };
            quotient =
                infix(quotient, if self.is_c4 && self.dice.one_in(2) { "%" } else { "/" }, divisor);
        }
        Some(quotient)
    }

    fn comparison(&mut self, (ty, depth): Request) -> Option<Phrase> {
        (ty == Type::Bool).then_some(())?;
        Some(match self.some_type() {
            Type::Bool => self.operation(&["==", "!="], (Type::Bool, depth)),
            Type::Double => self.operation(&COMPARISONS, (Type::Double, depth)),
            Type::Int | Type::Text | Type::Void => self.operation(&COMPARISONS, (Type::Int, depth)),
        })
    }

    fn logic(&mut self, request @ (ty, _): Request) -> Option<Phrase> {
        (ty == Type::Bool).then(|| self.operation(&["&&", "||"], request))
    }

    /// The right operand has an effect, which shows whether it ran.
    fn short_circuit(&mut self, (ty, depth): Request) -> Option<Phrase> {
        (ty == Type::Bool).then_some(())?;
        let effect = self.assignment((Type::Int, 1))?;
        let right = self.binary(effect, ">", (Type::Int, 0));
        Some(infix(self.value(ty, depth - 1), self.dice.pick(&["&&", "||"]), right))
    }

    fn unary(&mut self, (ty, depth): Request) -> Option<Phrase> {
        let operator =
            if is_number(ty) { "-" } else { (self.is_c4 && ty == Type::Bool).then_some("!")? };
        Some(Phrase::new(format!("{operator}{}", self.value(ty, depth - 1).tight(TIGHTEST)), UNARY))
    }

    fn conditional(&mut self, (ty, depth): Request) -> Option<Phrase> {
        self.is_c4.then(|| {
            choice(
                self.value(Type::Bool, depth - 1),
                self.value(ty, depth - 1),
                self.value(ty, depth - 1),
            )
        })
    }

    pub(super) fn assignment(&mut self, (ty, depth): Request) -> Option<Phrase> {
        let place = self.place(ty, depth - 1)?.tight(OR);
        Some(Phrase::new(format!("{place} = {}", self.value(ty, depth - 1)), ASSIGNMENT))
    }

    pub(super) fn step(&mut self, (ty, _): Request) -> Option<Phrase> {
        (!self.is_c4 && is_number(ty)).then_some(())?;
        let (variable, operator) = (self.variable(ty, true)?, self.dice.pick(&["++", "--"]));
        let text = if self.dice.one_in(2) {
            format!("{variable}{operator}")
        } else {
            format!("{operator}{variable}")
        };
        Some(Phrase::new(text, UNARY))
    }

    fn call(&mut self, (ty, depth): Request) -> Option<Phrase> {
        let function = self.dice.pick_if(&self.functions, |function| function.result.ty == ty)?;
        self.call_of(&function, depth - 1)
    }

    pub(super) fn call_of(&mut self, function: &Function, depth: usize) -> Option<Phrase> {
        let arguments: Option<Vec<Phrase>> =
            function.parameters.iter().map(|&slot| self.argument(slot, depth)).collect();
        Some(Phrase::call(&function.name, &arguments?))
    }

    pub(super) fn argument(&mut self, slot: Slot, depth: usize) -> Option<Phrase> {
        if slot.is_reference {
            self.variable(slot.ty, true)
        } else {
            Some(self.value(slot.ty, depth))
        }
    }
}

fn is_number(ty: Type) -> bool {
    matches!(ty, Type::Int | Type::Double)
}

fn choice(condition: Phrase, then: Phrase, otherwise: Phrase) -> Phrase {
    Phrase::new(format!("{} ? {} : {otherwise}", condition.tight(OR), then.tight(OR)), ASSIGNMENT)
}
