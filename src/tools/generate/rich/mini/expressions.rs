//! Mini's expressions. In the twin each has exactly the type that was asked for.

use super::Type::{self, Bool, Double, Int};
use super::{Generator, Variable};
use crate::tools::generate::c_precedence::{ASSIGNMENT, COMPARISONS, UNARY};
use crate::tools::generate::dice::Generate;
use crate::tools::generate::phrase::TIGHTEST;
use crate::tools::generate::rich::twin::Code;

const DOUBLES: [&str; 12] = [
    "0.0",
    "0.0",
    "1.0",
    "2.0",
    "0.5",
    "0.1",
    "3.25",
    "7.0e-3",
    "1.0E23",
    "9999999.5",
    "1.7e308",
    "4.9e-324",
];

const STRINGS: [&str; 6] = [r#""""#, r#""a""#, r#""1""#, r#""é😀""#, r#""\t\"\\""#, r#""x\ny""#];

/// The type that is wanted, and how deep the operands may be.
type Request = (Type, usize);

impl Generator {
    pub fn value(&mut self, ty: Type, depth: usize) -> Code {
        let compound = depth.checked_sub(1).filter(|_| !self.dice.one_in(6)).and_then(|inner| {
            self.one_of(
                &[
                    (5, Self::operation),
                    (5, Self::operation),
                    (2, Self::assignment),
                    (2, Self::step),
                    (3, Self::call),
                ],
                (ty, inner),
            )
        });
        compound.unwrap_or_else(|| self.leaf(ty))
    }

    /// For a place that converts an `int` to the `double` that it wants.
    pub fn converted(&mut self, ty: Type, depth: usize) -> Code {
        match ty == Double && self.dice.one_in(4) {
            true => self.value(Int, depth).in_java("((double) @)"),
            false => self.value(ty, depth),
        }
    }

    fn readable(&mut self, ty: Type) -> Option<Variable> {
        let risk = self.dice.fault(4);
        self.dice.pick_if(&self.variables, |found| found.ty == ty && (found.is_assigned || risk))
    }

    fn leaf(&mut self, ty: Type) -> Code {
        match (self.readable(ty).filter(|_| !self.dice.one_in(3)), ty) {
            (Some(variable), _) => variable.read(),
            (None, Int) => Code::int(self.dice.int()),
            (None, Double) => Code::same(self.dice.pick(&DOUBLES)),
            (None, Bool) => Code::same(self.dice.pick(&["true", "false"])),
            (None, _) => Code::same(self.dice.pick(&STRINGS)),
        }
    }

    fn operation(&mut self, (ty, depth): Request) -> Option<Code> {
        Some(match ty {
            Int | Double => self.arithmetic(ty, depth),
            Bool => self.boolean(depth),
            _ => self.concatenation(depth),
        })
    }

    fn arithmetic(&mut self, ty: Type, depth: usize) -> Code {
        let (one, operator) = (self.value(ty, depth), self.dice.pick(&["+", "-", "*", "/"]));
        if self.dice.one_in(7) {
            return Code::fill("-@", "(-@)", &[one.tight(TIGHTEST)]).at(UNARY);
        }
        if (ty, operator) == (Int, "/") && !self.dice.fault(4) {
            let even = self.value(Int, depth).binary("*", Code::int(2));
            return one.binary("/", even.binary("-", Code::int(1)));
        }
        let other = self.converted(ty, depth);
        if self.dice.one_in(2) { one.binary(operator, other) } else { other.binary(operator, one) }
    }

    fn boolean(&mut self, depth: usize) -> Code {
        match self.dice.pick(&super::VALUE_TYPES) {
            Type::String => {
                let (operator, java) =
                    self.dice.pick(&[("==", "@.equals(@)"), ("!=", "(!@.equals(@))")]);
                let left = self.value(Type::String, depth);
                left.binary_as(operator, java, self.value(Type::String, depth))
            }
            ty if ty == Bool || self.dice.one_in(4) => {
                let operator = self.dice.pick(&["&&", "&&", "||", "||", "==", "!="]);
                self.value(Bool, depth).binary(operator, self.value(Bool, depth))
            }
            ty => {
                let operator = self.dice.pick(&COMPARISONS);
                self.converted(ty, depth).binary(operator, self.converted(ty, depth))
            }
        }
    }

    /// Only one side can be long, or a loop would double a string in each round.
    fn concatenation(&mut self, depth: usize) -> Code {
        let short = match self.dice.pick(&[Int, Double, Type::String]) {
            Type::String => Code::same(self.dice.pick(&STRINGS)),
            number => self.value(number, depth),
        };
        let long = self.value(Type::String, depth);
        let (left, right) = if self.dice.one_in(2) { (short, long) } else { (long, short) };
        left.binary_as("+", "(show(@) + show(@))", right)
    }

    pub fn assignment(&mut self, (ty, depth): Request) -> Option<Code> {
        let variable = self.dice.pick_if(&self.variables, |variable| variable.ty == ty)?;
        Some(self.assign(&variable, depth))
    }

    pub fn assign(&mut self, variable: &Variable, depth: usize) -> Code {
        let parts = [variable.name.clone(), self.converted(variable.ty, depth)];
        let java = format!("(({}) (@ = @))", variable.ty.name().java);
        Code::fill("@ = @", &java, &parts).at(ASSIGNMENT)
    }

    fn step(&mut self, (ty, _): Request) -> Option<Code> {
        let variable = self.readable(ty).filter(|_| matches!(ty, Int | Double))?;
        let form = self.dice.pick(&["@++", "@--", "++@", "--@"]);
        let level = if form.starts_with('@') { TIGHTEST } else { UNARY };
        let java = match variable.is_nullable {
            true => format!("(({}) second({}, {form}))", ty.name().java, variable.read().java),
            false => format!("({form})"),
        };
        Some(Code::fill(form, &java, &[variable.name]).at(level))
    }

    pub fn call(&mut self, (ty, depth): Request) -> Option<Code> {
        let function = self.dice.pick_if(&self.functions, |function| function.result == ty)?;
        let mut arguments = vec![Code::same(&format!("fuel / {}", 4 << self.loops))];
        arguments.extend(function.parameters.iter().map(|&ty| self.converted(ty, depth.min(1))));
        let pattern = format!("{}(@)", function.name);
        Some(Code::fill(&pattern, &pattern, &[Code::join(&arguments, ", ")]))
    }
}
