//! Rewrites of the IR that bring it within the JVM's reach, and make it fast there.
//!
//! The interpreter runs the IR as it was before them, so comparing the engines tests them too.

mod builders;
mod closures;
mod cursors;
mod fold;
mod specialize;
mod split;
mod wide;

use rustc_hash::{FxHashMap, FxHashSet};

pub use closures::ClosureClass;
pub use split::split;
pub use wide::{MAX_DYNAMIC_ARGUMENTS, is_wide};

use crate::ir::verify::verify;
use crate::ir::{FunctionId, Intrinsic, Line, Op, Program, Type, VariableId};

/// A program in which a function names only its own variables and the global ones.
pub struct Prepared<'p> {
    pub program: &'p mut Program,
    pub last_line: Line,
    pub globals: FxHashSet<VariableId>,
    /// The functions that are used as values, in order.
    pub closures: Vec<ClosureClass>,
    /// The functions that take their arguments in one array, and how many those are.
    pub packed: FxHashMap<FunctionId, usize>,
}

/// Runs every pass but [`split`], which the back end asks for when a method turns out too long.
pub fn prepare(program: &mut Program) -> Prepared<'_> {
    let uses = Features::of(program);
    fold::fold(program);
    if uses.dynamic_values {
        specialize::specialize(program);
        fold::fold(program);
    }
    let packed = wide::narrow(program, uses.wide_nodes);
    let (globals, closures) =
        if uses.closures_or_addresses { closures::convert(program) } else { Default::default() };
    if uses.concatenation {
        builders::use_builders(program, &globals);
    }
    if uses.pointer_arithmetic {
        cursors::count_steps(program, &globals);
    }
    debug_assert_eq!(verify(program), Ok(()));
    Prepared { program, last_line: uses.last_line, globals, closures, packed }
}

/// What a program uses, so that it takes no time in a pass that has nothing to do.
#[derive(Default)]
struct Features {
    dynamic_values: bool,
    closures_or_addresses: bool,
    concatenation: bool,
    pointer_arithmetic: bool,
    wide_nodes: bool,
    last_line: Line,
}

impl Features {
    fn of(program: &Program) -> Self {
        let mut uses = Self::default();
        program.walk(|expr| {
            uses.dynamic_values |= expr.ty == Type::Dyn;
            uses.wide_nodes |= wide::may_be_wide(expr, program);
            uses.last_line = uses.last_line.max(expr.line);
            match expr.op {
                Op::Closure(_) | Op::FunctionValue(_) | Op::AddressOf(_) => {
                    uses.closures_or_addresses = true
                }
                Op::Intrinsic(Intrinsic::Concat) => uses.concatenation = true,
                Op::Offset => uses.pointer_arithmetic = true,
                _ => {}
            }
        });
        uses
    }
}
