//! Compiled programs inside a Java program. `Hosts.java` has a method for each way of calling them.

use crate::support::{Folder, Run, java, javac, jc, root};

/// Compiles the program as `Main`, and runs one method of `Hosts.java`.
fn host(method: &str, file_name: &str, program: &str) -> Run {
    let folder = Folder::new();
    folder.write(file_name, program);
    folder.run(jc([file_name])).success();
    let mut compile = javac(["-Xlint:all,-options", "-Werror", "-cp", ".", "-d", "."]);
    compile.arg(root().join("tests/it/jvm_host/Hosts.java"));
    folder.run(compile).success();
    folder.run(java(["Hosts", method]))
}

#[test]
fn main_uses_the_streams_of_the_moment_and_returns() {
    let ran = host("mainTwice", "twice.mini", "print 2 * readInt();");
    assert_eq!(ran.success(), "[2|][14|]hook");
}

#[test]
fn main_exits_with_any_other_status_after_the_hooks() {
    let ran = host("mainTwice", "three.mini", "return 3;");
    assert_eq!((ran.status, &*ran.output), (3, "hook"));
}

#[test]
fn the_entry_point_gives_the_status_whatever_the_program_defines() {
    let program = "int run() { return 1; } int execute(string s) { return 2; }
        int main() { int n = readInt(); print n; return 10 / n; }";
    let error = "run.mini:2: runtime error: division by zero|  in main (run.mini:2)|";
    let expected = format!("5[2|][] 70[0|][{error}] 2[5|][] ");
    assert_eq!(host("statuses", "run.mini", program).success(), expected);
}

#[test]
fn a_stream_that_fails_stops_the_run_and_not_the_host() {
    let ran = host("failingStream", "flood.mini", "while (true) print 1;");
    assert_eq!(ran.errors, "flood.mini: runtime error: cannot write the output\n".repeat(2));
    assert_eq!(ran.success(), "70 70 ");
}

#[test]
fn each_run_starts_afresh_even_on_several_threads() {
    let program = "var count = 0;
        function step() { count = count + 1; }
        while (count < 300000) { step(); }
        print(count); print(\"\\n\");
        step.mark = count;";
    let ran = host("runsOnThreads", "count.footle", program);
    assert_eq!(ran.success(), "300000\n".repeat(12));

    // The second run must not find the slot that the first gave to the function.
    let program = "function f() { return 0; }
        if (stringLength(readLine()) == 1) { f.mark = 1; }
        print(f.mark);";
    let ran = host("shortThenLongLine", "slot.footle", program);
    assert!(ran.output == "1 0 70" && ran.errors.contains("has no field `mark`"), "{ran:#?}");
}

#[test]
fn a_function_reads_no_more_than_it_needs_of_the_present_input() {
    let program = "int ask() { return readInt(); } int main() { return 0; }";
    assert_eq!(host("inputs", "ask.mini", program).success(), "1 7 8 9 rest");
}

#[test]
fn calls_from_several_threads_print_whole_lines() {
    let in_one_piece =
        "void say(int n) { print 1111 * n; print \"\" + 1111 * n; } int main() { return 0; }";
    let in_pieces = "def say(int n) -> int {
            var int k = 0;
            while (k < 10) { putchar(k % 5 == 4 ? 10 : 48 + n); k = k + 1; }
            return 0;
        }
        def main() -> int { return 0; }";
    for (file_name, program) in [("say.mini", in_one_piece), ("say.c4", in_pieces)] {
        let output = host("callsOnThreads", file_name, program).success();
        for expected in ["1111", "2222", "3333"] {
            let count = output.lines().filter(|&line| line == expected).count();
            assert_eq!(count, 10_000, "{file_name}");
        }
    }
}
