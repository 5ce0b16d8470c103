//! Gives the core a deep stack, since every phase recurses over trees.

use crate::core::limits::{MAX_DEPTH, STACK_BYTES_PER_LEVEL};

/// Runs `work` on a stack of its own, and tells it how many levels of nesting fit there.
///
/// Switching stacks takes no thread, and only the part of the stack that is in use takes memory.
#[cfg(not(target_family = "wasm"))]
pub fn with_deep_stack<T>(work: impl FnOnce(u32) -> T) -> T {
    let mut depth = MAX_DEPTH;
    while depth > DEPTH_ON_ANY_STACK {
        match corosensei::stack::DefaultStack::new(depth as usize * STACK_BYTES_PER_LEVEL) {
            Ok(stack) => return corosensei::on_stack(stack, || work(depth)),
            // Address space is rationed.
            Err(_) => depth /= 2,
        }
    }
    work(DEPTH_ON_ANY_STACK)
}

/// WebAssembly has only the one stack that its host gives it.
#[cfg(target_family = "wasm")]
pub fn with_deep_stack<T>(work: impl FnOnce(u32) -> T) -> T {
    work(DEPTH_ON_ANY_STACK.min(MAX_DEPTH))
}

/// What fits in a megabyte, the least that a system gives its main thread.
const DEPTH_ON_ANY_STACK: u32 = ((1 << 20) / STACK_BYTES_PER_LEVEL) as u32;
