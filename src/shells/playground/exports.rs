//! The WebAssembly module's interface: bytes go in and out through its memory.

use super::{Page, answer};

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Fills the buffer with the question.
    fn read_question(start: *mut u8, length: usize);
    safe fn take_answer(start: *const u8, length: usize);
    safe fn take_bytes(start: *const u8, length: usize);
    safe fn take_panic(start: *const u8, length: usize);
    safe fn has_time() -> bool;
}

struct Browser;

impl Page for Browser {
    fn take(&self, bytes: &[u8]) {
        take_bytes(bytes.as_ptr(), bytes.len());
    }

    fn has_time(&self) -> bool {
        has_time()
    }
}

/// Answers a question of so many bytes.
#[cfg_attr(all(feature = "playground", target_family = "wasm"), unsafe(no_mangle))]
extern "C" fn ask(length: usize) {
    // Without this the page could not tell a fault of jc's from a lack of memory: both trap.
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        take_panic(message.as_ptr(), message.len());
    }));
    let mut question = vec![0; length];
    // SAFETY: The page writes only the bytes of this buffer.
    unsafe { read_question(question.as_mut_ptr(), length) };
    let answer = answer(&question, &Browser).to_string();
    take_answer(answer.as_ptr(), answer.len());
}

/// A library of jc's seeds its hash tables from here. They guard no secret, so any bytes will do.
#[cfg(all(feature = "playground", target_family = "wasm"))]
#[unsafe(no_mangle)]
unsafe fn __getrandom_v03_custom(start: *mut u8, length: usize) -> Result<(), getrandom::Error> {
    // SAFETY: `getrandom` passes a buffer of this length.
    unsafe { start.write_bytes(0x5a, length) };
    Ok(())
}
