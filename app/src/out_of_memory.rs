//! Ends the program with an error when memory runs out, where Rust would abort it.
//!
//! Work that clearly does not fit is refused before it starts. This is for what no estimate covers,
//! such as a large table that is read under `ulimit`.

#![allow(unsafe_code)]

use crate::stderr::say;
use netspine_engine::messages::Code;
use signal_hook::low_level::exit;
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

const MESSAGE: &str = "netspine ran out of memory; use a part of the data, try fewer threads, or raise \
                       the limit that ulimit or your scheduler sets";

#[global_allocator]
static ALLOCATOR: Watched = Watched;

/// It is given back to make room for the message.
static RESERVE: Mutex<Vec<u8>> = Mutex::new(Vec::new());
static IS_ENDING: AtomicBool = AtomicBool::new(false);

pub fn set_aside_reserve() {
    if let Ok(mut reserve) = RESERVE.lock() {
        reserve.reserve(1 << 20);
    }
}

struct Watched;

// SAFETY: Every call is passed on to the system's allocator unchanged, and none unwinds.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller keeps the same contract.
        or_end(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller keeps the same contract.
        or_end(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: The caller keeps the same contract.
        or_end(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: The caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn or_end(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        end();
    }
    block
}

/// A panic cannot leave a function of this ABI, as it must not leave an allocator.
#[cold]
extern "C" fn end() -> ! {
    if IS_ENDING.swap(true, Ordering::SeqCst) {
        // The first thread gets time to report. It may need a lock that this one holds, so this one
        // cannot wait for ever.
        std::thread::sleep(Duration::from_secs(2));
        exit(1);
    }
    if let Ok(mut reserve) = RESERVE.try_lock() {
        *reserve = Vec::new();
    }
    crate::tui::restore_terminal();
    say(Code::OutOfMemory, MESSAGE);
    exit(1)
}
