//! The temporary folder in which the C functions are built and loaded.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::{Refusal, error};

/// An empty `TMPDIR` counts as none, as it does for other programs.
fn parent() -> PathBuf {
    let named = std::env::temp_dir();
    if named.as_os_str().is_empty() { "/tmp".into() } else { named }
}

/// A new folder, with an absolute path.
pub fn folder() -> Result<TempDir, Refusal> {
    tempfile::Builder::new().prefix("jc-").tempdir_in(parent()).map_err(unusable)
}

/// A new folder from which a library can be loaded.
pub fn folder_for_loading() -> Result<TempDir, Refusal> {
    let folder = folder()?;
    if !may_hold_code(folder.path()).map_err(unusable)? {
        return Err(refusal("is mounted `noexec`", "one from which programs may run"));
    }
    Ok(folder)
}

pub fn unusable(cause: io::Error) -> Refusal {
    let fault = match cause.kind() {
        ErrorKind::NotFound => "does not exist".to_owned(),
        ErrorKind::NotADirectory => "is not a folder".to_owned(),
        ErrorKind::StorageFull => "is full".to_owned(),
        kind => format!("cannot be written to: {kind}"),
    };
    refusal(&fault, "one that can be written to")
}

fn refusal(fault: &str, better: &str) -> Refusal {
    let problem = error(format!("the temporary folder {} {fault}", parent().display()));
    Refusal::Machine(problem.help(format!("C functions need a folder: set `TMPDIR` to {better}")))
}

/// On a file system that is mounted `noexec`, no file is executable, whatever its mode.
#[cfg(unix)]
fn may_hold_code(folder: &Path) -> io::Result<bool> {
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::OpenOptionsExt;

    let probe = folder.join("probe");
    std::fs::File::options().write(true).create_new(true).mode(0o700).open(&probe)?;
    let name = std::ffi::CString::new(probe.as_os_str().as_bytes())?;
    // SAFETY: `name` ends with a zero, and outlives the call.
    Ok(unsafe { libc::access(name.as_ptr(), libc::X_OK) } == 0)
}

#[cfg(not(unix))]
fn may_hold_code(_: &Path) -> io::Result<bool> {
    Ok(true)
}
