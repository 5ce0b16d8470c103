//! Long programs, which are compiled in batches, and many files, which are checked on all cores.

use std::path::Path;
#[cfg(target_os = "linux")]
use std::process::Command;

use crate::support::{Folder, Run, agreed_run, java, javac, jc, spread_over_batches};

/// Compiles the program in batches, and runs it on both engines. The interpreter takes it whole.
#[track_caller]
fn run_in_batches(folder: &Folder, file: &str, program: &str) -> Run {
    let path = folder.write(file, spread_over_batches(program));
    folder.run(jc([file])).success();
    assert!(folder.path().join("Main$Code0.class").exists(), "{:?}", folder.names());
    agreed_run(&path, &[], "", &[]).unwrap_or_else(|fault| panic!("{fault}"))
}

const C4: &str = "def odd(int n) -> bool;
def inc(int& n) -> int& { n = n + 1; return n; }
def print(int n) -> int { putchar(48 + n); return putchar(10); }
def even(int n) -> bool { return n == 0 || odd(n - 1); }
def chosen() -> (int&) -> int& { return inc; }
def adder(int n) -> (int) -> int { return def (int x) -> int { return x + n; }; }
def last(int* p, int n) -> int { return *(p + n - 1); }
def odd(int n) -> bool { return n != 0 && even(n - 1); }
def main() -> int {
  var int[] a = [1, 2];
  inc(inc(a[1]));
  chosen()(a[0]);
  print(a[0]); print(last(&a[0], 2)); print(adder(3)(4));
  print(chosen() == inc && even(100000) ? 1 : 0);
  return last(&a[0], 3);
}";

#[test]
fn c4_functions_meet_across_batches() {
    let folder = Folder::new();
    let ran = run_in_batches(&folder, "far.c4", C4);
    assert_eq!(ran.output, "2\n4\n7\n1\n");
    assert!(ran.errors.ends_with("  in last (far.c4:7)\n  in main (far.c4:15)\n"), "{ran:?}");

    let call = "int[] n = {41}; Main.inc(n); System.out.println(n[0] + \" \" + Main.odd(3));";
    folder.write(
        "Use.java",
        format!("class Use {{ public static void main(String[] a) {{ {call} }} }}"),
    );
    folder.run(javac(["Use.java"])).success();
    assert_eq!(folder.run(java(["Use"])).success(), "42 true\n");
}

#[test]
fn minis_statements_are_one_function_wherever_they_stand() {
    let program = "int n = twice(1);
int twice(int n) { return half(4 * n); }
if (n > 1) { print brace(); } else {}
int half(int n) { /* } */ return n / 2; // }
}
string brace() { return \"}\\\"{\"; }
void a() {}
void b() {}
print twice(n);";
    assert_eq!(run_in_batches(&Folder::new(), "far.mini", program).success(), "}\"{\n4\n");
}

#[test]
fn a_predeclared_function_is_one_value() {
    let program = "def get() -> (int) -> int { return putchar; }
def main() -> int { return get() == putchar ? 0 : 1; }";
    let folder = Folder::new();
    let path = folder.write("one.c4", spread_over_batches(program));
    assert_eq!(agreed_run(&path, &[], "", &[]).map(|ran| ran.status), Ok(0));
}

/// The line, the code and the text of each message.
fn messages(folder: &Folder, command: &str, file: &Path, strict: bool) -> Vec<String> {
    let mut command = jc([command, "--message-format=json"]);
    command.args(strict.then_some("--strict")).arg(file);
    let summary = |line: &str| {
        let json: serde_json::Value = serde_json::from_str(line).expect("a message");
        format!("{} {} {}", json["line"], json["code"], json["message"])
    };
    folder.run(command).errors.lines().map(summary).collect()
}

#[test]
fn messages_are_those_of_the_whole_program() {
    let (f, main) = ("def f() -> int { return 0; }\n", "def main() -> int { return 0; }\n");
    let open_end = |n| format!("def g{n}(bool b) -> int {{ if (b) return 1; }}\n");
    let void_main = "void f() {}\nint main() { return 0; }\n";
    let cases = [
        ("c4", format!("{f}{f}{main}")),
        ("c4", format!("def g() -> int {{ return f(); }}\n{f}{main}")),
        ("c4", format!("def f() -> bool;\n{f}{main}")),
        ("c4", format!("{f}def f() -> bool;\n{main}")),
        ("c4", format!("def g() -> int;\n{f}{main}")),
        ("c4", format!("{f}def g() -> int {{ return f(1); }}\n{main}")),
        ("c4", format!("{f}def g() -> int {{ return 1 }}\n{main}")),
        ("c4", format!("{main}def g() -> int {{ return main(); }}\n")),
        ("c4", format!("{f}def g() -> int {{ return 1; }}\n")),
        ("c4", format!("{f}{main}// --strict")),
        ("c4", (0..60).map(open_end).collect::<String>() + main),
        ("mini", format!("{void_main}print(1);")),
        ("mini", format!("{void_main}void f() {{}}")),
        ("mini", format!("{void_main}void printInt() {{}}")),
        ("mini", format!("{void_main}int g() {{ return f(); }}")),
        ("mini", "int f() {}\nvoid g() {}\nint x; print(x);".to_owned()),
    ];
    let folder = Folder::new();
    for (extension, program) in cases {
        let strict = program.contains("--strict");
        let short = folder.write(&format!("short.{extension}"), &program);
        let long = folder.write(&format!("long.{extension}"), spread_over_batches(&program));
        let expected = messages(&folder, "check", &short, strict);
        assert!(!expected.is_empty(), "{program}");
        for command in ["check", "disasm"] {
            assert_eq!(messages(&folder, command, &long, strict), expected, "{program}");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_bytes_are_the_same_on_one_core() {
    let folder = Folder::new();
    folder.write("far.c4", spread_over_batches(C4));
    folder.run(jc(["far.c4", "--jar", "all.jar"])).success();
    let status = std::fs::read_to_string("/proc/self/status").expect("this process's status");
    let cores = status.split("Cpus_allowed_list:").nth(1).expect("its cores").trim_start();
    let first = cores.split(|c: char| !c.is_ascii_digit()).next().expect("a core");
    let mut confined = Command::new("taskset");
    confined.args(["-c", first, env!("CARGO_BIN_EXE_jc"), "far.c4", "--jar", "one.jar"]);
    folder.run(confined).success();
    let [all, one] = ["all.jar", "one.jar"].map(|jar| std::fs::read(folder.path().join(jar)).ok());
    assert!(all.is_some() && all == one);
}

#[test]
fn many_files_get_their_messages_in_order() {
    let folder = Folder::new();
    let mut files = Vec::new();
    for number in 0..200 {
        // The long ones finish after those that follow them.
        let filler = "print 1;".repeat(if number % 10 == 0 { 5000 } else { 0 });
        files.push(format!("{number}.mini"));
        if number != 77 {
            folder.write(&files[number], format!("print x{number};\n{filler}"));
        }
    }
    let mut command = jc(["check"]);
    command.args(&files);
    let checked = folder.run(command);
    let firsts: Vec<&str> =
        checked.errors.lines().filter(|line| line.starts_with("error")).collect();
    assert_eq!((checked.status, firsts.len()), (2, files.len()));
    for (number, line) in firsts.into_iter().enumerate() {
        let subject = if number == 77 { "77.mini".to_owned() } else { format!("`x{number}`") };
        assert!(line.contains(&subject), "{line}");
    }
}

/// Both are one batch: Footle always is, and the C4 is under 256 KB.
#[test]
fn jobs_share_the_bytecode_of_a_program_with_many_functions() {
    let chain =
        |link: fn(usize, usize) -> String| (1..4100).map(|n| link(n, n - 1)).collect::<String>();
    let footle = format!(
        "var total = 0;\nfunction f0(g) {{ total = total + 1; return g(total); }}\n{}\
         function show(n) {{ print(n); return 1 / 0; }}\nf4099(show);",
        chain(|n, next| format!("function f{n}(g) {{ total = total + 1; return f{next}(g); }}\n"))
    );
    let c4 = format!(
        "def f0((int) -> int g) -> int {{ return g(4100); }}\n{}\
         def main() -> int {{ return f4099(def (int n) -> int {{ putchar(48); return print(n) / 0; }}); }}",
        chain(|n, next| format!("def f{n}((int)->int g)->int{{return f{next}(g);}}\n"))
    );
    for (file, program, output) in [("many.footle", footle, "4100"), ("many.c4", c4, "04100\n")] {
        let folder = Folder::new();
        let path = folder.write(file, program);
        folder.run(jc([file])).success();
        assert!(folder.path().join("Main$Code1.class").exists(), "{:?}", folder.names());
        let ran = agreed_run(&path, &[], "", &[]).unwrap_or_else(|fault| panic!("{fault}"));
        assert_eq!((ran.status, &*ran.output), (70, output));
        assert!(ran.errors.contains("division by zero") && ran.errors.contains("in f1 ("));
    }
}
