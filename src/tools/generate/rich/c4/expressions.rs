//! The expressions of C4 that are used for their values.

use super::places::{conditional, element, load};
use super::types::{LENGTH, Signature, Slot, Type};
use super::{Function, Generator};
use crate::tools::generate::c_precedence::{COMPARISONS, UNARY};
use crate::tools::generate::dice::Generate;
use crate::tools::generate::phrase::TIGHTEST;
use crate::tools::generate::rich::twin::Code;

/// The type that is wanted, and how deep the operands may be.
pub type Request<'a> = (&'a Type, usize);

fn unary(operator: &str, java: &str, operand: Code) -> Code {
    Code::fill(&format!("{operator}@"), java, &[operand.tight(UNARY)]).at(UNARY)
}

/// Whole or curried: the twin tells them apart by `method`.
fn apply(callee: Code, method: &str, arguments: &[Code]) -> Code {
    let parts = [callee.tight(TIGHTEST), Code::join(arguments, ", ")];
    Code::fill("@(@)", &format!("@.{method}(new Object[] {{@}})"), &parts)
}

impl Generator {
    pub fn value(&mut self, ty: &Type, depth: usize) -> Code {
        let compound = depth.checked_sub(1).filter(|_| !self.dice.one_in(6)).and_then(|inner| {
            self.one_of(
                &[
                    (5, Self::operation),
                    (5, Self::operation),
                    (4, |generator, (ty, depth)| Some(load(ty, generator.place(ty, depth + 1)))),
                    (1, |generator, request| Some(load(request.0, generator.assignment(request)?))),
                    (4, Self::call_for_value),
                    (1, Self::choice),
                    (1, Self::printed),
                    (1, Self::risky_load),
                ],
                (ty, inner),
            )
        });
        compound.unwrap_or_else(|| self.leaf(ty))
    }

    pub fn initializer(&mut self, slot: &Slot, depth: usize) -> Code {
        if slot.is_reference { self.place(&slot.ty, depth) } else { self.value(&slot.ty, depth) }
    }

    fn leaf(&mut self, ty: &Type) -> Code {
        let is_scalar = matches!(ty, Type::Int | Type::Bool);
        match (self.variable(ty), ty) {
            (Some(variable), _) if !is_scalar || !self.dice.one_in(3) => load(ty, variable),
            (_, Type::Int) if self.dice.one_in(12) => {
                Code::same(&format!("{:#x}", self.dice.int()))
            }
            (_, Type::Int) => Code::int(self.dice.int()),
            (_, Type::Bool) => Code::same(self.dice.pick(&["true", "false"])),
            (_, Type::Array(element)) => self.array(element, 0),
            (_, Type::Pointer(target)) => self.pointer(target, 0),
            (_, Type::Function(signature)) => self.function_value(signature, 0),
        }
    }

    fn operation(&mut self, (ty, depth): Request) -> Option<Code> {
        match ty {
            Type::Int => self.integer(depth),
            Type::Bool => self.boolean(depth),
            Type::Array(element) => Some(self.array(element, depth)),
            Type::Pointer(target) => Some(self.pointer(target, depth)),
            Type::Function(signature) => Some(self.function_value(signature, depth)),
        }
    }

    fn integer(&mut self, depth: usize) -> Option<Code> {
        let left = self.value(&Type::Int, depth);
        Some(match self.dice.within(0..=12) {
            0 => unary("-", "(-@)", left),
            1 => unary("~", "(~@)", left),
            2 => {
                let array = self.dice.pick_if(&self.types, |ty| matches!(ty, Type::Array(_)))?;
                Code::fill("len(@)", "@.length", &[self.value(&array, depth)]).binary("+", left)
            }
            3 => self.within_one_array("-", "@.minus(@)", depth)?,
            4 | 5 => {
                let mut divisor = self.value(&Type::Int, depth);
                if !self.dice.fault(6) {
                    divisor = divisor.binary("|", Code::int(1));
                }
                left.binary(self.dice.pick(&["/", "%"]), divisor)
            }
            _ => {
                let operator =
                    self.dice.pick(&["+", "+", "-", "-", "*", "&", "|", "^", "<<", ">>"]);
                left.binary(operator, self.value(&Type::Int, depth))
            }
        })
    }

    fn boolean(&mut self, depth: usize) -> Option<Code> {
        let comparison = self.dice.pick(&COMPARISONS);
        Some(match self.dice.within(0..=12) {
            0 => unary(self.dice.pick(&["!", "!", "~"]), "(!@)", self.value(&Type::Bool, depth)),
            1 => {
                let (bit, count) = (self.value(&Type::Bool, depth), self.index(depth));
                bit.binary_as(self.dice.pick(&["<<", ">>"]), "(@ & @ == 0)", count)
            }
            2 => {
                self.within_one_array(comparison, &format!("(@.minus(@) {comparison} 0)"), depth)?
            }
            3 => {
                let ty = self.dice.pick_if(&self.types, |ty| matches!(ty, Type::Pointer(_)))?;
                self.value(&ty, depth).binary_as("==", "@.same(@)", self.value(&ty, depth))
            }
            4..=7 => {
                let operator = self.dice.pick(&["&&", "&&", "||", "||", "&", "|", "^", "==", "!="]);
                self.value(&Type::Bool, depth).binary(operator, self.value(&Type::Bool, depth))
            }
            _ => self.value(&Type::Int, depth).binary(comparison, self.value(&Type::Int, depth)),
        })
    }

    /// Operates on two pointers into the array of one variable, unless an index assigns that.
    fn within_one_array(&mut self, operator: &str, java: &str, depth: usize) -> Option<Code> {
        let ty = self.dice.pick_if(&self.types, |ty| matches!(ty, Type::Array(_)))?;
        let array = load(&ty, self.variable(&ty)?);
        let depth = if self.dice.fault(2) { depth } else { 0 };
        let mut pointer = || unary("&", "@", element(array.clone(), self.index(depth)));
        Some(pointer().binary_as(operator, java, pointer()))
    }

    fn array(&mut self, element: &Type, depth: usize) -> Code {
        if let Type::Array(cell) = element
            && let Some(zero) = cell.zero()
            && self.dice.one_in(2)
        {
            let rows = vec![format!("filled({LENGTH}, {zero})"); LENGTH].join(", ");
            let own = format!("{}[{LENGTH}][{LENGTH}]", cell.name());
            return Code::new(own, format!("(new Object[] {{{rows}}})")).at(UNARY);
        }
        if let Some(zero) = element.zero().filter(|_| self.dice.one_in(3)) {
            let own = format!("{}[{LENGTH}]", element.name());
            return Code::new(own, format!("filled({LENGTH}, {zero})")).at(UNARY);
        }
        let elements = [(); LENGTH].map(|()| self.value(element, depth.saturating_sub(1)));
        Code::fill("[@]", "(new Object[] {@})", &[Code::join(&elements, ", ")])
    }

    fn pointer(&mut self, target: &Type, depth: usize) -> Code {
        let array = Type::Array(target.clone().into());
        let Some(array) = self
            .variable(&array)
            .map(|variable| load(&array, variable))
            .filter(|_| self.dice.one_in(2))
        else {
            return unary("&", "@", self.place(target, depth));
        };
        let (start, operator, java) =
            self.dice.pick(&[(0, "+", "@.plus(@)"), (LENGTH as i32 - 1, "-", "@.plus(-@)")]);
        let start = unary("&", "@", element(array, Code::int(start)));
        start.binary_as(operator, java, self.index(depth))
    }

    /// A named function, with its first arguments if it has more, or else a lambda.
    fn function_value(&mut self, wanted: &Signature, depth: usize) -> Code {
        let has_fuel = self.context.may_call;
        let fits = |Function { signature, takes_fuel, .. }: &Function| {
            let is_whole = signature == wanted && !takes_fuel;
            let can_curry = !wanted.parameters.is_empty()
                && signature.result == wanted.result
                && signature.parameters.ends_with(&wanted.parameters);
            (is_whole || can_curry && depth > 0) && (has_fuel || !takes_fuel)
        };
        if let Some(function) = self.dice.pick_if(&self.functions, fits)
            && self.dice.one_in(2)
        {
            let parameters = &function.signature.parameters;
            let early = &parameters[..parameters.len() - wanted.parameters.len()];
            let arguments = self.arguments(function.takes_fuel, early, depth.saturating_sub(1));
            let name = Code::same(&function.name);
            return if arguments.is_empty() { name } else { apply(name, "curry", &arguments) };
        }
        self.lambda(wanted, depth)
    }

    pub fn lambda(&mut self, signature: &Signature, depth: usize) -> Code {
        let all = self.fresh("all");
        let may_call = self.context.may_call && depth > 0 && !self.dice.one_in(4);
        let (header, body) = self.definition(&all, signature, None, may_call, depth.checked_sub(1));
        Code::fill(&format!("def {header} @"), &format!("((Fn) {all} -> @)"), &[body])
    }

    fn arguments(&mut self, with_fuel: bool, parameters: &[Slot], depth: usize) -> Vec<Code> {
        let depth = if parameters.len() > 3 { depth.min(1) } else { depth };
        let arguments = parameters.iter().map(|slot| self.initializer(slot, depth));
        with_fuel.then(|| Code::same("fuel")).into_iter().chain(arguments).collect()
    }

    /// In the twin, this yields an `Object`.
    pub fn call(&mut self, result: &Slot, depth: usize) -> Option<Code> {
        if !self.context.may_call {
            return None;
        }
        let (callee, arguments) = if self.dice.one_in(2) {
            let function = self
                .dice
                .pick_if(&self.functions, |function| function.signature.result == *result)?;
            let parameters = &function.signature.parameters;
            (Code::same(&function.name), self.arguments(function.takes_fuel, parameters, depth))
        } else {
            let fits = |ty: &Type| matches!(ty, Type::Function(found) if found.result == *result);
            let ty = self.dice.pick_if(&self.types, fits)?;
            let Type::Function(signature) = &ty else { return None };
            (self.value(&ty, depth), self.arguments(false, &signature.parameters, depth))
        };
        if arguments.len() > 1 && self.dice.one_in(4) {
            let (early, late) = arguments.split_at(self.dice.within(1..=arguments.len() - 1));
            return Some(apply(apply(callee, "curry", early), "apply", late));
        }
        Some(apply(callee, "apply", &arguments))
    }

    fn call_for_value(&mut self, (ty, depth): Request) -> Option<Code> {
        Some(ty.cast(self.call(&Slot::value(ty.clone()), depth)?))
    }

    fn choice(&mut self, (ty, depth): Request) -> Option<Code> {
        let condition = self.value(&Type::Bool, depth);
        Some(conditional(condition, self.value(ty, depth), self.value(ty, depth)))
    }

    fn printed(&mut self, (ty, depth): Request) -> Option<Code> {
        let operand = matches!(ty, Type::Int | Type::Bool).then(|| self.value(ty, depth))?;
        Some(ty.cast(Code::fill("print(@)", "print(@)", &[operand])))
    }

    fn risky_load(&mut self, (ty, depth): Request) -> Option<Code> {
        let place = self.dice.fault(3).then(|| self.risky_place(ty, depth))??;
        Some(load(ty, place))
    }
}
