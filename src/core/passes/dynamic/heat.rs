//! Guesses which functions are hot, for a program that has too many to treat them all well.
//!
//! A function counts as hot if it is named in a loop, in itself, or in another hot function.
//!
//! ```text
//! function a() { b(); }
//! while (…) { a(); }       a and b are hot, and c is not
//! c();
//! ```

use crate::core::ir::{Expr, FunctionId, KnownFunctions, Op, Program};
use crate::core::table::Table;

/// Keeps at most `limit` of the candidates, and hot ones before others. `function_of` gives the
/// function whose heat counts.
pub fn keep_hottest<T>(
    candidates: &mut Vec<T>,
    limit: usize,
    program: &Program,
    known: &KnownFunctions,
    function_of: impl Fn(&T) -> FunctionId,
) {
    if candidates.len() > limit {
        let is_hot = hot_functions(program, known);
        candidates.sort_by_key(|candidate| !is_hot[function_of(candidate)]);
        candidates.truncate(limit);
    }
}

fn hot_functions(program: &Program, known: &KnownFunctions) -> Table<FunctionId, bool> {
    let mut pending = Vec::new();
    for (id, function) in program.functions.iter() {
        mentions(&function.body, false, known, &mut |named, in_loop| {
            if in_loop || named == id {
                pending.push(named);
            }
        });
    }
    let mut is_hot = program.functions.map(|_| false);
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut is_hot[id], true) {
            let body = &program.functions[id].body;
            mentions(body, false, known, &mut |named, _| pending.push(named));
        }
    }
    is_hot
}

/// Tells `found` of each function that the expression names, and whether that is in a loop.
fn mentions(
    expr: &Expr,
    in_loop: bool,
    known: &KnownFunctions,
    found: &mut impl FnMut(FunctionId, bool),
) {
    if let Op::Call(function) | Op::Closure(function) | Op::FunctionValue(function) = expr.op {
        found(function, in_loop);
    } else if let Some(function) = known.named_by(expr) {
        found(function, in_loop);
    }
    for operand in &expr.args {
        mentions(operand, in_loop || expr.op == Op::While, known, found);
    }
}
