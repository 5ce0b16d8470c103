//! Packs a program into a jar.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, ZipWriter};

use super::{MainClass, OutputFile};

/// The jar format allows 72 bytes a line, and a continuation line starts with a space.
const MANIFEST_LINE_BYTES: usize = 70;

/// The same files give the same bytes: every entry has the format's earliest date.
pub fn jar(files: &[OutputFile], main_class: &MainClass) -> Vec<u8> {
    let mut manifest = "Manifest-Version: 1.0\r\n".to_owned();
    manifest += &wrapped(&format!("Main-Class: {}", main_class.java_name()));
    if files.iter().any(|file| file.path.ends_with(".so")) {
        manifest += "Enable-Native-Access: ALL-UNNAMED\r\n";
    }
    let manifest =
        OutputFile { path: "META-INF/MANIFEST.MF".into(), bytes: (manifest + "\r\n").into() };
    let options = SimpleFileOptions::default()
        .compression_method(CompressionMethod::Stored)
        .last_modified_time(DateTime::default());
    let pack = || {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for file in std::iter::once(&manifest).chain(files) {
            archive.start_file(&file.path, options)?;
            archive.write_all(&file.bytes)?;
        }
        archive.finish()
    };
    pack().expect("the names are distinct, and memory takes every write").into_inner()
}

fn wrapped(mut entry: &str) -> String {
    let mut lines = Vec::new();
    while !entry.is_empty() {
        let (line, rest) = entry.split_at(entry.floor_char_boundary(MANIFEST_LINE_BYTES));
        lines.push(line);
        entry = rest;
    }
    lines.join("\r\n ") + "\r\n"
}
