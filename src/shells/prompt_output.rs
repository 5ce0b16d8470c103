//! Standard output for an interpreted program: buffered, yet delivered within a moment.
//!
//! A program may be killed at any time, so nothing can be left for the end. Its first writes go out
//! at once. If there are many, a thread starts, and from then on delivers the buffer now and then,
//! whatever the program is busy with. The program adds to the buffer without taking a lock.

use std::cell::UnsafeCell;
use std::io::{self, ErrorKind, Write};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::streams::StandardOutput;

const BUFFER_BYTES: usize = 1 << 15;
const DELIVERY_PERIOD: Duration = Duration::from_millis(10);

/// So that a small program starts no thread.
const WRITES_BEFORE_THE_THREAD: u64 = 256;

/// How long a program goes on printing in vain. One that is about to fail gets to say so, and does
/// not end with status 0 only because its reader left first.
const GRACE: Duration = Duration::from_secs(2);

pub struct PromptOutput {
    buffer: Arc<Buffer>,
    unwatched_writes: u64,
}

/// The part that other threads see.
pub struct Buffer {
    bytes: Box<[UnsafeCell<u8>]>,
    /// Only the [`PromptOutput`] changes this, and it lowers it only with `delivery` locked.
    filled: AtomicUsize,
    /// Whether the thread is at work.
    is_watched: AtomicBool,
    delivery: Mutex<Delivery>,
}

// SAFETY: The one writer touches only the bytes from `filled` on. Readers hold the lock, and touch
// only those before it.
unsafe impl Sync for Buffer {}

#[derive(Default)]
struct Delivery {
    /// How many of the bytes have gone out.
    sent: usize,
    /// After a failure nothing more is sent.
    failure: Option<(ErrorKind, Instant)>,
}

impl PromptOutput {
    pub fn new() -> Self {
        let buffer = Buffer {
            bytes: std::iter::repeat_with(UnsafeCell::default).take(BUFFER_BYTES).collect(),
            filled: AtomicUsize::new(0),
            is_watched: AtomicBool::new(false),
            delivery: Mutex::default(),
        };
        Self { buffer: Arc::new(buffer), unwatched_writes: 0 }
    }

    pub fn buffer(&self) -> Arc<Buffer> {
        Arc::clone(&self.buffer)
    }

    pub fn has_failed(&self) -> bool {
        self.buffer.deliver_and_lock().failure.is_some()
    }

    #[cold]
    fn write_in_pieces(&mut self, bytes: &[u8]) -> io::Result<()> {
        for piece in bytes.chunks(BUFFER_BYTES) {
            self.flush()?;
            self.write_all(piece)?;
        }
        Ok(())
    }

    #[cold]
    fn deliver_unwatched(&mut self) -> io::Result<()> {
        let failure = self.buffer.deliver_and_lock().failure;
        self.unwatched_writes += 1;
        match failure {
            Some((kind, since)) if since.elapsed() > GRACE => return Err(kind.into()),
            None if self.unwatched_writes == WRITES_BEFORE_THE_THREAD => self.start_thread(),
            Some(_) | None => {}
        }
        Ok(())
    }

    /// If the system has no thread to give, every write goes on being delivered at once.
    fn start_thread(&self) {
        let watched = Arc::downgrade(&self.buffer);
        let watch = move || {
            while let Some(buffer) = watched.upgrade() {
                std::thread::sleep(DELIVERY_PERIOD);
                if buffer.deliver_and_lock().failure.is_some() {
                    return buffer.is_watched.store(false, Ordering::Relaxed);
                }
            }
        };
        self.buffer.is_watched.store(true, Ordering::Relaxed);
        if std::thread::Builder::new().stack_size(128 << 10).spawn(watch).is_err() {
            self.buffer.is_watched.store(false, Ordering::Relaxed);
        }
    }
}

impl Write for PromptOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        let buffer = &*self.buffer;
        let start = buffer.filled.load(Ordering::Relaxed);
        let Some(room) = buffer.bytes.get(start..start + bytes.len()) else {
            return self.write_in_pieces(bytes);
        };
        let room = UnsafeCell::raw_get(room.as_ptr());
        // SAFETY: `room` is as long as `bytes`, and no reader looks at it until `filled` says so.
        unsafe {
            match *bytes {
                // A line end or a character is not worth a call.
                [byte] => room.write(byte),
                _ => room.copy_from(bytes.as_ptr(), bytes.len()),
            }
        }
        buffer.filled.store(start + bytes.len(), Ordering::Release);
        if buffer.is_watched.load(Ordering::Relaxed) { Ok(()) } else { self.deliver_unwatched() }
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.buffer.filled.load(Ordering::Relaxed) == 0 {
            return Ok(());
        }
        let mut delivery = self.buffer.deliver_and_lock();
        delivery.sent = 0;
        self.buffer.filled.store(0, Ordering::Relaxed);
        delivery.failure.map_or(Ok(()), |(kind, _)| Err(kind.into()))
    }
}

impl Buffer {
    /// Sends what is waiting. It allocates nothing, so it works when memory has run out.
    pub fn deliver(&self) {
        drop(self.deliver_and_lock());
    }

    fn deliver_and_lock(&self) -> MutexGuard<'_, Delivery> {
        let mut delivery = self.delivery.lock().unwrap_or_else(PoisonError::into_inner);
        let filled = self.filled.load(Ordering::Acquire);
        let cells = &self.bytes[delivery.sent..filled];
        // SAFETY: These bytes do not change while the lock is held.
        let waiting = unsafe { std::slice::from_raw_parts(cells.as_ptr().cast(), cells.len()) };
        if delivery.failure.is_none()
            && let Err(error) = StandardOutput.write_all(waiting)
        {
            delivery.failure = Some((error.kind(), Instant::now()));
        }
        delivery.sent = filled;
        delivery
    }
}
