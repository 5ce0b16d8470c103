//! The build script. A test runs the real script on a `grammar/` folder of its own.

#![allow(clippy::unwrap_used)]

#[path = "grammar/agreement.rs"]
mod agreement;
#[path = "grammar/precedence.rs"]
mod precedence;
#[path = "grammar/reports.rs"]
mod reports;

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use tempfile::TempDir;

const BARE_OPERATORS: &str = include_str!("../examples/grammars/bare_operators.lalrpop");
const TYPE_OR_VARIABLE: &str = include_str!("../examples/grammars/type_or_variable.lalrpop");
const TWO_TOKENS_AHEAD: &str = include_str!("../examples/grammars/two_tokens_ahead.lalrpop");
const TIERS: &str = include_str!("grammars/tiers.lalrpop");
const LAST_OPERAND: &str = include_str!("grammars/last_operand.lalrpop");

/// Leaves 20 of the 100 lines to cargo.
const MAX_REPORT_LINES: usize = 80;

struct Project(TempDir);

impl Project {
    fn with(name: &str, grammar: &str) -> Self {
        let project = Self(TempDir::new().unwrap());
        fs::create_dir(project.0.path().join("grammar")).unwrap();
        project.write(name, grammar);
        project
    }

    fn write(&self, name: &str, grammar: &str) {
        let path = self.0.path().join(format!("grammar/{name}.lalrpop"));
        fs::write(path, with_tokens(grammar)).unwrap();
    }

    /// The report, if the build fails.
    fn build(&self) -> Result<(), String> {
        let folder = self.0.path();
        let mut script = Command::new(env!("JC_BUILD_SCRIPT"));
        let output = script.current_dir(folder).env("OUT_DIR", folder).output().unwrap();
        let stdout = String::from_utf8(output.stdout).unwrap();
        assert!(stdout.starts_with("cargo::rerun-if-changed=grammar\n"));
        assert_eq!(stdout.lines().count(), 2, "cargo shows all of this on failure:\n{stdout}");
        let report = String::from_utf8(output.stderr).unwrap();
        assert!(report.lines().count() <= MAX_REPORT_LINES, "{report}");
        let report = report.replace(folder.to_str().unwrap(), "OUT_DIR");
        if output.status.success() { Ok(()) } else { Err(report) }
    }

    /// The status and the two streams of `jc grammar grammar/NAME.lalrpop`.
    fn jc(&self, name: &str, options: &[&str]) -> (Option<i32>, String, String) {
        let mut jc = Command::new(env!("CARGO_BIN_EXE_jc"));
        jc.args(["grammar", &format!("grammar/{name}.lalrpop")]).args(options);
        let output = jc.current_dir(self.0.path()).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code(), text(output.stdout), text(output.stderr))
    }

    /// The number of states, if LALRPOP makes a parser of this one grammar.
    fn lalrpop(&self, name: &str) -> Option<String> {
        let folder = self.0.path();
        let mut script = Command::new(env!("JC_BUILD_SCRIPT"));
        script.arg(format!("grammar/{name}.lalrpop")).current_dir(folder).env("OUT_DIR", folder);
        let has_parser = script.output().unwrap().status.success();
        let listing = has_parser.then(|| self.output(&format!("{name}.report")))?;
        Some(listing.split_once("Constructed ")?.1.split_once(' ')?.0.to_owned())
    }

    fn output(&self, file: &str) -> String {
        fs::read_to_string(self.0.path().join(file)).unwrap()
    }
}

/// Declares the tokens of a grammar that does not, unless it asks for LALRPOP's lexer.
fn with_tokens(grammar: &str) -> String {
    if grammar.contains("extern") || grammar.contains("match {") {
        return grammar.to_owned();
    }
    let spellings: BTreeSet<_> = grammar.split('"').skip(1).step_by(2).collect();
    let tokens: String =
        spellings.iter().zip(0..).map(|(s, n)| format!("\"{s}\" => T::T{n},")).collect();
    format!(
        "{grammar}\nextern {{ type Location = usize; enum T {{ {tokens} NAME => T::Name }} }}\n"
    )
}
