//! Feeds a child's input and drains its outputs, on one thread and without ever blocking.

use std::fs::File;
use std::io::{ErrorKind, Read, Write};
use std::os::fd::{AsRawFd, OwnedFd};
use std::process::Child;

use crate::shells::runner::watch::TICK;

/// As much as a pipe holds.
const PIECE_BYTES: u64 = 1 << 16;

/// Each pipe is `None` once it is closed.
pub struct Pipes<'a> {
    input: Option<File>,
    output: Option<File>,
    errors: Option<File>,
    unsent: &'a [u8],
    /// Whether nothing happened in the last exchange.
    pub is_idle: bool,
}

impl<'a> Pipes<'a> {
    pub fn of(child: &mut Child, input: &'a [u8]) -> Self {
        Self {
            input: child.stdin.take().filter(|_| !input.is_empty()).map(not_blocking),
            output: child.stdout.take().map(not_blocking),
            errors: child.stderr.take().map(not_blocking),
            unsent: input,
            is_idle: false,
        }
    }

    pub fn are_closed(&self) -> bool {
        self.output.is_none() && self.errors.is_none()
    }

    /// Waits at most a tick for a pipe to be ready, and moves what can be moved.
    pub fn exchange(&mut self, output: &mut Vec<u8>, errors: &mut Vec<u8>) {
        // `poll` passes over a negative descriptor.
        let entry = |pipe: &Option<File>, events| {
            let fd = pipe.as_ref().map_or(-1, File::as_raw_fd);
            libc::pollfd { fd, events, revents: 0 }
        };
        let mut entries = [
            entry(&self.input, libc::POLLOUT),
            entry(&self.output, libc::POLLIN),
            entry(&self.errors, libc::POLLIN),
        ];
        // SAFETY: `poll` is given three valid entries.
        self.is_idle = unsafe { libc::poll(entries.as_mut_ptr(), 3, TICK.as_millis() as i32) } == 0;
        if entries[0].revents != 0 {
            self.feed();
        }
        if entries[1].revents != 0 {
            drain(&mut self.output, output);
        }
        if entries[2].revents != 0 {
            drain(&mut self.errors, errors);
        }
    }

    fn feed(&mut self) {
        let Some(pipe) = &mut self.input else { return };
        match pipe.write(self.unsent) {
            Ok(count) => self.unsent = &self.unsent[count..],
            Err(error) if error.kind() == ErrorKind::WouldBlock => {}
            // A program need not read all of its input.
            Err(_) => self.unsent = &[],
        }
        // The program now sees the end of its input, and so cannot wait for more.
        if self.unsent.is_empty() {
            self.input = None;
        }
    }
}

fn drain(pipe: &mut Option<File>, bytes: &mut Vec<u8>) {
    let Some(file) = pipe else { return };
    let may_have_more = match file.take(PIECE_BYTES).read_to_end(bytes) {
        Ok(count) => count as u64 == PIECE_BYTES,
        Err(error) => error.kind() == ErrorKind::WouldBlock,
    };
    if !may_have_more {
        *pipe = None;
    }
}

fn not_blocking(pipe: impl Into<OwnedFd>) -> File {
    let file = File::from(pipe.into());
    // SAFETY: Setting a flag touches no memory.
    unsafe { libc::fcntl(file.as_raw_fd(), libc::F_SETFL, libc::O_NONBLOCK) };
    file
}
