//! Lets a loop step a pointer without making a new `Pointer` each time round.
//!
//! The variable keeps the pointer that it was given, and an `int` beside it counts the steps. A use
//! adds the two, and HotSpot removes that short-lived object, as it cannot one that a loop carries.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{BinaryOp, Comparison, Expr, Op, Program, Type, VariableId};

/// Runs after closure conversion, when each variable but the global ones belongs to one function.
pub fn count_steps(program: &mut Program, globals: &FxHashSet<VariableId>) {
    program.edit_bodies(|program, _, body| {
        let (mut counters, mut prologue) = (FxHashMap::default(), Vec::new());
        let mut pointers = Vec::new();
        find_stepped(body, false, &mut pointers);
        for pointer in pointers.into_iter().filter(|pointer| !globals.contains(pointer)) {
            counters.entry(pointer).or_insert_with(|| {
                let counter = program.add_variable("", Type::Int);
                prologue.push(Expr::bind(counter, Expr::int(0)));
                counter
            });
        }
        if !counters.is_empty() {
            rewrite(body, &counters, program);
            *body = Expr::sequence(prologue, body.take());
        }
    });
}

fn find_stepped(expr: &Expr, in_loop: bool, pointers: &mut Vec<VariableId>) {
    pointers.extend(stepped(expr).filter(|_| in_loop));
    expr.args.iter().for_each(|arg| find_stepped(arg, in_loop || expr.op == Op::While, pointers));
}

/// `p`, if this is `p = p + n` or `p = p - n`, for a constant or a variable `n`.
fn stepped(expr: &Expr) -> Option<VariableId> {
    let (Op::Set(pointer), [value]) = (expr.op, &*expr.args) else { return None };
    let (Op::Offset, [base, count]) = (value.op, &*value.args) else { return None };
    let count = if count.op == Op::Negate { &count.args[0] } else { count };
    (base.op == Op::Get(pointer) && count.args.is_empty()).then_some(pointer)
}

fn rewrite(expr: &mut Expr, counters: &FxHashMap<VariableId, VariableId>, program: &mut Program) {
    let is_step = stepped(expr).is_some();
    let (pointer, counter) = match expr.op {
        Op::Let(pointer) | Op::Get(pointer) | Op::Set(pointer)
            if let Some(&counter) = counters.get(&pointer) =>
        {
            (pointer, counter)
        }
        _ => return expr.args.iter_mut().for_each(|arg| rewrite(arg, counters, program)),
    };
    let (base, ty) = (program.get(pointer), program.variables[pointer].ty);
    let moved = Expr::new(Op::Offset, ty, [base.clone(), program.get(counter)]);
    match &mut *expr.args {
        // p  ⇒  p == null ? null : p + steps
        [] => {
            let is_null = Expr::compare(Comparison::Equal, base, Expr::zero(ty));
            *expr = Expr::choose(is_null, Expr::zero(ty), moved).at(expr.line);
        }
        // p = p + n  ⇒  { steps = steps + n; p + steps }, which fails as before if `p` is null.
        [value] if is_step => {
            let sum = Expr::binary(BinaryOp::Add, program.get(counter), value.args[1].take());
            *expr =
                Expr::sequence(vec![Expr::set(counter, sum)], moved.at(value.line)).at(expr.line);
        }
        // p = q  ⇒  p = { let t = q; steps = 0; t }
        [value, ..] => {
            rewrite(value, counters, program);
            let mut steps = Vec::new();
            let kept = program.temporary(value.take(), &mut steps);
            steps.push(Expr::set(counter, Expr::int(0)));
            *value = Expr::sequence(steps, kept);
        }
    }
}
