//! The allocator: mimalloc, behind a stack for each size of the small blocks that a thread has lately freed.
//!
//! Passes make and drop many small nodes. The block that was freed last is still in the cache, which the one that
//! mimalloc would hand out is not.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ptr;

use libmimalloc_sys::{
    mi_free, mi_malloc, mi_malloc_aligned, mi_option_set_default, mi_realloc_aligned, mi_zalloc_aligned,
};

/// Every block of mimalloc's is aligned to this, and has room for a multiple of it.
const WORD: usize = size_of::<*mut u8>();
const SIZES: usize = 32;
/// What one stack may hold. More would not be in the cache, and is better given back.
const MOST_BYTES: usize = 1 << 20;

pub struct Allocator;

/// By default mimalloc gives memory back once it has been free for 10 ms, and the next pass has to fault it in again.
pub fn keep_freed_memory() {
    /// `mi_option_purge_delay`, which the crate does not name.
    const PURGE_DELAY: libmimalloc_sys::mi_option_t = 15;
    const MILLISECONDS: std::ffi::c_long = 10_000;
    // SAFETY: no other thread has started.
    unsafe { mi_option_set_default(PURGE_DELAY, MILLISECONDS) }
}

/// Free blocks of one size. Each starts with the address of the next.
struct Stack {
    top: Cell<*mut u8>,
    bytes: Cell<usize>,
}

thread_local! {
    static STACKS: [Stack; SIZES] =
        const { [const { Stack { top: Cell::new(ptr::null_mut()), bytes: Cell::new(0) } }; SIZES] };
}

/// The number of the stack that takes such a block, and the size of its blocks. No layout here has the size 0.
fn class_of(layout: Layout) -> Option<(usize, usize)> {
    let number = (layout.size() - 1) / WORD;
    (number < SIZES && layout.align() <= WORD).then(|| (number, (number + 1) * WORD))
}

// SAFETY: every block is mimalloc's, and a stack holds only blocks of its own size that nothing else refers to.
// There are thousands of calls, and inlining them would only slow the build.
unsafe impl GlobalAlloc for Allocator {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some((number, size)) = class_of(layout) else {
            return unsafe { mi_malloc_aligned(layout.size(), layout.align()).cast() };
        };
        STACKS.with(|stacks| {
            let Stack { top, bytes } = &stacks[number];
            if top.get().is_null() {
                return unsafe { mi_malloc(size).cast() };
            }
            bytes.set(bytes.get() - size);
            top.replace(unsafe { top.get().cast::<*mut u8>().read() })
        })
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        STACKS.with(|stacks| match class_of(layout).map(|(number, size)| (&stacks[number], size)) {
            Some((Stack { top, bytes }, size)) if bytes.get() < MOST_BYTES => {
                bytes.set(bytes.get() + size);
                unsafe { block.cast::<*mut u8>().write(top.replace(block)) };
            }
            _ => unsafe { mi_free(block.cast()) },
        });
    }

    /// A large block of zeros, such as an interpreter's memory, should cost nothing until it is used.
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        unsafe { mi_zalloc_aligned(layout.size().next_multiple_of(WORD), layout.align()).cast() }
    }

    unsafe fn realloc(&self, old: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let wanted = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        if class_of(layout).or(class_of(wanted)).is_none() {
            return unsafe { mi_realloc_aligned(old.cast(), size, layout.align()).cast() };
        }
        let new = unsafe { self.alloc(wanted) };
        if !new.is_null() {
            unsafe {
                new.copy_from_nonoverlapping(old, size.min(layout.size()));
                self.dealloc(old, layout);
            }
        }
        new
    }
}
