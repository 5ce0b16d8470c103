//! Footle's expressions. Each form takes a kind, and how deep it may nest.

use super::{Callee, Generator, Kind};
use crate::tools::generate::dice::{Form, Generate};
use crate::tools::generate::phrase::{Level, Phrase};
use crate::tools::generate::plain::{FRACTIONS, WORDS, small_number};

type Request = (Kind, usize);

/// Each binds tighter than the one before. They are not those of C.
const LEVELS: [&[&str]; 6] =
    [&["=="], &["&&", "||"], &["<", "<=", ">", ">="], &["/"], &["+", "-"], &["*"]];
const NEGATION: Level = LEVELS.len() as Level;

const FORMS: &[Form<Generator, Request, Phrase>] = &[
    (6, Generator::arithmetic),
    (2, Generator::chain),
    (3, Generator::quotient),
    (6, Generator::comparison),
    (3, Generator::logic),
    (1, Generator::negation),
    (3, Generator::call),
    (3, Generator::on_strings),
    (1, Generator::test_of_kind),
];

/// For a program that is only parsed. Each `@` stands for an operand.
const UNTYPED_OPERANDS: [&str; 12] = [
    "!@",
    "!@",
    "@.next",
    "@.next",
    "@.go(@)",
    "@.go()",
    "(@)(@, @)",
    "f(@)",
    "new Thing(@)",
    "this",
    "\"a \\\"<b>\\\" & c\\n\"",
    "empty?",
];

impl Generator {
    pub(super) fn value(&mut self, kind: Kind, depth: usize) -> Phrase {
        if !self.is_typed && depth > 0 {
            return Phrase::new(self.row(depth), 0);
        }
        let compound = if depth == 0 || self.dice.one_in(6) {
            None
        } else {
            self.one_of(FORMS, (kind, depth))
        };
        compound.unwrap_or_else(|| self.leaf(kind))
    }

    fn leaf(&mut self, kind: Kind) -> Phrase {
        match self.dice.pick_if(&self.scope.places, |place| place.kind == kind) {
            Some(place) if !self.dice.one_in(3) => Phrase::atom(place.name),
            _ => match kind {
                Kind::Int => Phrase::atom(small_number(&mut self.dice)),
                Kind::Bool => Phrase::atom(self.dice.one_in(2)),
                Kind::Float => Phrase::atom(self.dice.pick(&FRACTIONS)),
                Kind::Text => Phrase::atom(self.dice.pick(&WORDS)),
            },
        }
    }

    /// Operands and operators with no tree in mind, so that all levels meet without parentheses.
    fn row(&mut self, depth: usize) -> String {
        let mut row = self.untyped_operand(depth - 1);
        for _ in 0..self.dice.within(0..=depth.min(2) + 1) {
            let level = self.dice.pick(&LEVELS);
            row += &format!(" {} {}", self.dice.pick(level), self.untyped_operand(depth - 1));
        }
        row
    }

    fn untyped_operand(&mut self, depth: usize) -> String {
        match self.dice.within(0..=7) {
            0 if depth > 0 => format!("({})", self.row(depth)),
            1 | 2 if depth > 0 => {
                let mut pieces = self.dice.pick(&UNTYPED_OPERANDS).split('@');
                let first = pieces.next().unwrap_or_default().to_owned();
                pieces.fold(first, |text, piece| {
                    format!("{text}{} {piece}", self.untyped_operand(depth - 1))
                })
            }
            3..=5 => self.dice.pick(&["x", "y", "z"]).to_owned(),
            _ => {
                let kind = self.some_kind();
                self.leaf(kind).to_string()
            }
        }
    }

    fn operation(&mut self, operators: &[&str], (kind, depth): Request) -> Phrase {
        infix(self.value(kind, depth - 1), self.dice.pick(operators), self.value(kind, depth - 1))
    }

    fn arithmetic(&mut self, request @ (kind, _): Request) -> Option<Phrase> {
        matches!(kind, Kind::Int | Kind::Float).then(|| self.operation(&["+", "-", "*"], request))
    }

    /// Three operands in a row, which show how operators associate.
    fn chain(&mut self, request @ (kind, _): Request) -> Option<Phrase> {
        Some(infix(self.arithmetic(request)?, self.dice.pick(&["+", "-", "-"]), self.leaf(kind)))
    }

    fn quotient(&mut self, request @ (kind, depth): Request) -> Option<Phrase> {
        let sum = self.arithmetic(request)?;
        let dividend = if self.dice.one_in(2) { sum } else { self.value(kind, depth - 1) };
        let divisor = match self.dice.one_in(3) {
            true => self.operation(&["+", "*"], (kind, 1)),
            false if kind == Kind::Int => Phrase::atom(self.dice.within(2..=4)),
            false => self.leaf(kind),
        };
        Some(infix(dividend, "/", divisor))
    }

    fn comparison(&mut self, (kind, depth): Request) -> Option<Phrase> {
        (kind == Kind::Bool).then_some(())?;
        Some(match self.some_kind() {
            Kind::Bool => self.operation(&["=="], (Kind::Bool, depth)),
            Kind::Float => self.operation(&["<", "<=", ">", ">="], (Kind::Float, depth)),
            Kind::Int | Kind::Text => {
                self.operation(&["<", "<=", ">", ">=", "=="], (Kind::Int, depth))
            }
        })
    }

    fn logic(&mut self, request @ (kind, _): Request) -> Option<Phrase> {
        (kind == Kind::Bool).then(|| self.operation(&["&&", "||"], request))
    }

    fn negation(&mut self, (kind, depth): Request) -> Option<Phrase> {
        (kind == Kind::Bool).then(|| {
            Phrase::new(format!("!{}", self.value(kind, depth - 1).tight(NEGATION)), NEGATION)
        })
    }

    fn call(&mut self, (kind, depth): Request) -> Option<Phrase> {
        let callee = self.dice.pick_if(&self.scope.callees, |callee| callee.result == kind)?;
        Some(self.call_of(&callee, depth - 1))
    }

    pub(super) fn call_of(&mut self, callee: &Callee, depth: usize) -> Phrase {
        let arguments: Vec<Phrase> =
            callee.parameters.iter().map(|&kind| self.value(kind, depth)).collect();
        Phrase::call(&callee.name, &arguments)
    }

    fn on_strings(&mut self, (kind, depth): Request) -> Option<Phrase> {
        let [first, second] = [depth - 1, 0].map(|depth| self.value(Kind::Text, depth));
        Some(match kind {
            Kind::Int => Phrase::call("stringLength", &[first]),
            Kind::Bool => {
                Phrase::call(self.dice.pick(&["stringEqual?", "stringLessThan?"]), &[first, second])
            }
            Kind::Text if self.dice.one_in(2) => Phrase::call("stringAppend", &[first, second]),
            Kind::Text => {
                let [from, to] =
                    [self.dice.within(0..=1), self.dice.within(1..=3)].map(Phrase::atom);
                Phrase::call("subString", &[first, from, to])
            }
            Kind::Float => return None,
        })
    }

    fn test_of_kind(&mut self, (kind, depth): Request) -> Option<Phrase> {
        (kind == Kind::Bool).then_some(())?;
        let (test, tested) = (
            self.dice.pick(&["int?", "bool?", "float?", "string?", "void?", "closure?"]),
            self.some_kind(),
        );
        Some(Phrase::call(test, &[self.value(tested, depth - 1)]))
    }
}

pub fn infix(left: Phrase, operator: &str, right: Phrase) -> Phrase {
    let level = LEVELS.iter().position(|level| level.contains(&operator)).expect("an operator");
    left.infix(operator, level as Level, right)
}
