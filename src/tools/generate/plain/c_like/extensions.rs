//! The forms of C4 and Mini that only a program which need not be strict has.

use super::expressions::Request;
use super::{Function, Generator, Slot, Type};
use crate::tools::generate::c_precedence::UNARY;
use crate::tools::generate::phrase::{Phrase, TIGHTEST};

impl Generator {
    pub(super) fn extension_value(&mut self, request @ (ty, depth): Request) -> Option<Phrase> {
        (!self.is_strict).then_some(())?;
        Some(match (self.is_c4, ty) {
            (true, Type::Int) if self.dice.one_in(4) => {
                Phrase::new(format!("~{}", self.value(ty, depth - 1).tight(TIGHTEST)), UNARY)
            }
            (true, Type::Int) => self.operation(&["&", "|", "^", "<<", ">>"], request),
            (true, _) => self.operation(&["&", "|", "^"], request),
            (false, Type::Double) => {
                let (left, operator) = (self.value(ty, depth - 1), self.dice.pick(&["+", "*"]));
                self.binary(left, operator, (Type::Int, depth - 1))
            }
            (false, Type::Text) => {
                let (left, right) =
                    (self.value(ty, depth - 1), self.dice.pick(&[Type::Text, Type::Int]));
                self.binary(left, "+", (right, 0))
            }
            (false, Type::Bool) => self.operation(&["==", "!="], (Type::Text, depth)),
            (false, Type::Int | Type::Void) => return None,
        })
    }

    pub(super) fn extension_statement(&mut self, depth: usize) -> Option<String> {
        (self.is_c4 && !self.is_strict).then_some(())?;
        let (ty, name) = (self.some_type(), self.fresh_name());
        match self.dice.within(0..=3) {
            0 => Some(self.array(ty, &name)),
            1 => self.pointer(ty, &name),
            2 => self.lambda(ty, name, depth),
            _ => Some(format!(
                "if ({}) {}",
                self.value(Type::Bool, depth),
                self.block(depth.checked_sub(1)?)
            )),
        }
    }

    fn array(&mut self, ty: Type, name: &str) -> String {
        let (first, second) = (self.value(ty, 1), self.value(ty, 0));
        self.bind(&format!("{name}[0]"), ty, false);
        self.bind(&format!("{name}[1]"), ty, false);
        format!("var {}[] {name} = [{first}, {second}];", ty.name())
    }

    fn pointer(&mut self, ty: Type, name: &str) -> Option<String> {
        let target = self.variable(ty, true)?;
        self.bind(&format!("(*{name})"), ty, false);
        Some(format!("var {}* {name} = &{target};", ty.name()))
    }

    /// It captures whatever it names, and is called at once.
    fn lambda(&mut self, ty: Type, name: String, depth: usize) -> Option<String> {
        let (outer, parameter) = (self.context.clone(), self.fresh_name());
        self.bind(&parameter, ty, false);
        let body = format!("{} return {};", self.assignment_statement(0)?, self.value(ty, depth));
        self.context = outer;
        let (slot, spelt) = (Slot { ty, is_reference: false }, ty.name());
        let definition = format!(
            "var ({spelt}) -> {spelt} {name} = def ({spelt} {parameter}) -> {spelt} {{ {body} }};"
        );
        let call = self.call_of(&Function { name, parameters: vec![slot], result: slot }, 1)?;
        Some(format!("{definition}\n{}", self.show(ty, call)))
    }
}
