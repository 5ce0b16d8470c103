//! Strings. One that is built piece by piece, at either end, costs time linear in its length.
//!
//! A string is a range of a buffer, which its substrings share. If it ends where the buffer does,
//! appending just extends the buffer. Other long strings are joined without copying, and are laid
//! out flat only when their bytes are needed.

use std::cmp::Ordering;

use super::failure::{Failure, Outcome};
use super::heap::{Handle, Heap, Object, try_with_capacity};
use super::value::{Kind, Value};

/// Up to this many bytes, copying is cheaper than anything clever.
const SHORT: u32 = 64;

/// As on the JVM.
const MAX_BYTES: u32 = i32::MAX as u32;

#[derive(Debug, Clone, Copy)]
pub struct Text {
    pub content: Content,
    bytes: u32,
    pub code_points: u32,
}

#[derive(Debug, Clone, Copy)]
pub enum Content {
    Flat { buffer: Handle, start: u32 },
    Joined([Handle; 2]),
}

/// The last code point that was looked for. A walk along a string that is not ASCII goes on from it.
#[derive(Debug, Clone, Copy, Default)]
pub struct Bookmark {
    string: Handle,
    code_point: u32,
    byte: u32,
}

impl Heap {
    pub fn new_string(&mut self, utf8: Vec<u8>) -> Value {
        let code_points = utf8.iter().filter(|&&byte| starts_code_point(byte)).count() as u32;
        let bytes = utf8.len() as u32;
        let content = Content::Flat { buffer: self.allocate(Object::Bytes(utf8)), start: 0 };
        self.string_of(Text { content, bytes, code_points })
    }

    /// A new object, with no slots.
    pub fn string_of(&mut self, text: Text) -> Value {
        Value::on_heap(Kind::String, self.allocate(Object::String { text, slots: Handle::NONE }), 0)
    }

    pub fn text(&self, string: Handle) -> Text {
        match self[string] {
            Object::String { text, .. } => text,
            _ => unreachable!("only a string has text"),
        }
    }

    pub fn utf8(&mut self, string: Handle) -> Outcome<&[u8]> {
        let (buffer, start) = self.flatten(string)?;
        Ok(self.range(buffer, start, self.text(string).bytes))
    }

    /// UTF-8's bytes are in the order of its code points.
    pub fn compare_strings(&mut self, left: Handle, right: Handle) -> Outcome<Ordering> {
        let (buffer, start) = self.flatten(left)?;
        let (other_buffer, other_start) = self.flatten(right)?;
        let left = self.range(buffer, start, self.text(left).bytes);
        Ok(left.cmp(self.range(other_buffer, other_start, self.text(right).bytes)))
    }

    pub fn equal_strings(&mut self, left: Handle, right: Handle) -> Outcome<bool> {
        let same_size = self.text(left).bytes == self.text(right).bytes;
        Ok(same_size && self.compare_strings(left, right)?.is_eq())
    }

    pub fn append(&mut self, left: Handle, right: Handle) -> Outcome<Value> {
        let (first, second) = (self.text(left), self.text(right));
        let bytes = first.bytes.saturating_add(second.bytes);
        if bytes > MAX_BYTES {
            return Err(Failure::out_of_memory());
        }
        let content = if bytes <= SHORT {
            let mut utf8 = Vec::with_capacity(bytes as usize);
            utf8.extend_from_slice(self.utf8(left)?);
            utf8.extend_from_slice(self.utf8(right)?);
            Content::Flat { buffer: self.allocate(Object::Bytes(utf8)), start: 0 }
        } else if let Content::Flat { buffer, start } = first.content
            && second.bytes <= first.bytes.max(SHORT)
            && (start + first.bytes) as usize == self.buffer(buffer).len()
            && start + bytes <= MAX_BYTES
        {
            self.extend(buffer, right)?;
            first.content
        } else {
            Content::Joined([left, right])
        };
        let code_points = first.code_points + second.code_points;
        Ok(self.string_of(Text { content, bytes, code_points }))
    }

    /// The bounds count code points, and are within the string.
    pub fn substring(&mut self, string: Handle, from: u32, to: u32) -> Outcome<Value> {
        let (buffer, start) = self.flatten(string)?;
        let (first, end) = (self.byte_offset(string, from)?, self.byte_offset(string, to)?);
        let content = Content::Flat { buffer, start: start + first };
        Ok(self.string_of(Text { content, bytes: end - first, code_points: to - from }))
    }

    fn byte_offset(&mut self, string: Handle, wanted: u32) -> Outcome<u32> {
        let text = self.text(string);
        if text.bytes == text.code_points {
            return Ok(wanted);
        }
        let last = self.bookmark;
        let known = [(0, 0), (text.code_points, text.bytes)].into_iter();
        let known = known.chain((last.string == string).then_some((last.code_point, last.byte)));
        let nearest = known.min_by_key(|(code_point, _)| code_point.abs_diff(wanted));
        let (mut code_point, mut byte) = nearest.unwrap_or_default();
        let step = if code_point < wanted { 1 } else { -1 };
        let utf8 = self.utf8(string)?;
        while code_point != wanted {
            byte = byte.wrapping_add_signed(step);
            if utf8.get(byte as usize).is_none_or(|&byte| starts_code_point(byte)) {
                code_point = code_point.wrapping_add_signed(step);
            }
        }
        self.bookmark = Bookmark { string, code_point, byte };
        Ok(byte)
    }

    fn extend(&mut self, buffer: Handle, string: Handle) -> Outcome<()> {
        let (source, start) = self.flatten(string)?;
        let length = self.text(string).bytes;
        let mut utf8 = std::mem::take(self.buffer(buffer));
        utf8.try_reserve(length as usize).map_err(|_| Failure::out_of_memory())?;
        if source == buffer {
            utf8.extend_from_within(start as usize..(start + length) as usize);
        } else {
            utf8.extend_from_slice(self.range(source, start, length));
        }
        *self.buffer(buffer) = utf8;
        self.charge(length as usize);
        Ok(())
    }

    /// The buffer that holds the string, and its start there.
    #[inline]
    fn flatten(&mut self, string: Handle) -> Outcome<(Handle, u32)> {
        match self.text(string).content {
            Content::Flat { buffer, start } => Ok((buffer, start)),
            Content::Joined(_) => Ok((self.gather(string)?, 0)),
        }
    }

    fn gather(&mut self, string: Handle) -> Outcome<Handle> {
        let mut utf8 = try_with_capacity(self.text(string).bytes as usize)?;
        let mut pending = vec![string];
        while let Some(next) = pending.pop() {
            let Text { content, bytes, .. } = self.text(next);
            match content {
                Content::Flat { buffer, start } => utf8.extend(self.range(buffer, start, bytes)),
                Content::Joined([left, right]) => pending.extend([right, left]),
            }
        }
        let buffer = self.allocate(Object::Bytes(utf8));
        if let Object::String { text, .. } = &mut self[string] {
            text.content = Content::Flat { buffer, start: 0 };
        }
        Ok(buffer)
    }

    fn range(&self, buffer: Handle, start: u32, length: u32) -> &[u8] {
        match &self[buffer] {
            Object::Bytes(utf8) => &utf8[start as usize..][..length as usize],
            _ => unreachable!("a flat string is in a buffer"),
        }
    }

    fn buffer(&mut self, buffer: Handle) -> &mut Vec<u8> {
        match &mut self[buffer] {
            Object::Bytes(utf8) => utf8,
            _ => unreachable!("a flat string is in a buffer"),
        }
    }
}

fn starts_code_point(byte: u8) -> bool {
    byte & 0b1100_0000 != 0b1000_0000
}
