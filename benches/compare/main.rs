//! Runs jc and its peers side by side on the same work, and prints the ratios as Markdown.

mod compiling;
mod editing;
mod faults;
mod generated;
mod marking;
mod measure;
mod programs;
mod report;
mod running;
mod tools;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use report::Verdict;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
type Section = fn(&Bench) -> Result<Option<Verdict>>;

const SECTIONS: [(&str, Section); 13] = [
    ("small", compiling::small),
    ("large", compiling::large),
    ("large-footle", compiling::large_footle),
    ("check", compiling::many_files),
    ("marking", marking::class),
    ("faults", faults::planted),
    ("scaling", compiling::scaling),
    ("editor", editing::keystrokes),
    ("static", running::static_languages),
    ("recursive", running::recursion),
    ("footle", running::footle),
    ("applications", running::applications),
    ("interpret", running::interpreter),
];

/// Runs jc and its peers side by side, checks that they print the same, and gives the ratios.
#[derive(Parser)]
#[command(bin_name = "cargo bench --")]
struct Options {
    /// Only these sections (small, large, large-footle, check, marking, faults, scaling, editor, static, recursive, footle, applications, interpret) and programs (such as fibonacci)
    names: Vec<String>,
    /// Timed runs of each command, after one to warm up
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,
    /// Cargo passes this to every benchmark.
    #[arg(long = "bench", hide = true)]
    _bench: bool,
}

/// What a section works with.
struct Bench {
    /// An empty folder of its own.
    folder: PathBuf,
    runs: usize,
    /// The programs that were asked for; none means all.
    programs: Vec<String>,
}

fn main() -> ExitCode {
    match compare(Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn compare(options: Options) -> Result<()> {
    let (programs, sections): (Vec<_>, Vec<_>) =
        options.names.into_iter().partition(|name| programs::exists(name));
    let is_section = |name: &String| SECTIONS.iter().any(|(section, _)| section == name);
    if let Some(name) = sections.iter().find(|name| !is_section(name)) {
        return Err(format!("`{name}` is neither a section nor a program; try --help").into());
    }
    let mut verdicts = Vec::new();
    for (name, section) in SECTIONS {
        if sections.is_empty() || sections.iter().any(|wanted| wanted == name) {
            let folder = tempfile::tempdir()?;
            verdicts.extend(section(&Bench {
                folder: folder.path().to_owned(),
                runs: options.runs.into(),
                programs: programs.clone(),
            })?);
        }
    }
    if verdicts.is_empty() {
        return Err("those sections have none of those programs".into());
    }
    report::verdicts(&verdicts);
    println!("\nTimes are medians of whole processes, with `--runs {}`.", options.runs);
    Ok(())
}
