//! A run's processes on Unix.

mod family;
mod interrupts;
pub mod keeper;
mod pipes;

use std::ffi::CStr;
use std::io;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, ExitStatus, Stdio};

pub use interrupts::Interrupts;

use super::watch::{Launch, Times};
use super::{Ending, Limit};
use keeper::Keeper;
use pipes::Pipes;

pub struct Process<'a> {
    /// The keeper's process, if there is one.
    child: Child,
    keeper: Option<Keeper>,
    pipes: Pipes<'a>,
}

impl<'a> Process<'a> {
    pub fn start(launch: &Launch<'a>) -> io::Result<Self> {
        let spawn = |command: &mut Command| {
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()
        };
        let (mut child, keeper) = match launch.folder {
            None => (spawn(Command::new(&launch.words[0]).args(&launch.words[1..]))?, None),
            Some(folder) => {
                let (mut command, keeper) = Keeper::command(launch, folder)?;
                (spawn(&mut command)?, Some(keeper))
            }
        };
        Ok(Self { pipes: Pipes::of(&mut child, launch.input), child, keeper })
    }

    /// Waits a moment, takes what has been printed, and tells whether the run is over.
    pub fn exchange(&mut self, output: &mut Vec<u8>, errors: &mut Vec<u8>) -> bool {
        // The pipes close when the child exits, unless it was killed and has left them to others.
        let was_gone = self.pipes.is_idle && !matches!(self.child.try_wait(), Ok(None));
        self.pipes.exchange(output, errors);
        self.pipes.are_closed() || (was_gone && self.pipes.is_idle)
    }

    pub fn memory_bytes(&self) -> u64 {
        self.members().into_iter().map(family::resident_bytes).sum()
    }

    pub fn times(&self) -> Times {
        family::times(&family::of(self.child.id()))
    }

    /// Ends whatever still runs. Fails if it turns out that the command never started.
    pub fn finish(mut self) -> io::Result<Ending> {
        let reported = self.keeper.take().map(Keeper::finish);
        if reported.is_some() || !self.pipes.are_closed() {
            _ = self.child.kill();
        }
        let status = self.child.wait()?;
        Ok(ending(reported.transpose()?.flatten().unwrap_or(status)))
    }

    /// The processes of the run, of which the keeper is none.
    fn members(&self) -> Vec<u32> {
        family::of(self.child.id()).split_off(usize::from(self.keeper.is_some()))
    }
}

fn ending(status: ExitStatus) -> Ending {
    match status.signal() {
        None => Ending::Exited(status.code().unwrap_or(1)),
        Some(libc::SIGXFSZ) => Ending::Exceeded(Limit::Output),
        Some(signal) => {
            // SAFETY: For a signal that the system has reported, the text is a constant.
            let name = unsafe { CStr::from_ptr(libc::strsignal(signal)) }.to_string_lossy();
            let cause = format!("it was ended by signal {signal}: {}", name.to_lowercase());
            Ending::Crashed { cause, signal: Some(signal) }
        }
    }
}
