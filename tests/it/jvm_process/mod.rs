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

/// The command, run by a shell script in which it is `"$@"`.
#[cfg(target_os = "linux")]
fn in_shell(script: &str, command: &std::process::Command) -> std::process::Command {
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script, "sh"]).arg(command.get_program()).args(command.get_args());
    shell
}
