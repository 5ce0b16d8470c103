//! The sizes of program that jc accepts, and the stack that they need.

/// Keeps positions within 32 bits, and a refusal quick.
pub const MAX_SOURCE_BYTES: usize = 128 << 20;

/// Bounds the memory of the parser's stack and of the trees.
pub const MAX_TOKENS: usize = 16_000_000;

/// A longer program gets its first syntax error only, as each tree of it takes much memory.
pub const MAX_MENDED_TOKENS: usize = 2_000_000;

/// The greatest height of a syntax tree. Every phase recurses over trees, so a caller whose stack
/// is smaller than this takes hands in a lower limit.
pub const MAX_DEPTH: u32 = 250_000;

/// More would scroll the first, which matters most, out of sight.
pub const MAX_MESSAGES: usize = 50;

/// The most stack that any phase takes for one level of a tree.
pub const STACK_BYTES_PER_LEVEL: usize = 4300;
