//! Cuts a function that is too long for one method into parts.

mod frames;
mod outline;
mod size;

use super::Prepared;
use crate::core::ir::FunctionId;

/// Leaves the function and each of the parts, which it gives, at most about `max_bytes` long.
pub fn split(prepared: &mut Prepared, function: FunctionId, max_bytes: usize) -> Vec<FunctionId> {
    let parts = outline::outline(prepared.program, function, max_bytes);
    frames::share_variables(prepared.program, function, &parts, &prepared.globals);
    parts.functions
}
