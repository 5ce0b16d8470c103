//! How much memory a program may use, so that it gets an error before the system kills it.

use std::sync::LazyLock;

/// Allowed without asking the system, which spares a small program the time.
const ALWAYS_ALLOWED: usize = 16 << 20;

/// Assumed where the system does not tell.
const DEFAULT_MEMORY: u64 = 8 << 30;

/// Keeps the number of objects within 32 bits.
const MAX_LIMIT: u64 = 64 << 30;

/// A quarter of what there is, as on the JVM.
static LIMIT: LazyLock<u64> = LazyLock::new(|| {
    let kilobytes = |path, label| number_after(path, label).map(|number| number << 10);
    let physical = kilobytes("/proc/meminfo", "MemTotal:").unwrap_or(DEFAULT_MEMORY);
    let mapped = kilobytes("/proc/self/status", "VmSize:").unwrap_or(0);
    let other_limits = [
        number_after("/sys/fs/cgroup/memory.max", ""),
        number_after("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""),
        number_after("/proc/self/limits", "Max address space").map(|n| n.saturating_sub(mapped)),
    ];
    (other_limits.into_iter().flatten().fold(physical, u64::min) / 4).min(MAX_LIMIT)
});

/// Whether the heap, or the stack, may have this size.
pub fn allows(bytes: usize) -> bool {
    bytes <= ALWAYS_ALLOWED || bytes as u64 <= *LIMIT
}

fn number_after(path: &str, label: &str) -> Option<u64> {
    let text = std::fs::read_to_string(path).ok()?;
    let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
    rest.split_whitespace().next()?.parse().ok()
}
