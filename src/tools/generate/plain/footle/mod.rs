//! Footle. This file has programs and statements.

mod expressions;
mod functions;

use super::{Draft, Insertion, block, depth_after, variable_name};
use crate::tools::generate::dice::{Dice, Form, Generate};
use crate::tools::generate::phrase::Phrase;
use crate::tools::generate::wrong::Position;

/// The static types that the generator keeps to.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Int,
    Bool,
    Float,
    Text,
}

/// A variable or a field.
#[derive(Clone)]
struct Place {
    name: String,
    kind: Kind,
    is_counter: bool,
}

/// A function, or a method of some object.
#[derive(Clone)]
struct Callee {
    name: String,
    parameters: Vec<Kind>,
    result: Kind,
}

#[derive(Clone, Default)]
struct Scope {
    places: Vec<Place>,
    callees: Vec<Callee>,
    /// `None` at the top level.
    result: Option<Kind>,
}

#[derive(Clone)]
pub struct Generator {
    dice: Dice,
    /// If not, the program is only for parsing, and any expression may stand anywhere.
    is_typed: bool,
    statements: Vec<String>,
    scope: Scope,
    names: usize,
}

impl Generate for Generator {
    fn dice(&mut self) -> &mut Dice {
        &mut self.dice
    }
}

/// Each takes how much deeper it may nest.
const FORMS: &[Form<Generator, usize, String>] = &[
    (3, Generator::declaration),
    (4, Generator::assignment),
    (5, Generator::observation),
    (3, Generator::branch),
    (2, Generator::counted_loop),
    (2, Generator::early_return),
    (3, Generator::function),
    (1, Generator::recursion),
    (1, Generator::counter),
    (1, Generator::higher_order),
    (2, Generator::object),
];

impl Generator {
    pub fn new(dice: Dice, is_typed: bool) -> Self {
        Self { dice, is_typed, statements: Vec::new(), scope: Scope::default(), names: 0 }
    }

    fn some_kind(&mut self) -> Kind {
        use Kind::{Bool, Float, Int, Text};
        self.dice.pick(&[Int, Int, Int, Int, Bool, Bool, Float, Text])
    }

    fn fresh_name(&mut self) -> String {
        self.names += 1;
        variable_name(self.names - 1)
    }

    fn bind(&mut self, name: &str, kind: Kind, is_counter: bool) {
        self.scope.places.retain(|hidden| hidden.name != name);
        self.scope.places.push(Place { name: name.to_owned(), kind, is_counter });
    }

    fn statement(&mut self, depth: usize) -> String {
        self.one_of(FORMS, depth).or_else(|| self.observation(depth)).unwrap_or_default()
    }

    fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.clone();
        let made = inside(self);
        self.scope = outer;
        made
    }

    /// It may hide an outer variable, whose value must survive.
    fn block_after(&mut self, opening: Option<String>, depth: usize) -> String {
        self.scoped(|generator| {
            let mut statements = Vec::from_iter(opening);
            let is_variable = |place: &Place| !place.is_counter && !place.name.contains('.');
            let hidden = generator.dice.pick_if(&generator.scope.places, is_variable);
            if let Some(hidden) = hidden.filter(|_| generator.dice.one_in(3)) {
                statements.push(generator.declare(&hidden.name, hidden.kind, 1));
            }
            for _ in 0..generator.dice.within(1..=2) {
                statements.push(generator.statement(depth));
            }
            block(&statements)
        })
    }

    fn declaration(&mut self, depth: usize) -> Option<String> {
        let (name, kind) = (self.fresh_name(), self.some_kind());
        Some(self.declare(&name, kind, depth))
    }

    fn declare(&mut self, name: &str, kind: Kind, depth: usize) -> String {
        let value = self.value(kind, depth);
        self.bind(name, kind, false);
        format!("var {name} = {value};")
    }

    fn assignment(&mut self, depth: usize) -> Option<String> {
        let place = self.dice.pick_if(&self.scope.places, |place| !place.is_counter)?;
        Some(format!("{} = {};", place.name, self.value(place.kind, depth.max(1))))
    }

    fn observation(&mut self, depth: usize) -> Option<String> {
        let kind = self.some_kind();
        let value = self.value(kind, depth + 1);
        Some(self.show(kind, value))
    }

    /// The specification does not say how a float is printed.
    fn show(&mut self, kind: Kind, mut value: Phrase) -> String {
        if kind == Kind::Float {
            value = expressions::infix(value, "<", self.value(kind, 0));
        }
        format!("print({value});\nprint(\"\\n\");")
    }

    fn branch(&mut self, depth: usize) -> Option<String> {
        let inner = depth.checked_sub(1)?;
        let mut branch =
            format!("if ({}) {}", self.value(Kind::Bool, depth), self.block_after(None, inner));
        if !self.dice.one_in(3) {
            branch += &format!(" else {}", self.block_after(None, inner));
        }
        Some(branch)
    }

    fn counted_loop(&mut self, depth: usize) -> Option<String> {
        let inner = depth.checked_sub(1)?;
        let (counter, rounds) = (format!("i{}", self.fresh_name()), self.dice.within(2..=3));
        self.bind(&counter, Kind::Int, true);
        let body = self.block_after(Some(format!("{counter} = {counter} + 1;")), inner);
        Some(format!(
            "var {counter} = 0;\nwhile ({counter} {} {rounds}) {body}",
            self.dice.pick(&["<", "<="])
        ))
    }

    fn early_return(&mut self, depth: usize) -> Option<String> {
        let value = self.value(self.scope.result?, depth);
        Some(format!("if ({}) {{ return {value}; }}", self.value(Kind::Bool, 1)))
    }
}

impl Draft for Generator {
    fn grow(&mut self) {
        let statement = self.statement(depth_after(self.statements.len()));
        self.statements.push(statement);
    }

    fn text(&self, insertion: Option<Insertion>) -> String {
        let mut lines = Insertion::among(insertion, Position::Statement, &self.statements);
        let mut ending = self.clone();
        for place in self.scope.places.iter().filter(|_| self.is_typed) {
            lines.push(ending.show(place.kind, Phrase::atom(&place.name)));
        }
        lines.join("\n")
    }
}
