//! Rewrites of the IR that bring it within the JVM's reach, and make it fast there.
//!
//! The interpreter runs the IR as it was before them, so comparing the engines tests them too.

mod closures;
mod fold;
mod specialize;
mod split;
mod wide;

use rustc_hash::{FxHashMap, FxHashSet};

pub use closures::ClosureClass;
pub use split::split;
pub use wide::{MAX_DYNAMIC_ARGUMENTS, is_wide};

use crate::ir::verify::verify;
use crate::ir::{FunctionId, Op, Program, Type, VariableId};

/// A program in which a function names only its own variables and the global ones.
pub struct Prepared {
    pub program: Program,
    pub globals: FxHashSet<VariableId>,
    /// The functions that are used as values, in order.
    pub closures: Vec<ClosureClass>,
    /// The functions that take their arguments in one array, and how many those are.
    pub packed: FxHashMap<FunctionId, usize>,
}

/// Runs every pass but [`split`], which the back end asks for when a method turns out too long.
pub fn prepare(mut program: Program) -> Prepared {
    let (mut is_dynamic, mut has_closures_or_addresses) = (false, false);
    program.walk(|expr| {
        is_dynamic |= expr.ty == Type::Dyn;
        has_closures_or_addresses |=
            matches!(expr.op, Op::Closure(_) | Op::FunctionValue(_) | Op::AddressOf(_));
    });
    fold::fold(&mut program);
    if is_dynamic {
        specialize::specialize(&mut program);
        fold::fold(&mut program);
    }
    let packed = wide::narrow(&mut program);
    let (globals, closures) = if has_closures_or_addresses {
        closures::convert(&mut program)
    } else {
        Default::default()
    };
    debug_assert_eq!(verify(&program), Ok(()));
    Prepared { program, globals, closures, packed }
}
