//! Standard input for several programs in turn, each of which goes on where the last one stopped.
//!
//! The interpreter reads ahead. So bytes are only lent to it, and it gives back those it did not use.

use std::io::{self, BufRead, BufReader, Read};

use super::streams::StandardInput;
use crate::core::source::Start;

pub struct SharedInput {
    reader: BufReader<StandardInput>,
    /// How many bytes of the reader's buffer the last `read` handed out.
    lent: usize,
    position: Start,
    /// A terminal could be read on after its end, but the user who typed that wants to stop.
    has_ended: bool,
}

impl SharedInput {
    pub fn new() -> Self {
        let reader = BufReader::new(StandardInput);
        Self { reader, lent: 0, position: Start::default(), has_ended: false }
    }

    /// Takes back the last so many bytes of the last `read`.
    pub fn give_back(&mut self, unused: usize) {
        let used = std::mem::take(&mut self.lent) - unused;
        self.consume(used);
    }

    /// How much has been used, with each line end as one byte.
    pub fn position(&self) -> Start {
        self.position
    }
}

impl Read for SharedInput {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.lent = self.fill_buf()?.read(bytes)?;
        Ok(self.lent)
    }
}

impl BufRead for SharedInput {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.give_back(0);
        if !self.has_ended {
            self.has_ended = self.reader.fill_buf()?.is_empty();
        }
        Ok(self.reader.buffer())
    }

    fn consume(&mut self, count: usize) {
        let used = &self.reader.buffer()[..count];
        let line_ends = used.iter().filter(|&&byte| byte == b'\n').count();
        let returns = used.windows(2).filter(|pair| pair == b"\r\n").count();
        self.position = self.position.after(line_ends as u32, (count - returns) as u32);
        self.reader.consume(count);
    }
}
