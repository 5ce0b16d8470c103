//! Tells what a value of `--link` names.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::error;
use crate::core::source::Diagnostic;

pub enum Input {
    /// A `.c` file.
    Source(PathBuf),
    /// A `.o` or `.a` file, by its absolute path.
    Object(PathBuf),
    /// A `.so` file, by its absolute path.
    Shared(PathBuf),
    /// A library for the linker to find, such as `m`.
    Name,
}

pub fn classify(link: &str) -> Result<Input, Diagnostic> {
    let is_shared = link.ends_with(".so") || link.contains(".so.");
    if !is_shared && ![".c", ".o", ".a"].iter().any(|ending| link.ends_with(ending)) {
        if link.is_empty() || link.contains(std::path::is_separator) || Path::new(link).is_file() {
            return Err(error(format!("cannot link `{link}`"))
                .help("`--link` takes a `.c`, `.o`, `.a` or `.so` file, or a name such as `m`"));
        }
        return Ok(Input::Name);
    }
    let absolute = std::fs::File::open(link).and_then(|_| std::path::absolute(link));
    let absolute = absolute.map_err(|cause| match cause.kind() {
        ErrorKind::NotFound => error(format!("cannot link `{link}`: there is no such file")),
        kind => error(format!("cannot link `{link}`: {kind}")),
    })?;
    Ok(if link.ends_with(".c") {
        // The compiler would take `-x.c` for an option, and `@x.c` for a file of options.
        Input::Source(if link.starts_with(['-', '@']) { absolute } else { link.into() })
    } else if is_shared {
        Input::Shared(absolute)
    } else {
        Input::Object(absolute)
    })
}
