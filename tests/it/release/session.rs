//! Runs a transcript's commands, in order, in a copy of `tests/release/files`.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::{corpus, transcript};
use crate::support::{Folder, Run, classes, java, javac, run};

/// Stands for two commands, which must give the same answer.
const BOTH_ENGINES: &str = "{run,interpret}";

/// Holds this build to a transcript. For `scripts/record-release`, it writes a release's answers.
pub fn replay(name: &str) {
    let path = corpus().join(name);
    let mut steps = transcript::read(&std::fs::read_to_string(&path).expect("a transcript"));
    assert!(!steps.is_empty());
    let release = std::env::var_os("JC_RECORD_RELEASE").map(PathBuf::from);
    let this_build = Path::new(env!("CARGO_BIN_EXE_jc")).parent().expect("a folder");
    let executables = release.as_deref().unwrap_or(this_build);

    let folder = working_folder();
    let mut faults = Vec::new();
    for step in &mut steps {
        let mut commands =
            ["run", "interpret"].map(|engine| step.command.replace(BOTH_ENGINES, engine)).to_vec();
        commands.dedup();
        for (number, command) in commands.iter().enumerate() {
            let ran = execute(command, executables, folder.path());
            if release.is_some() && number == 0 {
                step.record(&ran);
            }
            if let Err(fault) = step.check(&ran) {
                faults.push(format!("{command}: {fault}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
    if release.is_some() {
        std::fs::write(path, transcript::write(&steps)).expect("the corpus is writable");
    }
}

fn working_folder() -> Folder {
    let folder = Folder::new();
    for entry in std::fs::read_dir(corpus().join("files")).expect("the corpus").flatten() {
        std::fs::copy(entry.path(), folder.path().join(entry.file_name())).expect("a copy");
    }
    // These would be dull to keep.
    folder.write("deep.calc", "1+".repeat(300_000) + "1");
    folder.write("many.mini", "print x;\n".repeat(60));
    folder
}

/// Of a shell's syntax this knows quotes, `echo TEXT | COMMAND` and `COMMAND < FILE`.
fn execute(line: &str, executables: &Path, folder: &Path) -> Run {
    let words = shlex::split(line).expect("the quotes match");
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let read = |file| std::fs::read(folder.join(file)).unwrap_or_else(|_| panic!("no {file}"));
    let (words, input) = match &words[..] {
        ["echo", text, "|", rest @ ..] => (rest, format!("{text}\n").into_bytes()),
        [rest @ .., "<", file] => (rest, read(*file)),
        all => (all, Vec::new()),
    };
    let mut command = match words {
        ["public-methods", class] => {
            let output = classes::public_methods(&read(*class)).join("\n") + "\n";
            return Run { status: 0, output, errors: String::new() };
        }
        ["java", arguments @ ..] => java(arguments),
        ["javac", arguments @ ..] => javac(arguments),
        [name, arguments @ ..] => {
            let mut command = Command::new(executables.join(name));
            command.args(arguments);
            command
        }
        [] => panic!("the command is empty"),
    };
    run(command.current_dir(folder), input)
}
