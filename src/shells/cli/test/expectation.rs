//! What is expected of a run: by the program's comments, the files beside it, and its folder's name.

use std::path::Path;

use super::files;
use super::find::Demand;
use crate::core::lang::Language;
use crate::core::source::Source;
use crate::shells::runner::Options;
use crate::tools::marking::comments::{self, Comments, Placed};
use crate::tools::marking::difference::ExpectedOutput;

pub struct Expectation {
    pub input: Vec<u8>,
    /// Here and below, `None` means that it does not count.
    pub output: Option<ExpectedOutput>,
    pub ending: ExpectedEnding,
    /// All errors and warnings, each with whether it is an error.
    pub messages: Option<Vec<(bool, Placed)>>,
    pub flags: Vec<String>,
}

pub enum ExpectedEnding {
    Exit(Option<i32>),
    /// A `.status` file asks for this. If it is 70, a run-time error will do.
    Status(i32),
    Refusal,
    RuntimeError(Option<Placed>),
}

/// What the files beside a program say.
struct Companions {
    input: Option<Vec<u8>>,
    output: Option<String>,
    status: Option<i32>,
}

impl Companions {
    /// `NAME.cc.input` goes before `NAME.in`, which may serve `NAME.c4` too.
    fn of(path: &Path) -> Result<Self, String> {
        let beside = |added: &str, replaced: &str| match files::read_companion(
            &path.with_added_extension(added),
        )? {
            Some(bytes) => Ok(Some(bytes)),
            None => files::read_companion(&path.with_extension(replaced)),
        };
        let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
        let status_file = path.with_extension("status");
        let status = files::read_companion(&status_file)?.map(|bytes| {
            comments::status(&text(bytes))
                .map_err(|fault| format!("{}: {fault}", status_file.display()))
        });
        Ok(Self {
            input: beside("input", "in")?.map(with_line_feeds),
            output: beside("output", "out")?.map(text),
            status: status.transpose()?,
        })
    }
}

/// No program would find the lines of a file in which they end with CR alone.
fn with_line_feeds(mut input: Vec<u8>) -> Vec<u8> {
    if !input.contains(&b'\n') {
        input.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
    }
    input
}

impl Expectation {
    /// `input` is the case's `NAME.in`. A hand-in has no say in what is expected of it.
    pub fn of_case(input: &Path) -> Result<Self, String> {
        Ok(Self::combine(Comments::default(), Companions::of(input)?, Demand::Nothing))
    }

    pub fn of_program(path: &Path, text: String, demand: Demand) -> Result<Self, String> {
        let comments = Comments::of(Source::new("", text).text())
            .map_err(|Placed { line, text }| format!("line {line}: {text}"))?;
        Ok(Self::combine(comments, Companions::of(path)?, demand))
    }

    fn combine(comments: Comments, files: Companions, demand: Demand) -> Self {
        let is_exact = comments.state_expectations();
        let announces_errors = comments.messages.iter().any(|(is_error, _)| *is_error);
        let stated_input = comments.input.map(String::into_bytes);
        // In a program that states nothing else, `// input:` may be a mere remark.
        let input =
            if is_exact { stated_input.or(files.input) } else { files.input.or(stated_input) };

        let ending = match (demand, comments.runtime_error) {
            (Demand::Refusal, _) => ExpectedEnding::Refusal,
            (Demand::RuntimeError, error) => ExpectedEnding::RuntimeError(error),
            (Demand::Nothing, _) if announces_errors => ExpectedEnding::Refusal,
            (Demand::Nothing, Some(error)) => ExpectedEnding::RuntimeError(Some(error)),
            (Demand::Nothing, None) => match (comments.status, files.status) {
                (Some(status), _) => ExpectedEnding::Exit(Some(status)),
                (None, Some(status)) => ExpectedEnding::Status(status),
                (None, None) => ExpectedEnding::Exit(is_exact.then_some(0)),
            },
        };
        let output = match (comments.output, files.output) {
            (Some(text), _) => Some(ExpectedOutput::exactly(&text)),
            (None, Some(text)) if is_exact => Some(ExpectedOutput::exactly(&text)),
            (None, Some(text)) => Some(ExpectedOutput::roughly(&text)),
            (None, None) if is_exact => Some(ExpectedOutput::exactly("")),
            // Suites do not say how far a failing program gets.
            (None, None) if demand == Demand::RuntimeError => None,
            (None, None) => Some(ExpectedOutput::roughly("")),
        };
        // If only its folder asks for a refusal, any errors will do.
        let lists_messages = is_exact && (announces_errors || demand != Demand::Refusal);
        let messages = lists_messages.then_some(comments.messages);
        Self { input: input.unwrap_or_default(), output, ending, messages, flags: comments.flags }
    }

    /// Adds the program's own flags to the marker's. A comment must not get jc to write a file, or
    /// to lift a limit, so few flags are taken.
    pub fn options(&self, of_the_marker: &Options) -> Result<Options, String> {
        let mut options = of_the_marker.clone();
        options.checks_only = matches!(self.ending, ExpectedEnding::Refusal);
        let mut flags = self.flags.iter().map(String::as_str);
        while let Some(flag) = flags.next() {
            let (name, joined) = flag.split_once('=').map_or((flag, None), |(a, b)| (a, Some(b)));
            let mut value =
                || joined.or_else(|| flags.next()).ok_or(format!("`{name}` needs a value"));
            match name {
                "--strict" if joined.is_none() => options.strict = true,
                "--link" => options.links.push(value()?.to_owned()),
                "--lang" => {
                    let wanted = value()?;
                    let found = Language::all().find(|known| known.name() == wanted);
                    options.language = Some(found.ok_or(format!("no language is `{wanted}`"))?);
                }
                _ => {
                    return Err(format!(
                        "`flags:` takes `--strict`, `--lang` and `--link`, not `{flag}`"
                    ));
                }
            }
        }
        Ok(options)
    }
}
