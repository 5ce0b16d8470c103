//! Constructs that several languages have and the IR lacks.

use crate::core::ir::{BinaryOp, Comparison, Expr, Op, Program, Type, VariableId};

/// `++` or `--`, on an `Int` or a `Double`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Step {
    Increment,
    Decrement,
}

impl Step {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Increment => "++",
            Self::Decrement => "--",
        }
    }

    /// `++x`  ⇒  `x = x + 1`, where `old` reads the variable.
    pub fn prefix(self, variable: VariableId, old: Expr) -> Expr {
        Expr::set(variable, self.apply(old))
    }

    /// `x++`  ⇒  `(x = x + 1) - 1` for an `Int`, which is exact because it wraps both ways.
    /// For a `Double` that would round, so `x++`  ⇒  `{ let t = x; x = t + 1; t }`.
    pub fn postfix(self, variable: VariableId, old: Expr, program: &mut Program) -> Expr {
        if old.ty == Type::Int {
            let back = if self == Self::Increment { Self::Decrement } else { Self::Increment };
            return back.apply(self.prefix(variable, old));
        }
        let mut steps = Vec::new();
        let old = program.temporary(old, &mut steps);
        steps.push(self.prefix(variable, old.clone()));
        Expr::sequence(steps, old)
    }

    fn apply(self, value: Expr) -> Expr {
        let op = if self == Self::Increment { BinaryOp::Add } else { BinaryOp::Subtract };
        let one = if value.ty == Type::Int { Expr::int(1) } else { Expr::double(1.0) };
        Expr::binary(op, value, one)
    }
}

/// A number as a condition: `n != 0`, or just `b` if the number was converted from the `Bool` `b`.
pub fn is_nonzero(mut number: Expr) -> Expr {
    let mut source = &mut number;
    while source.op == Op::Convert {
        source = &mut source.args[0];
    }
    if source.ty == Type::Bool {
        return source.take();
    }
    let zero = Expr::zero(number.ty);
    Expr::compare(Comparison::NotEqual, number, zero)
}
