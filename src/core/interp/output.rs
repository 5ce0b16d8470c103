//! The program's buffered output.

use std::io::Write;

use super::failure::{Failure, Fallible};

const BUFFER_BYTES: usize = 1 << 15;

/// Enough for any `i64` and its sign.
pub type Digits = [u8; 20];

pub struct Output<'a> {
    sink: &'a mut dyn Write,
    buffer: Vec<u8>,
    /// How many bytes may wait.
    patience: usize,
}

impl<'a> Output<'a> {
    pub fn new(sink: &'a mut dyn Write, prompt: bool) -> Self {
        Self { sink, buffer: Vec::new(), patience: if prompt { 0 } else { BUFFER_BYTES } }
    }

    #[inline]
    pub fn write(&mut self, bytes: &[u8]) -> Fallible<()> {
        for piece in bytes.chunks(BUFFER_BYTES) {
            self.buffer.extend_from_slice(piece);
            if self.buffer.len() > self.patience {
                self.flush()?;
            }
        }
        Ok(())
    }

    pub fn write_line(&mut self, bytes: &[u8]) -> Fallible<()> {
        self.write(bytes)?;
        self.write(b"\n")
    }

    pub fn flush(&mut self) -> Fallible<()> {
        if self.buffer.is_empty() {
            return Ok(());
        }
        let result = self.sink.write_all(&self.buffer).and_then(|()| self.sink.flush());
        self.buffer.clear();
        result.map_err(|error| Failure::LostOutput(error).into())
    }
}

/// An integer in decimal, without the cost of `format!`.
pub fn decimal(value: i64, digits: &mut Digits) -> &[u8] {
    let (mut start, mut rest) = (digits.len(), value.unsigned_abs());
    while rest != 0 || start == digits.len() {
        start -= 1;
        digits[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
    }
    if value < 0 {
        start -= 1;
        digits[start] = b'-';
    }
    &digits[start..]
}
