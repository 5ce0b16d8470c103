//! Rewrites of the IR that bring it within the JVM's reach, and make it fast there.
//!
//! The interpreter runs the IR as it was before them, so comparing the engines tests them too.

mod builders;
mod closures;
mod dynamic;
mod fold;
mod pairs;
mod split;
mod wide;

use rustc_hash::{FxHashMap, FxHashSet};

pub use closures::ClosureClass;
pub use dynamic::Entries;
pub use split::split;
pub use wide::{MAX_DYNAMIC_ARGUMENTS, is_wide};

use crate::core::ir::verify::verify;
use crate::core::ir::{Expr, FunctionId, Intrinsic, Line, Op, Program, Strings, Type, VariableId};

/// A program in which a function names only its own variables and the global ones.
pub struct Prepared<'p> {
    pub program: &'p mut Program,
    pub last_line: Line,
    pub has_addresses: bool,
    pub globals: FxHashSet<VariableId>,
    /// The functions that are used as values, in order.
    pub closures: Vec<ClosureClass>,
    /// The functions that take their arguments in one array, and how many those are.
    pub packed: FxHashMap<FunctionId, usize>,
    pub entries: Entries,
}

/// Runs every pass but [`split`], which the back end asks for when a method turns out too long.
pub fn prepare(program: &mut Program) -> Prepared<'_> {
    let mut uses = Features::default();
    fold::fold(program, |expr, strings| uses.note(expr, strings));
    let mut entries = Entries::default();
    if uses.dynamic_values {
        entries = dynamic::specialize(program);
        fold::fold(program, |_, _| {});
    }
    let packed = wide::narrow(program, uses.wide_nodes);
    let (globals, closures) = if uses.function_values || uses.addresses {
        closures::convert(program)
    } else {
        Default::default()
    };
    if uses.concatenation {
        builders::use_builders(program, &globals);
    }
    if !uses.moved_pointers.is_empty() {
        pairs::split_pointers(program, &uses.moved_pointers, &globals, &closures);
    }
    debug_assert_eq!(verify(program), Ok(()));
    Prepared {
        program,
        last_line: uses.last_line,
        has_addresses: uses.addresses,
        globals,
        closures,
        packed,
        entries,
    }
}

/// What a program uses, so that it takes no time in a pass that has nothing to do.
#[derive(Default)]
struct Features {
    dynamic_values: bool,
    function_values: bool,
    addresses: bool,
    concatenation: bool,
    moved_pointers: FxHashSet<Type>,
    wide_nodes: bool,
    last_line: Line,
}

impl Features {
    fn note(&mut self, expr: &Expr, strings: &Strings) {
        self.dynamic_values |= expr.ty == Type::Dyn;
        self.addresses |= matches!(expr.ty, Type::Ref(_));
        self.wide_nodes |= wide::may_be_wide(expr, strings);
        self.last_line = self.last_line.max(expr.line);
        match expr.op {
            Op::Closure(_) | Op::FunctionValue(_) => self.function_values = true,
            Op::Intrinsic(Intrinsic::Concat) => self.concatenation = true,
            Op::Offset => _ = self.moved_pointers.insert(expr.ty),
            _ => {}
        }
    }
}
