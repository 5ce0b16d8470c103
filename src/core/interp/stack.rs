//! The registers and frames of the calls in progress. They are on the heap, not on Rust's stack.

use super::code::{Position, Register};
use super::failure::{Failure, Fallible};
use super::memory;
use super::value::Value;

/// Endless recursion reaches this within a fraction of a second.
const MAX_DEPTH: usize = 2_000_000;

/// The languages promise 100,000 calls, each of which may go through a hidden function.
const PROMISED_DEPTH: usize = 210_000;

/// Beyond the promised depth, recursion with large frames stops at this size.
const MAX_SPARE_BYTES: usize = 256 << 20;

/// A function that waits for a call to return.
#[derive(Debug, Clone, Copy)]
pub struct Frame {
    /// Where its registers start.
    pub base: usize,
    /// The instruction after the call.
    pub next: Position,
    pub result: Register,
}

#[derive(Debug, Default)]
pub struct Stack {
    pub values: Vec<Value>,
    pub frames: Vec<Frame>,
    /// The instruction that failed, once one has.
    pub failed_at: Position,
}

impl Stack {
    /// Makes sure that the registers below `end` exist, and that there may be one more call.
    #[inline]
    pub fn make_room(&mut self, end: usize) -> Fallible<()> {
        if end > self.values.len() || self.frames.len() == self.frames.capacity() {
            self.grow(end)?;
        }
        Ok(())
    }

    #[cold]
    fn grow(&mut self, end: usize) -> Fallible<()> {
        let (depth, bytes) = (self.frames.len(), end * size_of::<Value>());
        // A little ahead only, because filling registers makes the system find memory for them.
        let length = self.values.len().max(end + 4096);
        let fits = depth < MAX_DEPTH
            && (depth < PROMISED_DEPTH || bytes < MAX_SPARE_BYTES)
            && memory::allows(bytes)
            && self.frames.try_reserve(1).is_ok()
            && self.values.try_reserve(length - self.values.len()).is_ok();
        if !fits {
            return Err(Failure::StackOverflow.into());
        }
        self.values.resize(length, Value::NULL);
        Ok(())
    }

    /// The instruction that failed, and then each call that led to it.
    pub fn places(&self) -> impl Iterator<Item = Position> {
        let calls = self.frames.iter().rev().map(|frame| frame.next - 1);
        std::iter::once(self.failed_at).chain(calls)
    }
}
