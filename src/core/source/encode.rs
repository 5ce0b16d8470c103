//! Turns changed text back into bytes, saved as its file was before.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::decode::{decode, decode_with_encoding, normalize};
use super::{Code, Diagnostic};

/// What a [`Source`](super::Source) forgets about a file.
#[derive(Debug, Clone, Copy)]
pub struct FileForm {
    encoding: &'static Encoding,
    has_byte_order_mark: bool,
    line_end: &'static str,
}

impl FileForm {
    /// The text of a file, and its form.
    pub fn read(bytes: Vec<u8>) -> Result<(String, Self), Diagnostic> {
        let has_byte_order_mark = Encoding::for_bom(&bytes).is_some();
        let (text, encoding) = decode_with_encoding(bytes)?;
        let line_end = usual_line_end(&text);
        Ok((text, Self { encoding, has_byte_order_mark, line_end }))
    }

    /// `text` has the line ends of a source. Fails unless the bytes would be read as that text.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, Diagnostic> {
        let mark = if self.has_byte_order_mark { "\u{feff}" } else { "" };
        let saved = mark.to_owned() + &text.replace('\n', self.line_end);
        let bytes: Vec<u8> = if self.encoding == UTF_16LE {
            saved.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.encoding == UTF_16BE {
            saved.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else {
            self.encoding.encode(&saved).0.into_owned()
        };
        if decode(bytes.clone()).is_ok_and(|read| normalize(read) == text) {
            return Ok(bytes);
        }
        let message = "the new text cannot be saved with this file's encoding and line ends";
        Err(Diagnostic::error(Code::Encoding, message)
            .help("save the file as UTF-8, with one kind of line end"))
    }
}

/// The line end that most lines of this text have.
pub fn usual_line_end(text: &str) -> &'static str {
    if !text.contains('\r') {
        return "\n";
    }
    let both = text.matches("\r\n").count();
    let (feeds, returns) = (text.matches('\n').count() - both, text.matches('\r').count() - both);
    if returns > feeds + both {
        "\r"
    } else if both > feeds {
        "\r\n"
    } else {
        "\n"
    }
}
