//! What a program prints arrives: soon, whole, and whatever kind of stream takes it.

use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::support::{Folder, jc, run};

const DEADLINE: Duration = Duration::from_secs(60);

/// Long enough, as a rule, for jc to find its stream not ready. The tests pass either way.
const HEAD_START: Duration = Duration::from_millis(200);

fn mini(program: &str) -> Command {
    jc(["interpret", "--lang=mini", "-e", program])
}

fn counting_to(last: u32) -> (String, String) {
    let program = format!("int i = 0; while (i++ < {last}) print i;");
    (program, (1..=last).map(|number| format!("{number}\n")).collect())
}

#[test]
fn output_arrives_while_the_program_loops() {
    for lines in [1, 300, 50_000] {
        let (program, expected) = counting_to(lines);
        let folder = Folder::new();
        let path = folder.write("out", "");
        let file = std::fs::File::create(&path).expect("the folder is writable");
        let mut child = mini(&(program + "while (true) {}")).stdout(file).spawn().expect("jc");
        let read = || std::fs::read_to_string(&path).expect("the file exists");
        let start = Instant::now();
        while read() != expected && start.elapsed() < DEADLINE {
            std::thread::sleep(Duration::from_millis(5));
        }
        let threads = std::fs::read_dir(format!("/proc/{}/task", child.id())).map(Iterator::count);
        child.kill().expect("jc still runs");
        child.wait().expect("jc ends");
        assert!(read() == expected, "{lines} lines did not arrive");
        if cfg!(target_os = "linux") && lines == 1 {
            assert_eq!(threads.ok(), Some(1), "a small program starts no thread");
        }
    }
}

#[test]
fn a_non_blocking_output_loses_nothing() {
    let (program, expected) = counting_to(200_000);
    let folder = Folder::new();
    let large = folder.write("a.mini", "print 1;\n".repeat(50_000));
    let parse = || {
        let mut command = jc(["parse"]);
        command.arg(&large);
        command
    };
    let tree = run(&mut parse(), "").success();
    for (mut command, expected) in [(mini(&program), expected), (parse(), tree)] {
        let (mut ours, theirs) = UnixStream::pair().expect("a pair of sockets");
        theirs.set_nonblocking(true).expect("a socket can be non-blocking");
        let mut child = command.stdout(OwnedFd::from(theirs)).spawn().expect("jc starts");
        drop(command);
        let mut output = vec![0];
        ours.read_exact(&mut output).expect("output starts");
        std::thread::sleep(HEAD_START);
        ours.read_to_end(&mut output).expect("output ends");
        assert!(child.wait().expect("jc ends").success());
        assert!(output == expected.as_bytes(), "{} of {} bytes", output.len(), expected.len());
    }
}

#[test]
fn a_non_blocking_input_is_waited_for() {
    let from_input = jc(["interpret", "--lang=mini", "-"]);
    for (mut command, input) in [(mini("print readInt();"), "7"), (from_input, "print 7;")] {
        let (mut ours, theirs) = UnixStream::pair().expect("a pair of sockets");
        theirs.set_nonblocking(true).expect("a socket can be non-blocking");
        let child = command.stdin(OwnedFd::from(theirs)).stdout(Stdio::piped()).spawn();
        std::thread::sleep(HEAD_START);
        ours.write_all(input.as_bytes()).expect("the socket is open");
        ours.shutdown(std::net::Shutdown::Write).expect("the socket is open");
        assert_eq!(child.expect("jc starts").wait_with_output().expect("jc ends").stdout, b"7\n");
    }
}

#[test]
fn a_closed_pipe_hides_neither_an_error_nor_a_status() {
    for (ending, status) in [("1 / 0", 70), ("3", 3)] {
        let (reader, writer) = std::io::pipe().expect("a pipe");
        drop(reader);
        let program = format!("def main() -> int {{ print(1); return {ending}; }}");
        let ran = jc(["interpret", "--lang=c4", "-e", &program]).stdout(writer).output();
        assert_eq!(ran.expect("jc runs").status.code(), Some(status));
    }
}
