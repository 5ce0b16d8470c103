//! The sizes of program that jc accepts, and the stack that they need.

/// Keeps positions within 32 bits, and a refusal quick.
pub const MAX_SOURCE_BYTES: usize = 128 << 20;

/// Bounds the memory of the parser's stack and of the trees.
pub const MAX_TOKENS: usize = 16_000_000;

/// The greatest height of a syntax tree. Every phase recurses over trees, on [`STACK_BYTES`].
pub const MAX_DEPTH: u32 = 250_000;

/// More would scroll the first, which matters most, out of sight.
pub const MAX_MESSAGES: usize = 50;

/// About 4 KB for each level of the deepest tree. Only the part in use takes memory.
const STACK_BYTES: usize = 1 << 30;

/// Runs `work` on a stack that is deep enough for any tree within the limits, and for dropping it.
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let mut work = Some(work);
    let outcome = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        let running = thread.spawn_scoped(scope, || work.take().map(|work| work())).ok()?;
        running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    // Where address space is rationed, the caller's own stack still serves ordinary programs.
    outcome.or_else(|| work.map(|work| work())).expect("the work either ran or is still here")
}
