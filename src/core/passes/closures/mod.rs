//! Closure conversion: afterwards no function names another's variable, and no variable has an address.
//!
//! A JVM method can see only its own locals. So a closure becomes an object with a copy of each
//! outer variable that its function needs, and that object is the function's new first parameter.
//! A variable that changes cannot be copied. It moves into a cell, an array of one element, and the
//! closure copies the cell. So does a variable whose address is taken.
//!
//! ```text
//! let n = 0                          let n = [0]
//! let next = closure f          ⇒    let next = { let t = closure f; setCapture 0(t, n); t }
//!
//! function f() { set n(n + 1) }      function f(self) { self.0[0] = self.0[0] + 1 }
//! ```
//!
//! [`Captures`] decides where each variable lives, for the interpreter too.

mod convert;

use rustc_hash::FxHashSet;

use super::Prepared;
use super::promise::{Kept, no_node};
use crate::core::ir::captures::{Captures, Storage};
use crate::core::ir::{FunctionId, Op, Program, Type};

/// What the values of one function have in common.
pub struct ClosureClass {
    pub function: FunctionId,
    /// A function type, or `Dyn`.
    pub ty: Type,
    pub captures: Vec<Type>,
    /// There is only one such value, which `Op::FunctionValue` names.
    pub is_single: bool,
}

pub fn run(prepared: &mut Prepared) {
    let Prepared { program, globals, closures, .. } = prepared;
    let captures = Captures::of(program);
    for variable in program.variables.ids() {
        match captures.storage(variable) {
            Storage::Local => {}
            Storage::Cell => {
                let cell = program.types.array(program.variables[variable].ty);
                program.variables[variable].ty = cell;
            }
            Storage::Global => {
                globals.insert(variable);
            }
        }
    }
    if prepared.features.dynamic_values {
        call_directly(program, &captures);
    }
    *closures = convert::all_functions(program, &captures, prepared.features.dynamic_values);
    closures.sort_by_key(|class| class.function);
    closures.dedup_by_key(|class| class.function);
}

pub fn promise(prepared: &Prepared) -> Kept {
    no_node(prepared, "what closure conversion replaces", |expr| {
        matches!(expr.op, Op::AddressOf(_) | Op::LetRecursive | Op::CallClosure(_))
    })?;
    for function in prepared.program.functions.values() {
        let mut own: FxHashSet<_> = function.parameters.iter().copied().collect();
        let mut foreign = None;
        function.body.walk(&mut |expr| match expr.op {
            Op::Let(variable) => _ = own.insert(variable),
            Op::Get(variable) | Op::Set(variable)
                if !own.contains(&variable) && !prepared.globals.contains(&variable) =>
            {
                foreign = Some(variable);
            }
            _ => {}
        });
        if let Some(variable) = foreign {
            return Err(format!("{} names another function's {variable:?}", function.name));
        }
    }
    Ok(())
}

/// A call of a known closure passes it on to its function, if that captures anything.
fn call_directly(program: &mut Program, captures: &Captures) {
    for function in program.functions.values_mut() {
        function.body.rewrite(&mut |call| {
            let Op::CallClosure(callee) = call.op else { return };
            call.op = Op::Call(callee);
            if captures.captured[callee].is_empty() {
                call.args = std::mem::take(&mut call.args).into_iter().skip(1).collect();
            } else {
                call.args[0] = call.args[0].take().convert(Type::Closure(callee));
            }
        });
    }
}
