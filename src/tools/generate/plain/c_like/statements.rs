//! The statements of C4 and Mini. Each form takes how much deeper it may nest.

use super::{Generator, MODULUS, Slot, Type};
use crate::tools::generate::c_precedence::{ASSIGNMENT, OR, PRODUCT};
use crate::tools::generate::dice::{Form, Generate};
use crate::tools::generate::phrase::Phrase;
use crate::tools::generate::plain::block;

const FORMS: &[Form<Generator, usize, String>] = &[
    (3, Generator::declaration),
    (2, Generator::reference),
    (4, Generator::assignment_statement),
    (4, Generator::observation),
    (3, Generator::branch),
    (3, Generator::counted_loop),
    (2, Generator::inner_block),
    (6, Generator::jump),
    (2, Generator::early_return),
    (2, Generator::call_statement),
    (1, Generator::assertion),
    (1, Generator::late_values),
    (3, Generator::extension_statement),
];

impl Generator {
    pub(super) fn statement(&mut self, depth: usize) -> String {
        self.one_of(FORMS, depth).unwrap_or_else(|| self.declare(Type::Int, depth))
    }

    /// A block that starts with `opening`, and ends by showing something, if it can.
    fn block_after(
        &mut self,
        opening: impl FnOnce(&mut Self) -> Option<String>,
        depth: usize,
    ) -> String {
        let outer = self.context.clone();
        self.context.taken.clear();
        let mut statements = Vec::from_iter(opening(self));
        for _ in 0..self.dice.within(1..=2) {
            statements.push(self.statement(depth));
        }
        if self.dice.one_in(2) {
            statements.extend(self.observation(0));
        }
        self.context = outer;
        block(&statements)
    }

    pub(super) fn block(&mut self, depth: usize) -> String {
        self.block_after(|_| None, depth)
    }

    pub(super) fn declaration(&mut self, depth: usize) -> Option<String> {
        let ty = self.some_type();
        Some(self.declare(ty, depth))
    }

    pub(super) fn declare(&mut self, ty: Type, depth: usize) -> String {
        let name = self.fresh_name();
        self.declare_as(&name, ty, depth)
    }

    /// A name is in scope in its own initializer, which therefore cannot use an outer one.
    fn declare_as(&mut self, name: &str, ty: Type, depth: usize) -> String {
        self.context.variables.retain(|outer| outer.name != name);
        let value = self.value(ty, depth);
        self.bind(name, ty, false);
        format!("{}{} {name} = {value};", if self.is_c4 { "var " } else { "" }, ty.name())
    }

    fn reference(&mut self, depth: usize) -> Option<String> {
        self.is_c4.then_some(())?;
        let ty = self.some_type();
        let (target, name) = (self.place(ty, depth.min(1))?, self.fresh_name());
        self.bind(&name, ty, false);
        Some(format!("var {}& {name} = {target};", ty.name()))
    }

    /// Only Mini declares a variable without a value, or two at once.
    fn late_values(&mut self, depth: usize) -> Option<String> {
        (!self.is_c4).then_some(())?;
        let ty = self.some_type();
        let (value, first, second) = (self.value(ty, depth), self.fresh_name(), self.fresh_name());
        self.bind(&first, ty, false);
        self.bind(&second, ty, false);
        Some(format!("{} {first}, {second};\n{first} = {second} = {value};", ty.name()))
    }

    pub(super) fn assignment_statement(&mut self, depth: usize) -> Option<String> {
        let ty = self.dice.pick_if(&self.context.variables, |it| !it.is_counter)?.ty;
        let step = self.step((ty, 0)).filter(|_| self.dice.one_in(3));
        Some(format!("{};", step.or_else(|| self.assignment((ty, depth + 1)))?))
    }

    /// Strict C4 can show a value only in `main`.
    pub(super) fn observation(&mut self, depth: usize) -> Option<String> {
        if self.is_c4 && self.is_strict && self.context.result.is_some() {
            return None;
        }
        let ty = self.some_type();
        let value = self.value(ty, depth + 1);
        Some(self.show(ty, value))
    }

    /// A statement that lets the value count in the program's result.
    pub(super) fn show(&mut self, ty: Type, value: Phrase) -> String {
        let fold = |term: Phrase| format!("sum = (sum * 7 + {}) % {MODULUS};", term.tight(PRODUCT));
        match (ty, self.is_c4, self.is_strict) {
            (Type::Void, ..) => format!("{value};"),
            (Type::Bool, true, true) => {
                fold(Phrase::new(format!("{} ? 1 : 0", value.tight(OR)), ASSIGNMENT))
            }
            (_, true, true) => fold(value),
            (_, true, false) => format!("print({value});"),
            (Type::Bool, false, true) => format!("if ({value}) print 1; else print 0;"),
            (Type::Double, false, true) => {
                let test = self.binary(value, "<", (Type::Double, 0));
                self.show(Type::Bool, test)
            }
            (Type::Int | Type::Text, false, true) | (_, false, false) => format!("print {value};"),
        }
    }

    fn branch(&mut self, depth: usize) -> Option<String> {
        let inner = depth.checked_sub(1)?;
        let condition = self.value(Type::Bool, depth);
        Some(format!("if ({condition}) {} else {}", self.block(inner), self.block(inner)))
    }

    fn counted_loop(&mut self, depth: usize) -> Option<String> {
        let inner = depth.checked_sub(1)?;
        let (counter, rounds) = (format!("i{}", self.fresh_name()), self.dice.within(2..=4));
        self.bind(&counter, Type::Int, true);
        let was_in_loop = std::mem::replace(&mut self.context.in_loop, true);
        let step = if self.is_c4 {
            format!("{counter} = {counter} + 1;")
        } else {
            format!("{counter}++;")
        };
        let body = self.block_after(|_| Some(step), inner);
        self.context.in_loop = was_in_loop;
        let declaration = format!("{}int {counter} = 0;", if self.is_c4 { "var " } else { "" });
        Some(format!(
            "{declaration}\nwhile ({counter} {} {rounds}) {body}",
            self.dice.pick(&["<", "<=", "!="])
        ))
    }

    /// It hides an outer variable, whose value must survive.
    fn inner_block(&mut self, depth: usize) -> Option<String> {
        let inner = depth.checked_sub(1)?;
        let is_plain = |name: &str| name.chars().all(char::is_alphanumeric);
        let hidden = self
            .dice
            .pick_if(&self.context.variables, |it| !it.is_counter && is_plain(&it.name))?;
        let ty = if self.dice.one_in(4) { self.some_type() } else { hidden.ty };
        Some(self.block_after(|generator| Some(generator.declare_as(&hidden.name, ty, 1)), inner))
    }

    fn jump(&mut self, _depth: usize) -> Option<String> {
        (self.is_c4 && self.context.in_loop).then_some(())?;
        let jump = self.dice.pick(&["break;", "continue;", "continue;"]);
        self.guarded(jump)
    }

    fn early_return(&mut self, depth: usize) -> Option<String> {
        let Slot { ty, is_reference: false } = self.context.result? else { return None };
        (ty != Type::Void).then_some(())?;
        let statement = format!("return {};", self.value(ty, depth));
        self.guarded(&statement)
    }

    fn guarded(&mut self, statement: &str) -> Option<String> {
        let otherwise = self.observation(0).or_else(|| self.assignment_statement(0))?;
        Some(format!("if ({}) {statement} else {otherwise}", self.value(Type::Bool, 1)))
    }

    fn call_statement(&mut self, depth: usize) -> Option<String> {
        let function = self.dice.pick_if(&self.functions, |_| true)?;
        Some(format!("{};", self.call_of(&function, depth)?))
    }

    fn assertion(&mut self, _depth: usize) -> Option<String> {
        self.is_c4.then(|| format!("assert {};", self.value(Type::Bool, 1)))
    }
}
