//! Turns a file's bytes into text, however an editor saved it.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Code, Diagnostic};

/// How much of a file is looked at to tell UTF-16, and binary data, from other text.
const SAMPLE_BYTES: usize = 1024;

/// Some encodings write all their characters in ASCII, between sequences that start with this.
const ESCAPE: u8 = 0x1b;

/// Decodes by the byte-order mark, else by an XML declaration, else as UTF-8, else as Windows-1252.
pub fn decode(bytes: Vec<u8>) -> Result<String, Diagnostic> {
    decode_with_encoding(bytes).map(|(text, _)| text)
}

/// As [`decode`], and tells which encoding that was.
pub fn decode_with_encoding(bytes: Vec<u8>) -> Result<(String, &'static Encoding), Diagnostic> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let marked = Encoding::for_bom(sample).map(|(encoding, _)| encoding);
    let stated = match marked.or_else(|| unmarked_utf16(sample)) {
        Some(encoding) => Some(encoding),
        // Plain ASCII reads the same in every encoding that could have been read this far.
        None if bytes.is_ascii() && !bytes.contains(&ESCAPE) => None,
        None => declared_encoding(sample)?,
    };
    let (text, encoding) = match stated {
        Some(encoding) => match encoding.decode_with_bom_removal(&bytes) {
            (text, false) => (text.into_owned(), encoding),
            (text, true) => return Err(malformed(&text, encoding)),
        },
        None => match String::from_utf8(bytes) {
            Ok(text) => (text, UTF_8),
            Err(not_utf8) => (legacy_text(not_utf8.as_bytes())?, WINDOWS_1252),
        },
    };
    if looks_binary(&text) {
        return Err(Diagnostic::error(
            Code::Encoding,
            "this is a binary file, not a program's text",
        )
        .help("give jc the source, saved as plain text"));
    }
    Ok((text, encoding))
}

/// Reads Windows-1252, unless that would garble a file which is UTF-8 but for a few bytes.
fn legacy_text(bytes: &[u8]) -> Result<String, Diagnostic> {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    if valid < invalid {
        return Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned());
    }
    let before = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let line = before.matches('\n').count() + 1;
    let message = format!("the file is UTF-8, but line {line} has a byte of another encoding");
    Err(Diagnostic::error(Code::Encoding, message).help("type that line's odd character again"))
}

/// Programs are mostly ASCII, so in UTF-16 every other byte is zero.
fn unmarked_utf16(sample: &[u8]) -> Option<&'static Encoding> {
    let zeros = |parity| sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly = |parity| zeros(parity) * 4 > sample.len() && zeros(1 - parity) * 8 < zeros(parity);
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|pair| mostly(pair.0)).map(|pair| pair.1)
}

fn declared_encoding(sample: &[u8]) -> Result<Option<&'static Encoding>, Diagnostic> {
    let sample = String::from_utf8_lossy(sample);
    let label = || {
        // Without the space it is a processing instruction, such as `<?xml-stylesheet`.
        let rest = sample.strip_prefix("<?xml")?.strip_prefix([' ', '\t', '\r', '\n'])?;
        let (declaration, _) = rest.split_once("?>")?;
        declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)
    };
    let Some(label) = label() else { return Ok(None) };
    match Encoding::for_label_no_replacement(label.as_bytes()) {
        // The declaration was readable as ASCII, so the file has been converted since it was written.
        Some(encoding) if encoding == UTF_16LE || encoding == UTF_16BE => Ok(Some(UTF_8)),
        Some(encoding) => Ok(Some(encoding)),
        None => Err(Diagnostic::error(Code::Encoding, format!("unknown encoding `{label}`"))
            .help("save the file as UTF-8, and say so in its first line")),
    }
}

fn malformed(text: &str, encoding: &'static Encoding) -> Diagnostic {
    let before = text.split(char::REPLACEMENT_CHARACTER).next().unwrap_or_default();
    let (line, name) = (before.matches('\n').count() + 1, encoding.name());
    let message = format!("the file is marked as {name}, but line {line} is not valid {name}");
    Diagnostic::error(Code::Encoding, message).help("save the file again as UTF-8")
}

/// One odd character in a string or a comment does not make a file binary; many do.
fn looks_binary(text: &str) -> bool {
    let sample = || text.chars().take(SAMPLE_BYTES);
    let controls = sample().filter(|c| c.is_control() && !c.is_whitespace()).count();
    controls > 8 && controls * 16 > sample().count()
}

/// Drops a byte-order mark and makes every line end with `\n`.
///
/// Where most lines end otherwise, a lone `\r` is kept: it may be part of a string.
pub fn normalize(mut text: String) -> String {
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    if !text.contains('\r') {
        return text;
    }
    let text = text.replace("\r\n", "\n");
    let mostly_returns = text.matches('\r').count() > text.matches('\n').count();
    if mostly_returns { text.replace('\r', "\n") } else { text }
}
