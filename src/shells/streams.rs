//! The standard streams, made to wait even if the parent process has left them non-blocking.
//!
//! None of them buffers what is written.

use std::io::{self, Read, Write};

pub struct StandardInput;
pub struct StandardOutput;
pub struct StandardError;

impl Read for StandardInput {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        patiently(0, || io::stdin().read(bytes))
    }
}

impl Write for StandardOutput {
    /// Rust's own `Stdout` has a buffer, and takes a bad descriptor for success.
    #[cfg(unix)]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        use std::os::fd::FromRawFd;
        // SAFETY: Standard output is open as long as the process lives, and this never closes it.
        let mut file = std::mem::ManuallyDrop::new(unsafe { std::fs::File::from_raw_fd(1) });
        patiently(1, || file.write(bytes))
    }

    #[cfg(not(unix))]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = io::stdout().write(bytes)?;
        io::stdout().flush().map(|()| count)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Write for StandardError {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        patiently(2, || io::stderr().write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// To be called before `main`. Rust replaces a closed standard output with one that swallows all,
/// and the loss would go unnoticed. This puts one there first on which every write fails.
pub extern "C" fn keep_output_closed() {
    #[cfg(unix)]
    // SAFETY: These calls take only a constant path, and touch no descriptor that is in use.
    unsafe {
        if libc::fcntl(libc::STDOUT_FILENO, libc::F_GETFD) < 0 {
            // It gets the lowest free number, which is standard input's if that is closed too.
            let unwritable = libc::open(c"/dev/null".as_ptr(), libc::O_RDONLY);
            libc::dup2(unwritable, libc::STDOUT_FILENO);
        }
    }
}

/// Tries again whenever the descriptor is ready, for as long as the attempt would block.
#[cfg(unix)]
fn patiently(fd: i32, mut attempt: impl FnMut() -> io::Result<usize>) -> io::Result<usize> {
    let events = if fd == libc::STDIN_FILENO { libc::POLLIN } else { libc::POLLOUT };
    loop {
        match attempt() {
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                // SAFETY: `poll` is given one valid entry. If it fails, the next attempt tells why.
                unsafe { libc::poll(&mut libc::pollfd { fd, events, revents: 0 }, 1, -1) };
            }
            result => return result,
        }
    }
}

#[cfg(not(unix))]
fn patiently(_fd: i32, mut attempt: impl FnMut() -> io::Result<usize>) -> io::Result<usize> {
    attempt()
}
