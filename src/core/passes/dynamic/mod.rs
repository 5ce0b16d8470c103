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

use crate::core::ir::{Expr, KnownFunctions, LayoutId, Op, Program, Type};

pub fn specialize(program: &mut Program) -> Entries {
    let known = KnownFunctions::of(program);
    expand_new(program, &known);
    let inference = infer::infer(program, &known);
    let layouts = layouts::choose(program, &inference);
    let (entries, calls) = entries::choose(program, &inference);
    retype::retype(program, &known, &inference, &layouts, &calls);
    entries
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
