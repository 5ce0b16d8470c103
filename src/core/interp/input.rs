//! Reads the program's input, as UTF-8, and its command line.
//!
//! Each reader is given the output, to flush it before a read that could block.

use std::io::{BufRead, BufReader, ErrorKind, Read};

use super::failure::{Failure, Fallible};
use super::output::Output;
use crate::core::ir::RuntimeError;
use crate::core::limits::MemoryLimit;

const BUFFER_BYTES: usize = 1 << 15;
const MAX_QUOTED_CHARS: usize = 40;

pub struct Input<'a> {
    source: BufReader<&'a mut dyn Read>,
    has_ended: bool,
    memory: MemoryLimit,
}

impl<'a> Input<'a> {
    pub fn new(source: &'a mut dyn Read, memory: MemoryLimit) -> Self {
        Self { source: BufReader::with_capacity(BUFFER_BYTES, source), has_ended: false, memory }
    }

    pub fn unused_bytes(&self) -> usize {
        self.source.buffer().len()
    }

    pub fn int(&mut self, output: &mut Output) -> Fallible<i32> {
        let word = self.word("an integer", output)?;
        let digits = word.strip_prefix(['+', '-']).unwrap_or(&word);
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(wrong_input("an integer", &word));
        }
        word.parse()
            .map_err(|_| Failure::of(RuntimeError::InputTooLarge { word: &shortened(&word) }))
    }

    pub fn double(&mut self, output: &mut Output) -> Fallible<f64> {
        let word = self.word("a number", output)?;
        number(&word).ok_or_else(|| wrong_input("a number", &word))
    }

    /// The next line without its end, or `None` at the end of the input.
    pub fn line(&mut self, output: &mut Output) -> Fallible<Option<String>> {
        if self.waiting(output)?.is_empty() {
            return Ok(None);
        }
        let mut line = self.take_while(|byte| byte != b'\n', output)?;
        self.skip_line_feed(output)?;
        if line.ends_with('\r') {
            line.pop();
        }
        Ok(Some(line))
    }

    fn word(&mut self, expected: &str, output: &mut Output) -> Fallible<String> {
        let is_blank = |byte| matches!(byte, b' ' | b'\t' | b'\r');
        self.take_while(|byte| is_blank(byte) || byte == b'\n', output)?;
        let word = self.take_while(|byte| !is_blank(byte) && byte != b'\n', output)?;
        if word.is_empty() {
            return Err(Failure::of(RuntimeError::EndOfInput { expected }));
        }
        // A line that is read next should not be the empty rest of this one.
        self.take_while(is_blank, output)?;
        self.skip_line_feed(output)?;
        Ok(word)
    }

    fn skip_line_feed(&mut self, output: &mut Output) -> Fallible<()> {
        if self.waiting(output)?.starts_with(b"\n") {
            self.source.consume(1);
        }
        Ok(())
    }

    fn take_while(&mut self, test: impl Fn(u8) -> bool, output: &mut Output) -> Fallible<String> {
        let mut taken = Vec::new();
        loop {
            let waiting = self.waiting(output)?;
            let count = waiting.iter().take_while(|&&byte| test(byte)).count();
            let is_complete = count < waiting.len() || waiting.is_empty();
            taken.extend_from_slice(&waiting[..count]);
            self.source.consume(count);
            if is_complete {
                let text = String::from_utf8(taken);
                return Ok(
                    text.unwrap_or_else(|bad| String::from_utf8_lossy(bad.as_bytes()).into())
                );
            }
            // Each invalid byte is replaced by three.
            if i32::try_from(3 * taken.len()).is_err() || !self.memory.allows(3 * taken.len()) {
                return Err(Failure::out_of_memory());
            }
        }
    }

    /// The next bytes, of which there are none only at the end of the input.
    fn waiting(&mut self, output: &mut Output) -> Fallible<&[u8]> {
        while self.source.buffer().is_empty() && !self.has_ended {
            output.flush()?;
            self.has_ended = match self.source.fill_buf() {
                Ok(bytes) => bytes.is_empty(),
                Err(error) => error.kind() != ErrorKind::Interrupted,
            };
        }
        Ok(self.source.buffer())
    }
}

/// The text after the `=` of the last argument `NAME=VALUE` with this name.
pub fn argument_text<'a>(arguments: &'a [String], name: &str) -> Option<&'a str> {
    arguments.iter().rev().find_map(|argument| argument.strip_prefix(name)?.strip_prefix('='))
}

pub fn argument(arguments: &[String], name: &str) -> Fallible<f64> {
    let Some(text) = argument_text(arguments, name) else {
        let example = &shortened(&format!("{name}=1"));
        return Err(Failure::of(RuntimeError::NoArgument { name: &shortened(name), example }));
    };
    number(text).ok_or_else(|| {
        Failure::of(RuntimeError::WrongArgument { name: &shortened(name), text: &shortened(text) })
    })
}

/// A sign, digits with at most one point, and an exponent. Rust alone would also take `inf`.
fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|_| text.contains(|c: char| c.is_ascii_digit()))
}

fn wrong_input(expected: &str, word: &str) -> Box<Failure> {
    Failure::of(RuntimeError::WrongInput { expected, word: &shortened(word) })
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED_CHARS) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}
