//! Standard input and output that do not block, or that fail.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::os::fd::AsRawFd;
use std::process::Stdio;
use std::time::Duration;

use super::compiled;
use crate::support::{in_shell, java};

/// Long enough for the other side to find the pipe full or empty. No test fails if it is too short.
const A_WHILE: Duration = Duration::from_millis(200);

fn stop_blocking(end: &impl AsRawFd) {
    // SAFETY: setting a flag touches no memory.
    assert_eq!(unsafe { libc::fcntl(end.as_raw_fd(), libc::F_SETFL, libc::O_NONBLOCK) }, 0);
}

#[test]
fn pipes_that_do_not_block_lose_nothing() {
    let program = "print 0; int last = readInt(); int n = 1; while (n <= last) { print n; n++; }";
    let folder = compiled("count.mini", program);
    let (input, mut feed) = io::pipe().expect("a pipe");
    let (drain, output) = io::pipe().expect("a pipe");
    stop_blocking(&input);
    stop_blocking(&output);
    let child = java(["Main"]).current_dir(folder.path()).stdin(input).stdout(output).spawn();
    let mut child = child.expect("java starts");

    let (mut drain, mut text) = (BufReader::new(drain), String::new());
    drain.read_line(&mut text).expect("the first line");
    std::thread::sleep(A_WHILE);
    feed.write_all(b"200000\n").expect("the program reads");
    std::thread::sleep(A_WHILE);
    drain.read_to_string(&mut text).expect("the other lines");
    assert!(child.wait().expect("java ends").success());
    let expected: String = (0..=200_000).map(|n| format!("{n}\n")).collect();
    assert!(text == expected, "{} of {} bytes", text.len(), expected.len());
}

#[test]
fn only_a_reader_that_has_left_is_no_error() {
    for program in ["print 1;", "while (true) print 1;"] {
        let folder = compiled("out.mini", program);
        // The third is the wrong end of a pipe.
        for script in ["\"$@\" >/dev/full", "\"$@\" 1</dev/null", "\"$@\" >&0"] {
            let ran = folder.run(in_shell(script, &java(["Main"])));
            assert_eq!(
                ran.errors, "out.mini: runtime error: cannot write the output\n",
                "{script}"
            );
            assert_eq!(ran.status, 70);
        }
    }
    for (program, status) in [("print 1; while (true) {}", 0), ("print 1; print 1 / 0;", 70)] {
        let folder = compiled("out.mini", program);
        let output = io::pipe().expect("a pipe").1;
        let mut command = java(["Main"]);
        command.current_dir(folder.path()).stdout(output).stderr(Stdio::null());
        assert_eq!(command.status().expect("java runs").code(), Some(status), "{program}");
    }
}
