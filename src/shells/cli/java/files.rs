//! The two files that jc shares with `java`: the jar, and a mark that the program has started.
//!
//! `Runtime.java` writes the mark. Without it, a JVM that could not start would look like a program
//! that ended with status 1.

use std::fs;
use std::io;
use std::path::PathBuf;

use tempfile::TempDir;

pub enum Files {
    /// Files without names, which the system frees however jc ends. `java` inherits them.
    #[cfg(target_os = "linux")]
    InMemory {
        jar: fs::File,
        mark: fs::File,
    },
    InFolder(TempDir),
}

impl Files {
    pub fn new(jar: &[u8]) -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        if let (Ok(jar), Ok(mark)) = (in_memory::file(jar), in_memory::file(&[])) {
            return Ok(Self::InMemory { jar, mark });
        }
        let files = Self::InFolder(tempfile::Builder::new().prefix("jc-").tempdir()?);
        fs::write(files.jar_path(), jar)?;
        Ok(files)
    }

    pub fn jar_path(&self) -> PathBuf {
        match self {
            #[cfg(target_os = "linux")]
            Self::InMemory { jar, .. } => in_memory::path(jar),
            Self::InFolder(folder) => folder.path().join("program.jar"),
        }
    }

    pub fn mark_path(&self) -> PathBuf {
        match self {
            #[cfg(target_os = "linux")]
            Self::InMemory { mark, .. } => in_memory::path(mark),
            Self::InFolder(folder) => folder.path().join("started"),
        }
    }

    pub fn is_marked(&self) -> bool {
        fs::metadata(self.mark_path()).is_ok_and(|mark| mark.len() > 0)
    }
}

#[cfg(target_os = "linux")]
mod in_memory {
    use std::fs::File;
    use std::io::{self, Write};
    use std::os::fd::{AsRawFd, FromRawFd};
    use std::path::PathBuf;

    /// Fails where `java` could not open the file, as when /proc is not mounted.
    pub fn file(bytes: &[u8]) -> io::Result<File> {
        // SAFETY: the name ends with a NUL.
        let descriptor = unsafe { libc::memfd_create(c"jc".as_ptr(), 0) };
        if descriptor < 0 {
            return Err(io::Error::last_os_error());
        }
        // SAFETY: the descriptor is open, and has no other owner.
        let mut file = unsafe { File::from_raw_fd(descriptor) };
        file.write_all(bytes)?;
        File::open(path(&file))?;
        Ok(file)
    }

    pub fn path(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}
