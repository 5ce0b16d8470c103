//! What C prints obeys the rules of the program's own output.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use super::{ENGINES, calling};
use crate::support::{Folder, jc};

const DEADLINE: Duration = Duration::from_secs(120);

/// A program that is killed if its test fails.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

impl Running {
    fn start(folder: &Folder, engine: &str, output: impl Into<Stdio>) -> Self {
        let mut command = jc([engine, "p.c4", "--link=own.c"]);
        command.current_dir(folder.path()).stdout(output).stderr(Stdio::piped());
        Self(command.spawn().expect("jc starts"))
    }

    /// The status and the errors.
    fn ending(mut self) -> (Option<i32>, String) {
        wait_until("the program ends", || self.0.try_wait().expect("a child").is_some());
        let errors = std::io::read_to_string(self.0.stderr.take().expect("a pipe"));
        (self.0.wait().expect("a child").code(), errors.expect("text"))
    }
}

#[track_caller]
fn wait_until(event: &str, mut has_happened: impl FnMut() -> bool) {
    let start = Instant::now();
    while !has_happened() {
        assert!(start.elapsed() < DEADLINE, "waited in vain until {event}");
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// In `p.c4` only C prints: without end, or a line in each call.
fn endless_printers() -> [Folder; 2] {
    ["for (;;) puts(\"y\");", "puts(\"y\"); return n;"].map(|body| {
        let folder = calling(&format!("int f(int n) {{ {body} }}"));
        folder.write(
            "p.c4",
            "extern def f(int n) -> int; def main() -> int { while (true) f(0); return 1; }",
        );
        folder
    })
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    for folder in endless_printers() {
        for engine in ENGINES {
            let mut running = Running::start(&folder, engine, Stdio::piped());
            let line = BufReader::new(running.0.stdout.take().expect("a pipe")).lines().next();
            assert_eq!(line.expect("a line").expect("text"), "y");
            assert_eq!(running.ending(), (Some(0), String::new()));
        }
    }
}

#[test]
fn a_full_disk_is_an_error() {
    for folder in endless_printers() {
        for engine in ENGINES {
            let running =
                Running::start(&folder, engine, File::create("/dev/full").expect("Linux"));
            let error = "p.c4: runtime error: cannot write the output\n";
            assert_eq!(running.ending(), (Some(70), error.to_owned()));
        }
    }
}

#[test]
fn an_output_that_does_not_block_loses_nothing() {
    const LINES: usize = 200_000;
    let folder = calling(&format!(
        "int f(int n) {{ while (n < {LINES}) printf(\"%9d\\n\", n++); return 7; }}"
    ));
    let lines: String = (0..LINES).map(|number| format!("{number:9}\n")).collect();
    for engine in ENGINES {
        let (mut reader, writer) = UnixStream::pair().expect("a pair of sockets");
        writer.set_nonblocking(true).expect("a socket");
        let running = Running::start(&folder, engine, OwnedFd::from(writer));
        // The reader dawdles once C has begun, so that the socket fills up.
        let mut start = [0; 3];
        reader.read_exact(&mut start).expect("some output");
        std::thread::sleep(Duration::from_millis(200));
        let output = std::io::read_to_string(start.chain(reader)).expect("text");
        assert_eq!(running.ending(), (Some(0), String::new()));
        assert!(output == format!("1\n{lines}7\n"), "{engine} gave {} bytes", output.len());
    }
}

#[test]
fn it_is_delivered_while_c_runs_on() {
    let cases = [
        ("printf(\"no line end\");", "1\nno line end"),
        ("putchar_unlocked('u'); putchar_unlocked('\\n');", "1\nu\n"),
    ];
    for (printing, expected) in cases {
        let folder = calling(&format!("int f(int n) {{ {printing} sleep(150); return n; }}"));
        let path = folder.path().join("output");
        for engine in ENGINES {
            let _running = Running::start(&folder, engine, File::create(&path).expect("a file"));
            wait_until(expected, || std::fs::read(&path).expect("a file") == expected.as_bytes());
        }
    }
}

#[test]
fn printing_without_the_lock_loses_nothing() {
    const BYTES: usize = 30_000_000;
    let folder = calling(&format!(
        "int f(int n) {{ while (n < {BYTES}) putchar_unlocked('a' + n++ % 25); return 7; }}"
    ));
    let output = folder.run(jc(["interpret", "p.c4", "--link=own.c"])).success();
    assert!(output == format!("1\n{}7\n", "abcdefghijklmnopqrstuvwxy".repeat(BYTES / 25)));
}
