//! The base protocol: each message is a `Content-Length` header, an empty line, and JSON.

use std::io::{self, BufRead, BufReader, Read};
use std::sync::mpsc::Sender;

use serde_json::Value;

use crate::core::limits::MAX_SOURCE_BYTES;

/// The body of a message, or what is wrong with its header.
pub type Frame = Result<Vec<u8>, &'static str>;

const LENGTH: &str = "content-length:";
const MAX_HEADER_BYTES: u64 = 1 << 16;

/// Room for the largest program, with escapes.
const MAX_BODY_BYTES: u64 = 4 * MAX_SOURCE_BYTES as u64;

pub fn frame(message: &Value) -> Vec<u8> {
    let body = message.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes()
}

/// Sends on the frames until the input ends, together if they came together.
pub fn read_batches(input: impl Read, batches: &Sender<Vec<Frame>>) {
    let mut input = BufReader::with_capacity(1 << 16, input);
    let mut batch = Vec::new();
    while let Ok(Some(frame)) = read_frame(&mut input) {
        batch.push(frame);
        // The rest of a frame that has only begun may be long in coming.
        let has_next = read_frame(&mut input.buffer()).is_ok_and(|next| next.is_some());
        if !has_next && batches.send(std::mem::take(&mut batch)).is_err() {
            return;
        }
    }
}

/// Gives `None` if the input ends first.
fn read_frame(input: &mut impl BufRead) -> io::Result<Option<Frame>> {
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = Vec::new();
        if input.take(MAX_HEADER_BYTES).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        if line.is_empty() && has_header {
            break;
        }
        has_header |= !line.is_empty();
        // After a frame with a wrong length, the rest of its body stands before this header.
        if let Some((_, number)) = line.rsplit_once(LENGTH) {
            length = number.trim().parse::<u64>().ok();
        }
    }
    let Some(length) = length.filter(|&length| length <= MAX_BODY_BYTES) else {
        return Ok(Some(Err("the header has no usable `Content-Length`")));
    };
    let mut body = Vec::new();
    let is_whole = input.take(length).read_to_end(&mut body)? as u64 == length;
    Ok(is_whole.then_some(Ok(body)))
}
