//! Linking C functions: each kind of `--link`, each way that it fails, and other working folders.

use std::process::Command;

use super::{C_FILE, ENGINES, assert_mentions, project};
use crate::support::{Folder, Run, java, jc};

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
    assert_mentions(&ran, 1, parts);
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
fn a_shared_object_with_another_soname() {
    let folder = project();
    cc(&folder, "-shared -Wl,-soname,libother.so.2 -o libown.so");
    works_with(&folder, "libown.so");
}

#[test]
fn a_shared_object_in_a_folder_that_no_search_path_can_name() {
    let folder = project();
    std::fs::create_dir(folder.path().join("a:b,c")).expect("a new folder");
    cc(&folder, "-shared -Wl,-soname,libown.so -o a:b,c/libown.so");
    works_with(&folder, "a:b,c/libown.so");
}

#[test]
fn a_shared_object_that_needs_the_one_beside_it() {
    let folder = project();
    folder.write("own.c", "int three(void) { return 3; }");
    cc(&folder, "-shared -o libthree.so");
    folder.write(
        "own.c",
        C_FILE.replace("3 * n", "three() * n").replace("int triple", "int three(void); int triple"),
    );
    cc(&folder, "-shared -L. -lthree -o libown.so");
    works_with(&folder, "libown.so");
}

#[test]
fn a_library_by_name() {
    let folder = project();
    std::fs::create_dir(folder.path().join("lib")).expect("a new folder");
    cc(&folder, "-shared -Wl,-soname,libown.so.3 -o lib/libown.so");
    for (variable, value) in [("LIBRARY_PATH", "/no/such/folder:lib"), ("CC", "cc -L lib")] {
        for engine in ENGINES {
            let mut command = jc([engine, "p.c4", "--link", "own"]);
            command.env(variable, value);
            assert_eq!(folder.run(command).success(), "21\n");
        }
    }
}

#[test]
fn a_class_with_an_awkward_name_in_a_jar() {
    let folder = project();
    for class in ["my_demo.A_1", "01_loop", "a.1b"] {
        folder.run(jc(["p.c4", "--link=own.c", "--main-class", class, "--jar=p.jar"])).success();
        let ran = folder.run(java(["-jar", "p.jar"]));
        assert_eq!((ran.status, &*ran.output, &*ran.errors), (0, "21\n", ""), "{class}");
    }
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
fn the_compilers_warnings_are_shown() {
    let folder = project();
    folder.write("own.c", format!("#warning mind the gap\n{C_FILE}"));
    for engine in ENGINES {
        let ran = folder.run(jc([engine, "p.c4", "--link=own.c"]));
        assert_mentions(&ran, 0, &["warning: the C compiler warns about `own.c`", "own.c:1:2"]);
        assert_eq!(ran.output, "21\n");
    }
    let ran = folder.run(jc(["p.c4", "--link=own.c", "--message-format=json"]));
    let message: serde_json::Value = serde_json::from_str(&ran.errors).expect("one object");
    assert!(message["severity"] == "warning" && message["code"] == "link", "{message}");
    assert!(message["notes"][0]["message"].to_string().contains("mind the gap"), "{message}");
}
