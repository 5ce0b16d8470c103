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

use super::Prepared;
use super::promise::{Kept, no_node};
use crate::core::ir::{Expr, KnownFunctions, Op, Program, Type};

pub fn specialize(program: &mut Program) -> Entries {
    let known = KnownFunctions::of(program);
    program.layouts = Default::default();
    let inference = infer::infer(program, &known);
    let layouts = layouts::choose(program, &inference);
    let (entries, calls) = entries::choose(program, &inference);
    retype::retype(program, &known, &inference, &layouts, &calls);
    entries
}

/// `new F(a)`  ⇒  `{ let c = F; let o = object(c); c(o, a); o }`, in a layout without fields.
pub fn expand_new(program: &mut Program) {
    let known = KnownFunctions::of(program);
    let mut layout = None;
    program.edit_bodies(|program, _, body| {
        body.rewrite(&mut |new| {
            if new.op != Op::New {
                return;
            }
            let (mut operands, mut steps) = (std::mem::take(&mut new.args).into_vec(), Vec::new());
            if known.named_by(&operands[0]).is_none() {
                operands[0] = program.temporary(operands[0].take(), &mut steps);
            }
            let layout = *layout.get_or_insert_with(|| program.layouts.push(Vec::new()));
            let object = Expr::new(Op::NewObject(layout), Type::Dyn, [operands[0].clone()]);
            let object = program.temporary(object, &mut steps);
            operands.insert(1, object.clone());
            steps.push(Expr::new(Op::CallValue, Type::Dyn, operands).at(new.line));
            *new = Expr::sequence(steps, object).at(new.line);
        });
    });
}

pub fn no_new_is_left(prepared: &Prepared) -> Kept {
    no_node(prepared, "not spelt out", |expr| expr.op == Op::New)
}

pub fn known_calls_are_direct(prepared: &Prepared) -> Kept {
    let known = KnownFunctions::of(prepared.program);
    no_node(prepared, "an indirect call of a known function", |expr| {
        expr.op == Op::CallValue && known.called_by(expr, prepared.program).is_some()
    })
}
