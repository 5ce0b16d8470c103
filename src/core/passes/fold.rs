//! Computes constant expressions, and drops the code that can never run.
//!
//! An operation that would fail, such as `1 / 0`, is left to do so when the program runs.

use crate::core::ir::{BinaryOp, DynamicOp, Expr, FunctionId, NO_LINE, Op, Program, Strings, Type};

/// `observe` is shown each node that is not dropped, which saves a walk over a large program.
pub fn fold(program: &mut Program, mut observe: impl FnMut(&Expr, &Strings)) {
    let stub = program.fail("unreachable", NO_LINE);
    let mut folder =
        Folder { orphans: Vec::new(), observe: |expr: &Expr| observe(expr, &program.strings) };
    for function in program.functions.values_mut() {
        folder.expr(&mut function.body);
    }
    // Such a function may name variables that went with it.
    while let Some(orphan) = folder.orphans.pop() {
        folder.discard(&std::mem::replace(&mut program.functions[orphan].body, stub.clone()));
    }
}

struct Folder<Observe> {
    observe: Observe,
    /// The functions whose closures were made only in dropped code.
    orphans: Vec<FunctionId>,
}

impl<Observe: FnMut(&Expr)> Folder<Observe> {
    /// Gives what [`Expr::can_finish`] would. Asking that at each level would take quadratic time.
    fn expr(&mut self, expr: &mut Expr) -> bool {
        (self.observe)(expr);
        match expr.op {
            Op::Block => return self.block(expr),
            Op::If => return self.choice(expr),
            Op::And | Op::Or => return self.short_circuit(expr),
            _ => {}
        }
        let mut finishes = true;
        for arg in &mut expr.args {
            finishes = self.expr(arg) || expr.op != Op::Convert;
        }
        match (expr.op, &*expr.args) {
            (Op::Return | Op::Fail(_) | Op::Break | Op::Continue, _) => return false,
            (Op::While, [condition, body]) if condition.op == Op::Bool(false) => {
                self.discard(body);
                *expr = Expr::nothing();
            }
            (Op::While, [condition, body]) => {
                return condition.op != Op::Bool(true) || body.breaks();
            }
            (_, [operand]) if let Some(value) = unary(expr.op, expr.ty, operand.op) => {
                set_constant(expr, value)
            }
            (_, [left, right]) if let Some(value) = binary(expr.op, left.op, right.op) => {
                set_constant(expr, value)
            }
            _ => drop_round_trip(expr),
        }
        finishes
    }

    fn block(&mut self, block: &mut Expr) -> bool {
        let Some(last) = block.args.iter_mut().position(|statement| !self.expr(statement)) else {
            return true;
        };
        if last + 1 < block.args.len() {
            let mut statements = std::mem::take(&mut block.args).into_vec();
            statements.drain(last + 1..).for_each(|dead| self.discard(&dead));
            block.args = statements.into();
        }
        false
    }

    fn choice(&mut self, choice: &mut Expr) -> bool {
        let [condition, then, otherwise] = &mut *choice.args else {
            unreachable!("`If` has three operands")
        };
        let condition_finishes = self.expr(condition);
        let Op::Bool(holds) = condition.op else {
            return (self.expr(then) | self.expr(otherwise)) && condition_finishes;
        };
        let (taken, dead) = if holds { (then, otherwise) } else { (otherwise, then) };
        self.discard(dead);
        let finishes = self.expr(taken);
        let (taken, line) = (taken.take(), choice.line);
        *choice =
            if taken.ty == choice.ty { taken } else { Expr::new(Op::Block, choice.ty, [taken]) }
                .or_at(line);
        finishes
    }

    fn short_circuit(&mut self, expr: &mut Expr) -> bool {
        let decisive = Op::Bool(expr.op == Op::Or);
        let [left, right] = &mut *expr.args else { unreachable!("there are two operands") };
        self.expr(left);
        if left.op == decisive {
            self.discard(right);
            set_constant(expr, decisive);
            return true;
        }
        let right_finishes = self.expr(right);
        let Op::Bool(_) = left.op else { return true };
        *expr = right.take().or_at(expr.line);
        right_finishes
    }

    fn discard(&mut self, dead: &Expr) {
        dead.walk(&mut |expr| {
            if let Op::Closure(function) = expr.op {
                self.orphans.push(function);
            }
        });
    }
}

fn set_constant(expr: &mut Expr, value: Op) {
    (expr.op, expr.args) = (value, Box::default());
}

fn unary(op: Op, result: Type, operand: Op) -> Option<Op> {
    Some(match (op, operand, result) {
        (Op::Not, Op::Bool(value), _) => Op::Bool(!value),
        (Op::Negate, Op::Int(value), _) => Op::Int(value.wrapping_neg()),
        (Op::Negate, Op::Double(value), _) => Op::Double(-value),
        (Op::Convert, Op::Bool(value), Type::Int) => Op::Int(value.into()),
        (Op::Convert, Op::Int(value), Type::Double) => Op::Double(value.into()),
        (Op::Convert, Op::Long(value), Type::Double) => Op::Double(value as f64),
        _ => return None,
    })
}

fn binary(op: Op, left: Op, right: Op) -> Option<Op> {
    Some(match (op, left, right) {
        (Op::Binary(op), Op::Int(left), Op::Int(right)) => Op::Int(op.on_ints(left, right)?),
        (Op::Binary(op), Op::Bool(left), Op::Bool(right)) => {
            Op::Bool(op.on_ints(left.into(), right.into())? != 0)
        }
        (Op::Binary(op), Op::Long(left), Op::Long(right)) => Op::Long(match op {
            BinaryOp::Add => left.checked_add(right)?,
            BinaryOp::Subtract => left.checked_sub(right)?,
            BinaryOp::Multiply => left.checked_mul(right)?,
            BinaryOp::Divide => left.checked_div(right)?,
            _ => return None,
        }),
        (Op::Binary(op), Op::Double(left), Op::Double(right)) => Op::Double(match op {
            BinaryOp::Add => left + right,
            BinaryOp::Subtract => left - right,
            BinaryOp::Multiply => left * right,
            // The bits of a NaN depend on the processor, and a class file must not.
            BinaryOp::Divide if right != 0.0 => left / right,
            _ => return None,
        }),
        (Op::Compare(test), Op::Bool(left), Op::Bool(right)) => Op::Bool(test.holds(left, right)),
        (Op::Compare(test), Op::Int(left), Op::Int(right)) => Op::Bool(test.holds(left, right)),
        (Op::Compare(test), Op::Long(left), Op::Long(right)) => Op::Bool(test.holds(left, right)),
        (Op::Compare(test), Op::Double(left), Op::Double(right)) => {
            Op::Bool(test.holds(left, right))
        }
        _ => return None,
    })
}

/// A value that is boxed only to be unboxed, or the reverse, stays as it is.
fn drop_round_trip(expr: &mut Expr) {
    if let Op::Convert | Op::Dynamic(DynamicOp::IfCondition | DynamicOp::WhileCondition) = expr.op
        && let [middle] = &mut *expr.args
        && middle.op == Op::Convert
        && (middle.ty == Type::Dyn || expr.ty == Type::Dyn)
        && middle.args[0].ty == expr.ty
    {
        *expr = middle.args[0].take().or_at(middle.line).or_at(expr.line);
    }
}
