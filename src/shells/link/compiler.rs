//! Runs the system's C compiler, and reads its complaints.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};

use super::error;
use crate::core::limits::MAX_MESSAGES;
use crate::core::source::Diagnostic;

const MAX_QUOTED_LINES: usize = 20;

/// A command, perhaps with options, such as `clang -m64`.
pub struct Compiler(String);

/// What the compiler wrote when it failed.
pub struct Rejection(String);

impl Compiler {
    pub fn from_environment() -> Self {
        let chosen = std::env::var("CC").ok().filter(|command| !command.trim().is_empty());
        Self(chosen.unwrap_or_else(|| "cc".into()))
    }

    /// Gives an error only if the compiler cannot be run at all.
    pub fn run(
        &self,
        arguments: &[OsString],
        output: &Path,
    ) -> Result<Option<Rejection>, Diagnostic> {
        let mut words = self.0.split_whitespace();
        let name = words.next().unwrap_or_default();
        let mut command = Command::new(name);
        command.args(["-O2", "-fPIC"]).args(words).args(arguments).arg("-o").arg(output);
        // Its messages are read below, so they must be in English.
        let finished =
            command.env("LC_ALL", "C").stdin(Stdio::null()).output().map_err(|cause| {
                let problem = match cause.kind() {
                    ErrorKind::NotFound => error(format!("cannot find the C compiler `{name}`")),
                    kind => error(format!("cannot run the C compiler `{name}`: {kind}")),
                };
                problem
                    .help("`extern` functions need one: install gcc or clang, or name it in `CC`")
            })?;
        let complaints = String::from_utf8_lossy(&finished.stderr).into_owned();
        Ok((!finished.status.success()).then_some(Rejection(complaints)))
    }
}

impl Rejection {
    pub fn missing_symbols(&self) -> Vec<&str> {
        self.names_after(&["undefined reference to ", "undefined symbol: "])
    }

    pub fn missing_libraries(&self) -> Vec<&str> {
        self.names_after(&["cannot find -l", "unable to find library -l"])
    }

    /// Adds the compiler's own words to an error.
    pub fn quote(&self, error: Diagnostic) -> Diagnostic {
        let lines: Vec<&str> = self.0.lines().take(MAX_QUOTED_LINES).collect();
        error.maybe_help((!lines.is_empty()).then(|| format!("it says:\n{}", lines.join("\n"))))
    }

    /// There is one phrase for GNU's linkers and one for LLVM's.
    fn names_after(&self, phrases: &[&str]) -> Vec<&str> {
        let names = self.0.lines().filter_map(|line| {
            let (_, rest) = phrases.iter().find_map(|phrase| line.split_once(phrase))?;
            rest.trim_start_matches(['`', '\'']).split(['\'', ':']).next()
        });
        names.collect::<BTreeSet<_>>().into_iter().take(MAX_MESSAGES).collect()
    }
}
