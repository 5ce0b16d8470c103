//! Linking C functions: each kind of `--link`, each way that it fails, and other working folders.

use std::process::Command;

use crate::support::{Folder, Run, java, jc};

/// The C library has a `div` too, with another type.
const C_FILE: &str = "int triple(int n) { return 3 * n; }\nint div(int n) { return n / 2; }\n";

const PROGRAM: &str = "extern def triple(int n) -> int;
extern def div(int n) -> int;
def main() -> int { print(div(triple(14))); return 0; }
";

fn project() -> Folder {
    let folder = Folder::new();
    folder.write("own.c", C_FILE);
    folder.write("p.c4", PROGRAM);
    folder
}

fn cc(folder: &Folder, arguments: &str) {
    let mut command = Command::new("cc");
    command.args(["-fPIC", "-w", "own.c"]).args(arguments.split(' '));
    folder.run(command).success();
}

/// Compiles and interprets in the project's folder, and runs the classes from another.
fn works_with(folder: &Folder, link: &str) {
    assert_eq!(folder.run(jc(["interpret", "p.c4", "--link", link])).success(), "21\n");
    folder.run(jc(["p.c4", "--link", link])).success();
    let mut main = java(["-cp"]);
    main.arg(folder.path()).arg("Main");
    assert_eq!(Folder::new().run(main).success(), "21\n");
}

#[track_caller]
fn assert_refused(ran: Run, parts: &[&str]) {
    assert_eq!(ran.status, 1, "{ran:#?}");
    assert!(parts.iter().all(|part| ran.errors.contains(part)), "{parts:?}: {}", ran.errors);
}

#[test]
fn a_c_file() {
    works_with(&project(), "own.c");
}

#[test]
fn an_object_file() {
    let folder = project();
    cc(&folder, "-c -o own.o");
    works_with(&folder, "own.o");
}

#[test]
fn a_shared_object() {
    let folder = project();
    cc(&folder, "-shared -o plain.so");
    works_with(&folder, "plain.so");
    cc(&folder, "-shared -Wl,-soname,libown.so.1 -o libown.so.1");
    works_with(&folder, "libown.so.1");
}

#[test]
fn a_library_by_name() {
    let folder = project();
    cc(&folder, "-shared -o libown.so");
    let mut interpret = jc(["interpret", "p.c4", "--link", "own"]);
    interpret.env("LIBRARY_PATH", folder.path()).env("LD_LIBRARY_PATH", folder.path());
    assert_eq!(folder.run(interpret).success(), "21\n");
}

#[test]
fn a_class_with_an_awkward_name_in_a_jar() {
    let folder = project();
    let class = "--main-class=my_demo.A_1";
    folder.run(jc(["p.c4", "--link=own.c", class, "--jar=p.jar"])).success();
    let ran = folder.run(java(["-jar", "p.jar"]));
    assert_eq!((ran.status, &*ran.output, &*ran.errors), (0, "21\n", ""));
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let library = || {
        let folder = project();
        folder.run(jc(["p.c4", "--link=own.c"])).success();
        std::fs::read(folder.path().join("Main$Native.so")).expect("the library was written")
    };
    assert!(library() == library());
}

#[test]
fn a_missing_function_is_shown_where_it_is_declared() {
    let folder = project();
    let parts = ["cannot find the C function `triple`", "p.c4:1:12", "--link"];
    assert_refused(folder.run(jc(["p.c4"])), &parts);
    assert_refused(folder.run(jc(["interpret", "p.c4"])), &parts);
    assert!(!folder.path().join("Main.class").exists());
}

#[test]
fn each_bad_link_is_named() {
    let folder = project();
    folder.write("broken.c", "int triple(int n) { return 3 * ; }");
    folder.write("needy.c", "int absent(void); int triple(int n) { return absent(); }");
    folder.write("text.o", "This is no object file.");
    for (link, parts) in [
        ("gone.c", &["cannot link `gone.c`: there is no such file"][..]),
        ("gone.so", &["cannot link `gone.so`: there is no such file"]),
        ("no_such_library", &["cannot find the C library `no_such_library`"]),
        ("p.c4", &["cannot link `p.c4`", "`.c`"]),
        ("broken.c", &["found errors in `broken.c`", "broken.c:1:32"]),
        ("needy.c", &["the linked C code uses `absent`"]),
        ("text.o", &["cannot link the C functions", "text.o"]),
    ] {
        assert_refused(folder.run(jc(["p.c4", "--link", link])), parts);
    }
}

#[test]
fn a_missing_compiler_matters_only_to_c_functions() {
    let folder = project();
    folder.write("pure.c4", "def main() -> int { return 0; }");
    let without_compiler = |file| {
        let mut command = jc([file]);
        command.env("CC", "no-such-compiler");
        folder.run(command)
    };
    assert_refused(without_compiler("p.c4"), &["cannot find the C compiler `no-such-compiler`"]);
    without_compiler("pure.c4").success();
}
