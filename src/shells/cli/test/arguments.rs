//! The command line of `jc test`. The comments on the fields are the text of `--help`.

use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};

use crate::shells::runner::{Engine, Limits, Template};

const EXAMPLES: &str = "\
Examples:
  jc test suite                       Each program against its own expectations
  jc test suite --with './mine {}'    The same on another implementation
  jc test --cases cases handins/*     Each hand-in on each case

A program's expectations are in comments such as `// expect: 42`, or in NAME.in, NAME.out and \
NAME.status beside it. Under `bad` or `rejected` it must be refused, and under `bad-runtime` or \
`fails` it must stop with a run-time error.

jc exits with 1 if a test fails, and with 2 if it cannot run the tests.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Test {
    /// Programs, and folders to search for them
    #[arg(value_name = "PATH", required = true)]
    pub paths: Vec<PathBuf>,
    /// Run each program on each NAME.in of this folder, and compare with NAME.out
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub cases: Option<PathBuf>,
    /// What runs the programs
    #[arg(long, default_value = "interpreter")]
    pub engine: Engines,
    /// Run them on another implementation. `{}` stands for the program's file; without it, the
    /// program is the command's input
    #[arg(long, value_name = "COMMAND", value_parser = Template::new, conflicts_with = "engine")]
    pub with: Option<Template>,
    /// Let programs call C functions, which can do anything that you can
    #[arg(long)]
    pub allow_c: bool,
    /// Take C functions from a .c, .o or .so file, or from a library of this name
    #[arg(long = "link", value_name = "X", value_hint = ValueHint::FilePath, requires = "allow_c")]
    pub links: Vec<String>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    pub junit: Option<PathBuf>,
    /// Write a table with a row for each program and a column for each case
    #[arg(long, value_name = "FILE")]
    pub csv: Option<PathBuf>,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Engines {
    Interpreter,
    Jvm,
    Both,
}

impl Engines {
    pub fn each(self) -> &'static [Engine] {
        match self {
            Self::Interpreter => &[Engine::Interpreter],
            Self::Jvm => &[Engine::Jvm],
            Self::Both => &[Engine::Interpreter, Engine::Jvm],
        }
    }
}
