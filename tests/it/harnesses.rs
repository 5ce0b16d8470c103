//! What a course's own harness needs of jc: `--quiet`, `--exit-zero`, and honest streams.

use crate::support::{Folder, java, jc, run};

const WARNS: &str = "int f(bool b) { if (b) return 1; else {} } int main() { print 5; return 3; }";

#[test]
fn quiet_hides_warnings_and_nothing_else() {
    let folder = Folder::new();
    folder.write("warns.mini", WARNS);
    folder.write("wrong.mini", WARNS.replace("5", "x"));
    assert!(folder.run(jc(["check", "warns.mini"])).errors.starts_with("warning"));
    for command in ["check", "run", "interpret", "ir", "-O0"] {
        for format in ["--message-format=human", "--message-format=json"] {
            assert_eq!(folder.run(jc([command, "--quiet", format, "warns.mini"])).errors, "");
            let refused = folder.run(jc([command, "-q", format, "wrong.mini"]));
            assert_eq!(refused.status, 1);
            assert!(refused.errors.contains("error") && !refused.errors.contains("warning"));
        }
    }
}

#[test]
fn exit_zero_changes_only_the_status_of_a_program_that_reaches_its_end() {
    let programs = [
        ("a.mini", "int main() { return 3; }", 0),
        ("b.mini", "return 70;", 0),
        ("c.c4", "def main() -> int { return -1; }", 0),
        ("d.c4", "def main() -> int { assert false; return 0; }", 70),
    ];
    let folder = Folder::new();
    for (name, text, status) in programs {
        folder.write(name, text);
        assert_eq!(folder.run(jc(["interpret", "--exit-zero", name])).status, status, "{name}");
        assert_eq!(folder.run(jc(["run", "--exit-zero", name])).status, status, "{name}");
        folder.run(jc(["--exit-zero", name])).success();
        assert_eq!(folder.run(java(["Main"])).status, status, "{name}");
    }
    assert_eq!(run(&mut jc(["interpret", "--exit-zero", "--lang=c4", "-"]), "def").status, 1);
}

#[cfg(target_os = "linux")]
#[test]
fn output_to_a_closed_descriptor_is_reported_as_lost() {
    let closed = |redirections: &str, arguments: &[&str]| {
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &format!("\"$@\" {redirections}"), "sh", env!("CARGO_BIN_EXE_jc")]);
        run(shell.args(arguments), "")
    };
    for redirections in [">&-", "<&- >&-"] {
        for (command, status) in [("run", 70), ("interpret", 70), ("parse", 2), ("check", 0)] {
            let ran = closed(redirections, &[command, "--lang=mini", "-e", "print 1;"]);
            assert_eq!(ran.status, status, "{command}: {ran:?}");
            assert_eq!(ran.errors.contains("cannot write"), status != 0, "{command}: {ran:?}");
        }
    }
    assert_eq!(closed(">&-", &["--help"]).status, 2);
}

#[cfg(unix)]
#[test]
fn help_waits_for_a_full_stream_that_does_not_block() {
    use std::io::{Read, Write};

    let (mut drain, mut output) = std::os::unix::net::UnixStream::pair().expect("a socket");
    output.set_nonblocking(true).expect("a flag");
    while output.write(&[b' '; 512]).is_ok() {}
    let mut child =
        jc(["--help"]).stdout(std::os::fd::OwnedFd::from(output)).spawn().expect("jc starts");
    // Long enough for jc to find the stream full. The test does not fail if it is too short.
    std::thread::sleep(std::time::Duration::from_millis(200));
    let mut text = String::new();
    drain.read_to_string(&mut text).expect("text");
    assert!(child.wait().expect("jc ends").success());
    assert_eq!(text.trim_start(), run(&mut jc(["--help"]), "").success());
}
