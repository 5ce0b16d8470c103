//! A quick allocator for small blocks, in front of the system's.
//!
//! A compile makes and frees millions of them, one for each node of the IR, and the C library's
//! `malloc` would take a fifth of its time. Here each thread keeps a free list for each size, and
//! cuts new blocks from a chunk. Their memory is used again, but never given back to the system.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::null_mut;

/// Sizes are rounded up to a multiple of this, which is also the alignment of every block.
const GRAIN: usize = 16;
const LARGEST: usize = 256;
const CHUNK: Layout = match Layout::from_size_align(32 << 10, GRAIN) {
    Ok(layout) => layout,
    Err(_) => panic!("the grain is a power of two"),
};

/// A free block starts with the address of the next free one of its size, or null.
struct Store {
    free_lists: [Cell<*mut u8>; LARGEST / GRAIN + 1],
    /// The part of the latest chunk that is still to be cut.
    rest: Cell<*mut u8>,
    rest_bytes: Cell<usize>,
}

thread_local! {
    // It has no destructor, so it is there for as long as its thread runs.
    static STORE: Store = const {
        Store {
            free_lists: [const { Cell::new(null_mut()) }; LARGEST / GRAIN + 1],
            rest: Cell::new(null_mut()),
            rest_bytes: Cell::new(0),
        }
    };
}

pub struct SmallBlocks;

/// The block's size in grains, if it is small.
#[inline]
fn grains(layout: Layout) -> Option<usize> {
    (layout.size() <= LARGEST && layout.align() <= GRAIN).then(|| layout.size().div_ceil(GRAIN))
}

impl Store {
    #[inline]
    fn take(&self, grains: usize) -> *mut u8 {
        let block = self.free_lists[grains].get();
        if block.is_null() {
            return self.cut(grains * GRAIN);
        }
        // SAFETY: The block is free, so it starts with the address that `put_back` wrote.
        self.free_lists[grains].set(unsafe { block.cast::<*mut u8>().read() });
        block
    }

    fn cut(&self, bytes: usize) -> *mut u8 {
        if self.rest_bytes.get() < bytes {
            // SAFETY: A chunk is not empty.
            let chunk = unsafe { System.alloc(CHUNK) };
            if chunk.is_null() {
                return chunk;
            }
            self.rest.set(chunk);
            self.rest_bytes.set(CHUNK.size());
        }
        self.rest_bytes.set(self.rest_bytes.get() - bytes);
        self.rest.replace(self.rest.get().wrapping_add(bytes))
    }

    /// # Safety
    ///
    /// The block has this many grains, and is no longer in use. Any thread may have cut it.
    #[inline]
    unsafe fn put_back(&self, block: *mut u8, grains: usize) {
        // SAFETY: A grain has room for an address, and is aligned for one.
        unsafe { block.cast::<*mut u8>().write(self.free_lists[grains].replace(block)) };
    }
}

// SAFETY: A layout alone tells whether its block is a small one. A small block is handed out only
// when it is newly cut or taken off a free list, and chunks are never freed.
unsafe impl GlobalAlloc for SmallBlocks {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match grains(layout) {
            Some(grains) => STORE.with(|store| store.take(grains)),
            // SAFETY: The caller keeps the same contract.
            None => unsafe { System.alloc(layout) },
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match grains(layout) {
            // SAFETY: The caller had the block from `alloc`, with this layout.
            Some(grains) => STORE.with(|store| unsafe { store.put_back(block, grains) }),
            // SAFETY: The caller keeps the same contract.
            None => unsafe { System.dealloc(block, layout) },
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller keeps the same contract, and a block has the size that was asked for.
        unsafe {
            if grains(layout).is_none() {
                return System.alloc_zeroed(layout);
            }
            let block = self.alloc(layout);
            if !block.is_null() {
                block.write_bytes(0, layout.size());
            }
            block
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: The caller promises that the new size makes a layout, and that the block is live.
        // The copy is no longer than either block.
        unsafe {
            let new_layout = Layout::from_size_align_unchecked(size, layout.align());
            match (grains(layout), grains(new_layout)) {
                (None, None) => System.realloc(block, layout, size),
                (old, new) if old == new => block,
                _ => {
                    let moved = self.alloc(new_layout);
                    if !moved.is_null() {
                        moved.copy_from_nonoverlapping(block, layout.size().min(size));
                        self.dealloc(block, layout);
                    }
                    moved
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{GlobalAlloc, Layout, SmallBlocks};

    /// Each block is filled with a byte of its own, which an overlap or a bad copy would change.
    #[test]
    fn blocks_are_aligned_and_keep_their_contents() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut live: Vec<(*mut u8, Layout, u8)> = Vec::new();
        for _ in 0..50_000 {
            let (size, mark) = (random.usize(1..400), random.u8(..));
            // SAFETY: Each block is used within its size, and with the layout that it last had.
            unsafe {
                let (block, layout) = if live.len() < random.usize(1..500) {
                    let layout =
                        Layout::from_size_align(size, 1 << random.u32(..7)).expect("valid");
                    let block = SmallBlocks.alloc_zeroed(layout);
                    assert!(std::slice::from_raw_parts(block, size).iter().all(|&byte| byte == 0));
                    (block, layout)
                } else {
                    let (old, layout, old_mark) = live.swap_remove(random.usize(..live.len()));
                    let block = SmallBlocks.realloc(old, layout, size);
                    let kept = std::slice::from_raw_parts(block, size.min(layout.size()));
                    assert!(kept.iter().all(|&byte| byte == old_mark));
                    (block, Layout::from_size_align(size, layout.align()).expect("valid"))
                };
                assert_eq!(block.addr() % layout.align(), 0);
                block.write_bytes(mark, size);
                if random.bool() {
                    SmallBlocks.dealloc(block, layout);
                } else {
                    live.push((block, layout, mark));
                }
            }
        }
    }
}
