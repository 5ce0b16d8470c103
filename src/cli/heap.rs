//! Tunes the C library's allocator for a large compile.
//!
//! Such a compile touches tens of megabytes once, and so spends a quarter of its time on page
//! faults. With huge pages there are far fewer.

/// Below this, clearing a huge page would cost more than it saves.
const LARGE_SOURCE_BYTES: usize = 200_000;

/// About what the trees and the IR take for each byte of source.
const HEAP_BYTES_PER_SOURCE_BYTE: usize = 32;

const MAX_AHEAD_BYTES: usize = 768 << 20;

/// The steps in which the heap grows beyond that.
const PAD_BYTES: i32 = 4 << 20;

/// The most that glibc will take from its heap for one block.
const BLOCK_BYTES: usize = 30 << 20;

/// Must come before the first thread starts, which would otherwise get a heap of its own.
pub fn share_between_threads() {
    // SAFETY: this only sets an option.
    unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
}

/// Grows the heap ahead of time, in huge pages. Pages that are never touched take no memory.
pub fn prepare_for(source_bytes: usize) {
    if source_bytes < LARGE_SOURCE_BYTES {
        return;
    }
    let bytes = (source_bytes * HEAP_BYTES_PER_SOURCE_BYTE).min(MAX_AHEAD_BYTES);
    // SAFETY: the advice changes no contents, and a wrong range is only refused.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, BLOCK_BYTES as i32);
        libc::mallopt(libc::M_TOP_PAD, bytes as i32);
        libc::mallopt(libc::M_TRIM_THRESHOLD, i32::MAX);
        let start = libc::sbrk(0);
        drop(std::hint::black_box(Vec::<u8>::with_capacity(BLOCK_BYTES / 2)));
        libc::madvise(
            start,
            libc::sbrk(0).addr().saturating_sub(start.addr()),
            libc::MADV_HUGEPAGE,
        );
        libc::mallopt(libc::M_TOP_PAD, PAD_BYTES);
    }
}
