//! Gives dynamic code static types, wherever the whole program shows them.
//!
//! A variable, parameter, result or field that only ever holds integers becomes a `Long`, and
//! likewise for floats and booleans. A call of a variable that is never assigned becomes direct,
//! and each `new` gets a layout with room for the fields that its objects will be given.

mod entries;
mod flow;
mod infer;
mod layouts;
mod retype;

pub use entries::Entries;

use crate::ir::{Expr, FunctionId, LayoutId, Op, Program, Type, VariableId};
use crate::table::Table;

pub fn specialize(program: &mut Program) -> Entries {
    let known = KnownFunctions::of(program);
    expand_new(program, &known);
    let inference = infer::infer(program, &known);
    let layouts = layouts::choose(program, &inference);
    let (entries, calls) = entries::choose(program, &inference);
    retype::retype(program, &known, &inference, &layouts, &calls);
    entries
}

/// The variables that hold a closure of one function all their lives.
struct KnownFunctions(Table<VariableId, Option<FunctionId>>);

impl KnownFunctions {
    fn of(program: &Program) -> Self {
        let (mut known, mut assigned) = (program.variables.map(|_| None), Vec::new());
        program.walk(|expr| match (expr.op, expr.args.first().map(|value| value.op)) {
            (Op::Let(variable), Some(Op::Closure(function))) => known[variable] = Some(function),
            (Op::Set(variable), _) => assigned.push(variable),
            _ => {}
        });
        assigned.into_iter().for_each(|variable| known[variable] = None);
        Self(known)
    }

    fn named_by(&self, expr: &Expr) -> Option<FunctionId> {
        let Op::Get(variable) = expr.op else { return None };
        self.0.get(variable).copied().flatten()
    }

    /// The function that a `CallValue` is sure to reach. A wrong count is left to fail as it runs.
    fn called_by(&self, call: &Expr, program: &Program) -> Option<FunctionId> {
        let function = self.named_by(&call.args[0])?;
        (program.functions[function].parameters.len() == call.args.len() - 1).then_some(function)
    }
}

/// `new F(a)`  ⇒  `{ let c = F; let o = object(c); c(o, a); o }`, with no layout chosen yet.
fn expand_new(program: &mut Program, known: &KnownFunctions) {
    program.edit_bodies(|program, _, body| {
        body.rewrite(&mut |new| {
            if new.op != Op::New {
                return;
            }
            let (mut operands, mut steps) = (std::mem::take(&mut new.args).into_vec(), Vec::new());
            if known.named_by(&operands[0]).is_none() {
                operands[0] = program.temporary(operands[0].take(), &mut steps);
            }
            let object = Expr::new(Op::NewObject(LayoutId(0)), Type::Dyn, [operands[0].clone()]);
            let object = program.temporary(object, &mut steps);
            operands.insert(1, object.clone());
            steps.push(Expr::new(Op::CallValue, Type::Dyn, operands).at(new.line));
            *new = Expr::sequence(steps, object).at(new.line);
        });
    });
}
