//! Runs programs that may loop, flood or crash: on either of jc's engines, or on any other
//! implementation, under limits and on all cores.
//!
//! Each run is a process of its own. One step of the interpreter can be a long copy, and running
//! out of memory ends a process, so nothing less could be stopped in time, and alone.
//!
//! ```text
//! jc test ─┬─ jc, interpreting                      starts no process, and writes no file
//!          ├─ keeper ── jc, compiling ── java
//!          └─ keeper ── another implementation ── …
//! ```
//!
//! The runner says how a run ended, and what it printed. Whether that is right is for its caller.

mod limits;
mod outcome;
pub mod own;
mod pool;
mod template;
#[cfg(unix)]
mod unix;
mod watch;
#[cfg(windows)]
mod windows;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use tempfile::TempDir;

pub use limits::{Limit, Limits};
pub use outcome::{Ending, Message, Outcome, RunError};
pub use own::Engine;
pub use pool::Progress;
pub use template::Template;
#[cfg(unix)]
pub use unix::keeper;

use crate::core::lang::Language;
use crate::core::limits::MAX_SOURCE_BYTES;
use crate::core::source::{Code, Diagnostic};
#[cfg(unix)]
use unix as system;
use watch::{Exit, Launch, Watched};
#[cfg(windows)]
use windows as system;

/// What runs a program.
#[derive(Clone, Copy)]
pub enum Implementation<'a> {
    Own(Engine),
    Other(&'a Template),
}

/// One run of one program.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub program: &'a Path,
    /// If the command has no `{}`, the program takes the place of this.
    pub input: &'a [u8],
    /// The limit on output begins after so many bytes.
    pub expected_bytes: usize,
    pub options: &'a Options,
}

/// How jc's own engines are to take a program. Another implementation is told nothing of this.
#[derive(Clone, Default)]
pub struct Options {
    /// If the file's extension does not tell.
    pub language: Option<Language>,
    pub strict: bool,
    /// If so, a program that is accepted counts as having exited with 0.
    pub checks_only: bool,
    pub allows_c: bool,
    pub links: Vec<String>,
}

/// Why there is no outcome, and no use in going on. It is never the program's fault.
pub enum Halt {
    /// The user wants jc to stop. It does, once the [`Runner`] is dropped.
    Interrupted,
    /// As when the command cannot start, or there is no `java`.
    Trouble(Diagnostic),
}

pub struct Runner {
    pub limits: Limits,
    jc: PathBuf,
    _interrupts: system::Interrupts,
}

impl Runner {
    pub fn new(limits: Limits) -> Result<Self, Halt> {
        let jc = std::env::current_exe().map_err(|error| {
            Halt::Trouble(Diagnostic::error(
                Code::Io,
                format!("cannot find jc's own file: {error}"),
            ))
        })?;
        Ok(Self { limits, jc, _interrupts: system::Interrupts::defer() })
    }

    /// When this returns, every process of the run has ended, and its temporary files are gone.
    pub fn run(&self, implementation: Implementation, job: Job) -> Result<Outcome, Halt> {
        match implementation {
            Implementation::Own(engine) => self.run_own(engine, job),
            Implementation::Other(template) => self.run_other(template, job),
        }
    }

    fn run_own(&self, engine: Engine, job: Job) -> Result<Outcome, Halt> {
        let is_one_process = engine == Engine::Interpreter && !job.options.allows_c;
        // Only Linux can tie a process to its parent. Elsewhere that takes a keeper.
        let needs_keeper = !(is_one_process && cfg!(target_os = "linux"));
        let folder = needs_keeper.then(temporary_folder).transpose()?;
        let mut words = vec![self.jc.clone().into()];
        words.extend(own::arguments(engine, job, self.limits, !needs_keeper));
        let memory_bytes = engine.memory_of_a_process(self.limits.memory_bytes());
        own::outcome(self.launch(&words, job.input, job.expected_bytes, memory_bytes, folder)?)
    }

    /// The command gets a copy of the program, so that what it writes beside that is removed.
    fn run_other(&self, template: &Template, job: Job) -> Result<Outcome, Halt> {
        let mut text = Vec::new();
        let read = File::open(job.program)
            .and_then(|file| file.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut text));
        let unreadable = |cause: String| Ok(Outcome::of(Ending::Unreadable(cause)));
        match read {
            Ok(0..=MAX_SOURCE_BYTES) => {}
            Ok(_) => return unreadable(Diagnostic::source_too_large().to_string()),
            Err(error) => return unreadable(error.kind().to_string()),
        }
        let name = job.program.file_name().unwrap_or("program".as_ref());
        self.run_text(template, name.as_ref(), &text, job.input, job.expected_bytes)
    }

    /// Runs another implementation on a program that is in no file yet. The last two are as in a [`Job`].
    pub fn run_text(
        &self,
        template: &Template,
        name: &Path,
        text: &[u8],
        input: &[u8],
        expected_bytes: usize,
    ) -> Result<Outcome, Halt> {
        let folder = temporary_folder()?;
        let copy = folder.path().join(name);
        std::fs::write(&copy, text).map_err(unusable_folder)?;
        let input = if template.takes_a_file() { input } else { text };
        let words = template.words_for(&copy);
        let watched =
            self.launch(&words, input, expected_bytes, self.limits.memory_bytes(), Some(folder))?;
        Ok(Outcome::from(watched))
    }

    fn launch(
        &self,
        words: &[OsString],
        input: &[u8],
        expected_bytes: usize,
        memory_bytes: u64,
        folder: Option<TempDir>,
    ) -> Result<Watched, Halt> {
        let launch = Launch {
            words,
            input,
            folder: folder.as_ref().map(TempDir::path),
            jc: &self.jc,
            time: self.limits.time,
            memory_bytes,
            output_bytes: self.limits.output_bytes().saturating_add(expected_bytes),
        };
        let watched = watch::run(&launch);
        if system::Interrupts::have_come() {
            return Err(Halt::Interrupted);
        }
        watched.map_err(|error| cannot_start(words[0].as_ref(), &error))
    }
}

impl From<Watched> for Outcome {
    fn from(Watched { exit, output, errors, time }: Watched) -> Self {
        let ending = match exit {
            Exit::Status(status) => Ending::Exited(status),
            Exit::Crash(cause) => Ending::Crashed(cause),
            Exit::Stopped(limit) => Ending::Exceeded(limit),
        };
        let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
        Self { ending, output: text(output), errors: text(errors), messages: Vec::new(), time }
    }
}

fn temporary_folder() -> Result<TempDir, Halt> {
    tempfile::Builder::new().prefix("jc-").tempdir().map_err(unusable_folder)
}

fn unusable_folder(error: io::Error) -> Halt {
    let message = format!("cannot write to {}: {}", std::env::temp_dir().display(), error.kind());
    let help = "set TMPDIR to a folder that can be written to";
    Halt::Trouble(Diagnostic::error(Code::Io, message).help(help))
}

fn cannot_start(program: &Path, error: &io::Error) -> Halt {
    let (cause, help) = match error.kind() {
        ErrorKind::NotFound if program.is_file() && program.components().count() > 1 => (
            "the program that its `#!` line names is missing".to_owned(),
            "check that line, which must not end with CRLF",
        ),
        ErrorKind::NotFound => (
            "there is no such program".to_owned(),
            "the command runs without a shell, and one in this folder is written `./NAME`",
        ),
        _ => (error.to_string(), "it must be executable, and a script needs a `#!` line"),
    };
    let message = format!("cannot start `{}`: {cause}", program.display());
    Halt::Trouble(Diagnostic::error(Code::Io, message).help(help))
}
