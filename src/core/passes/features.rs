//! One quick survey of what a program uses, so that the passes with nothing to do can be skipped.

use super::wide;
use crate::core::ir::{Intrinsic, Line, Op, Program, Type};

/// `true` may be pessimistic: the code in question may be dead.
#[derive(Default)]
pub struct Features {
    pub dynamic_values: bool,
    pub function_values: bool,
    pub addresses: bool,
    pub concatenation: bool,
    /// Some function calls itself by name.
    pub self_calls: bool,
    /// Some value is neither a number nor a truth value.
    pub objects: bool,
    /// Some call, parameter list or literal may be too long for the JVM.
    pub wide_nodes: bool,
    pub last_line: Line,
}

impl Features {
    pub fn of(program: &Program) -> Self {
        let mut features = Self::default();
        for (id, function) in program.functions.iter() {
            features.wide_nodes |= wide::is_wide(program.parameter_types(id));
            program.parameter_types(id).for_each(|ty| features.note_type(ty));
            function.body.walk(&mut |expr| {
                features.note_type(expr.ty);
                match expr.op {
                    Op::Closure(_) | Op::FunctionValue(_) => features.function_values = true,
                    Op::Intrinsic(Intrinsic::Concat) => features.concatenation = true,
                    Op::Call(callee) => features.self_calls |= callee == id,
                    _ => {}
                }
                features.wide_nodes |= wide::may_be_wide(expr, &program.strings);
                features.last_line = features.last_line.max(expr.line);
            });
        }
        features
    }

    fn note_type(&mut self, ty: Type) {
        self.dynamic_values |= matches!(ty, Type::Dyn);
        self.addresses |= matches!(ty, Type::Ref(_));
        self.objects |= ty.is_object();
    }
}
