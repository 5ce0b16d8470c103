//! The program's output.

use std::io::{self, Write};

use super::failure::{Failure, Fallible};

/// Enough for any `i64` and its sign.
pub type Digits = [u8; 20];

pub struct Output<'a> {
    sink: &'a mut dyn Write,
}

impl<'a> Output<'a> {
    pub fn new(sink: &'a mut dyn Write) -> Self {
        Self { sink }
    }

    #[inline]
    pub fn write(&mut self, bytes: &[u8]) -> Fallible<()> {
        self.sink.write_all(bytes).map_err(lost)
    }

    pub fn write_line(&mut self, bytes: &[u8]) -> Fallible<()> {
        self.write(bytes)?;
        self.write(b"\n")
    }

    pub fn flush(&mut self) -> Fallible<()> {
        self.flush_sink().map_err(lost)
    }

    /// As [`Self::flush`], once the program has stopped.
    pub fn flush_sink(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}

#[cold]
fn lost(error: io::Error) -> Box<Failure> {
    Box::new(Failure::LostOutput(error))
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
