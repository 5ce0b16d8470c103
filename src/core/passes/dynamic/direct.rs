//! The fallback for a program that is too large for the flow analysis: direct calls, and no more.
//!
//! Every value stays boxed, and every field is looked up by its number. But a function that is only
//! ever called by its name needs no closure, and so no class.
//!
//! ```text
//! callValue(f, null, x)    ⇒    callClosure f(f, null, x)
//! ```

use crate::core::ir::Op;
use crate::core::passes::Prepared;
use crate::core::passes::promise::{Kept, no_node};

pub fn run(prepared: &mut Prepared) {
    let Prepared { program, known, features, .. } = prepared;
    program.objects.omits_constructors |= !features.looks_at_constructors;
    program.edit_bodies(|program, _, body| {
        body.rewrite(&mut |expr| {
            if let Op::CallValue = expr.op
                && let Some(function) = known.called_by(expr, program)
            {
                expr.op = Op::CallClosure(function);
            } else if let Op::NewObject(_) = expr.op
                && program.objects.omits_constructors
            {
                expr.args = Box::default();
            }
        });
    });
}

pub fn promise(prepared: &Prepared) -> Kept {
    no_node(prepared, "an indirect call of a known function", |expr| {
        expr.op == Op::CallValue && prepared.known.called_by(expr, prepared.program).is_some()
    })
}
