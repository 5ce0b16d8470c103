//! Long programs, which are compiled in batches, and many files, which are checked on all cores.

use std::path::Path;
#[cfg(target_os = "linux")]
use std::process::Command;

use crate::support::{
    EARLY_BATCHES, Folder, Run, agreed_run, java, javac, jc, spread_over_batches,
};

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

/// The batch of `main` has so many function values that its lambda is put in a shared class.
#[test]
fn a_lambda_beside_many_values_of_functions_that_take_references() {
    let functions: String =
        (0..20).map(|n| format!("def f{n}(int& x) -> int {{ return x + {n}; }}\n")).collect();
    let names: Vec<String> = (0..20).map(|n| format!("f{n}")).collect();
    let program = format!(
        "{functions}def main() -> int {{
          var int k = 100;
          var ((int&) -> int)[] all = [{}];
          print(def () -> int {{ return all[7](k); }}());
          return 0;
        }}",
        names.join(", ")
    );
    assert_eq!(run_in_batches(&Folder::new(), "values.c4", &program).success(), "107\n");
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
    let far: String = (0..8).map(|n| format!("void far{n}() {{}}\n")).collect();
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
        ("mini", format!("void early() {{ late(1); }}\n{void_main}{far}void late(void a) {{}}")),
        ("mini", "void f() {}\nvoid g() {}\nf(); // --strict".to_owned()),
        ("mini", "int f() {}\nvoid g() {}\nint x; print(x);".to_owned()),
        ("footle", "function f() { return x; }\nfunction g() {}\nvar x = 1;".to_owned()),
        ("footle", "function f() { return g(); }\nprint(1);\nfunction g() {}".to_owned()),
        ("footle", "function f() { return g(1); }\nfunction g() {}".to_owned()),
        ("footle", "function f() {}\nfunction f() {}".to_owned()),
        (
            "footle",
            "function f() { return 1 == \"a\"; }\nfunction g() { return 1 + \"a\"; }".to_owned(),
        ),
        ("footle", "function f() {}\nfunction print() {}".to_owned()),
        ("footle", "function f() {}\nfunction g() {}\nvar x = x;".to_owned()),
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

/// Every line that starts a function starts a batch too.
const FOOTLE: &str = "var n = 1;
function first() { return n; }
function bump() { n = n + 1; return later(); }
function later() { return 5; }
var n = n + 10;
function later() { return n; }
function Point(x) { this.x = x; this.get = get; }
function get() { return this.y + this.x; }
function chosen() { return get; }
function swapped() { return 1; }
function swap() { swapped = later; }
function wide(a, b, c, d, e, f, g, h, i) { function inner() { return a + i + n; } return inner; }
function show(x) { print(x); print(\" \"); }
function down(k) { if (k == 0) { return 0; } return 1 + up(k - 1); }
function up(k) { return down(k); }
function fail(p) { return p.z; }
show(bump()); show(first()); show(later());
var p = new Point(3); p.y = 4; show(p.get()); show(chosen() == p.get);
show(swapped()); swap(); show(swapped());
var w = wide; var f = w(1, 2, 3, 4, 5, 6, 7, 8, 9); show(f());
if (true) { var n = 7; function own() { return n; } show(own()); }
show(down(40000)); show(closure?(Point));
";

#[test]
fn footle_batches_share_variables_functions_and_fields() {
    let common = "5 2 11 7 <true> 1 11 21 7 40000 <true> ";
    let looks =
        "function is(o) { return instanceof(o, Made); }\nfunction Made() {}\nshow(is(new Made()));";
    for (more, output) in [("", common.to_owned()), (looks, format!("{common}<true> "))] {
        let folder = Folder::new();
        let text = spread_over_batches(&format!("{FOOTLE}{more}\nfail(p);"));
        folder.write("far.footle", text);
        folder.run(jc(["far.footle", EARLY_BATCHES])).success();
        assert!(folder.path().join("Main$Code1.class").exists(), "{:?}", folder.names());
        let ran = folder.run(java(["Main"]));
        assert_eq!((ran.status, &ran.output), (70, &output), "{ran:?}");
        assert!(ran.errors.contains("in fail (far.footle:16)"), "{ran:?}");
        assert_eq!(ran.errors, folder.run(jc(["interpret", "far.footle"])).errors);
    }
}

#[test]
fn footle_is_cut_only_if_it_is_too_long_to_analyse() {
    let folder = Folder::new();
    folder.write("padded.footle", spread_over_batches(FOOTLE));
    folder.run(jc(["padded.footle"])).success();
    assert!(!folder.path().join("Main$Code.class").exists(), "{:?}", folder.names());

    let link =
        |n: usize| format!("function f{n}(g) {{ return f{}(g){}; }}\n", n - 1, " + 1".repeat(60));
    let chain: String = (1..=2000).map(link).collect();
    folder.write("long.footle", format!("function f0(g) {{ return g(); }}\n{chain}function one() {{ return 1; }}\nprint(f2000(one));"));
    folder.run(jc(["long.footle"])).success();
    assert!(folder.path().join("Main$Code1.class").exists(), "{:?}", folder.names());
    assert_eq!(folder.run(java(["Main"])).success(), "120001");
}
