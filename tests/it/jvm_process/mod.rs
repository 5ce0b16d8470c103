//! A compiled program as a process: how it fails, how it is stopped, and what memory it gets.

#[cfg(target_os = "linux")]
mod descriptors;
mod failures;
#[cfg(target_os = "linux")]
mod memory;
#[cfg(unix)]
mod signals;

use crate::support::{Folder, jc};

/// A folder with the program and its classes.
fn compiled(file_name: &str, program: &str) -> Folder {
    let folder = Folder::new();
    folder.write(file_name, program);
    folder.run(jc([file_name])).success();
    folder
}
