//! `--lines`: lists of expressions.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use serde_json::Value;

use crate::support::{Folder, Run, jc, run};

fn piped(command: &str, language: &str, text: impl AsRef<[u8]>) -> Run {
    run(&mut jc([command, "--lines", "--lang", language, "-"]), text)
}

#[test]
fn each_command_goes_on_past_a_bad_line() {
    let folder = Folder::new();
    folder.write("list.calc", "1+2*3\n\n  \n4 +\nx = 5\nx");
    let printed = [("parse", "(1+(2*3))\n(x=5)\nx\n"), ("check", ""), ("interpret", "7\n5\n0\n")];
    for (command, output) in printed {
        let ran = folder.run(jc([command, "--lines", "list.calc"]));
        assert_eq!((ran.status, &*ran.output), (1, output), "{command}");
        assert_eq!(ran.errors.matches("error:").count(), 1, "{}", ran.errors);
        assert!(ran.errors.contains("list.calc:4:4") && ran.errors.contains("4 | 4 +"));
    }
}

#[test]
fn a_run_time_error_names_its_line_and_gives_the_highest_status() {
    let list = "x+1\n)\ny\nx^2\n";
    let ran = run(&mut jc(["interpret", "--lines", "--lang=expr", "-e", list, "--", "x=3"]), "");
    assert_eq!((ran.status, &*ran.output), (70, "4\n9\n"));
    assert!(ran.errors.contains("<command line>:3: runtime error: `y` has no value"));
}

#[test]
fn places_in_json_are_those_of_the_whole_text() {
    let (folder, list) = (Folder::new(), "1\r\n\r\n2 $\r\n3\r\n");
    folder.write("list.expr", list);
    for file in ["list.expr", "-"] {
        let mut command = jc(["check", "--lines", "--lang=expr", "--message-format=json", file]);
        let ran = run(command.current_dir(folder.path()), list);
        let message: Value = serde_json::from_str(&ran.errors).expect("one object");
        assert_eq!((&message["line"], &message["column"]), (&3.into(), &3.into()), "{file}");
        assert_eq!(message["span"]["start"], 5, "{file}");
    }
}

#[test]
fn a_piped_list_may_be_saved_in_any_way() {
    let utf16 = "\u{feff}1+1\r\n2+2\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for list in [b"\xef\xbb\xbf1+1\r\n2+2".to_vec(), b"1+1\r2+2\r".to_vec(), utf16] {
        assert_eq!(piped("interpret", "calc", list).success(), "2\n4\n");
    }
    assert_eq!(piped("interpret", "calc", "").success(), "");
}

#[test]
fn lines_read_their_input_in_turn() {
    let ran = run(&mut jc(["interpret", "--lines", "--lang=calc", "-e", "READ\nREAD*2"]), "3 8\n");
    assert_eq!(ran.success(), "3\n16\n");

    // If the list is standard input too, the numbers follow their line.
    let ran = piped("interpret", "calc", "READ + READ\n3\n4\n1 +\n9\n");
    assert_eq!(ran.output, "7\n9\n");
    assert!(ran.errors.contains("<stdin>:4:4"), "{}", ran.errors);
}

#[test]
fn a_line_is_answered_before_the_next_is_read() {
    for (command, answer) in [("parse", "(6*7)"), ("interpret", "42"), ("check", "error:")] {
        let (answers, output) = std::io::pipe().expect("a pipe");
        let mut child = jc([command, "--lines", "--lang", "calc", "-"])
            .stdin(Stdio::piped())
            .stderr(output.try_clone().expect("a second end"))
            .stdout(output)
            .spawn()
            .expect("jc starts");
        let typed = if command == "check" { "6*\n" } else { "6*7\n" };
        child.stdin.as_ref().expect("a pipe").write_all(typed.as_bytes()).expect("jc reads");
        let line = BufReader::new(answers).lines().next().expect("a line").expect("text");
        assert!(line.starts_with(answer), "{command}: {line}");
        child.wait().expect("jc ends");
    }
}

#[test]
fn an_endless_list_ends_when_its_reader_leaves() {
    for command in ["parse", "interpret"] {
        let mut child = jc([command, "--lines", "--lang", "calc", "-"])
            .stdin(Stdio::piped())
            .stdout(std::io::pipe().expect("a pipe").1)
            .spawn()
            .expect("jc starts");
        while child.stdin.as_ref().expect("a pipe").write_all(b"1+1\n").is_ok() {}
        assert!(child.wait().expect("jc ends").success());
    }
}

#[test]
fn a_list_without_the_option_is_told_of_it() {
    let errors = |command, language, text| run(&mut jc([command, language, "-"]), text).errors;
    for command in ["parse", "check", "interpret", "run"] {
        for language in ["--lang=calc", "--lang=expr"] {
            for list in ["1+2\n3*4\n", "(a)\n\n(b)", "1+\n2\n3"] {
                assert!(errors(command, language, list).contains("`--lines`"), "{list}");
            }
            for one in ["1 2\n", "1 +\n* 2\n"] {
                assert!(!errors(command, language, one).contains("--lines"), "{one}");
            }
        }
    }
    assert!(!errors("check", "--lang=mini", "print 1\nprint 2").contains("--lines"));
}
