//! Lets jc clean up after its runs before it obeys INT, TERM or HUP. A second one is obeyed at once.

use std::sync::atomic::{AtomicI32, Ordering};

const SIGNALS: [libc::c_int; 3] = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP];

static RECEIVED: AtomicI32 = AtomicI32::new(0);

/// While this lives, such a signal is only noted. It takes effect when this is dropped.
pub struct Interrupts {
    deferred: Vec<libc::c_int>,
}

impl Interrupts {
    pub fn defer() -> Self {
        // If jc's parent ignored this, the system would throw the children's statuses away.
        // SAFETY: This sets no handler.
        unsafe { libc::signal(libc::SIGCHLD, libc::SIG_DFL) };
        let mut deferred = Vec::new();
        for signal in SIGNALS {
            // SAFETY: The handler only does what a handler may.
            unsafe {
                // One that was ignored, as under `nohup`, stays so.
                if libc::signal(signal, libc::SIG_IGN) != libc::SIG_IGN {
                    libc::signal(signal, note as *const () as libc::sighandler_t);
                    deferred.push(signal);
                }
            }
        }
        Self { deferred }
    }

    pub fn have_come() -> bool {
        RECEIVED.load(Ordering::Relaxed) != 0
    }
}

impl Drop for Interrupts {
    fn drop(&mut self) {
        // SAFETY: These calls touch no memory.
        unsafe {
            for &signal in &self.deferred {
                libc::signal(signal, libc::SIG_DFL);
            }
            if Self::have_come() {
                libc::raise(RECEIVED.load(Ordering::Relaxed));
            }
        }
    }
}

extern "C" fn note(signal: libc::c_int) {
    RECEIVED.store(signal, Ordering::Relaxed);
    // SAFETY: A handler may call this, and it touches no memory.
    unsafe { libc::signal(signal, libc::SIG_DFL) };
}
