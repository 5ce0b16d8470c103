//! Ties `java` to jc on Windows, by a job object.

use std::io;
use std::process::{Command, ExitStatus};

use super::{Ending, Files};
use crate::shells::job_object::job_of;

pub fn run(java: &mut Command, _files: &Files) -> io::Result<ExitStatus> {
    let mut child = java.spawn()?;
    // Without a job the program still runs.
    let _job = job_of(&child);
    child.wait()
}

pub fn ending(status: ExitStatus) -> Ending {
    Ending::Exited(status.code().unwrap_or(1))
}

pub fn address_space_megabytes() -> Option<u64> {
    None
}
