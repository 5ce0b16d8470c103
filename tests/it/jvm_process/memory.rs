//! The size of the stack, and limits on memory.

use super::compiled;
use crate::support::{Folder, Run, in_shell, java, jc};

const OVERFLOW: &str = "runtime error: stack overflow";

const DEEP: &str = "int depth(int n) { if (n == 0) return 0; else return depth(n - 1) + 1; }
    print depth(200000);";

fn overflows(ran: &Run) -> bool {
    ran.status == 70 && ran.errors.contains(OVERFLOW) && ran.output.is_empty()
}

/// The size that `main` passes on, which is the first number in its code.
fn stack_megabytes(program: &str) -> String {
    let listing = Folder::new().run(jc(["disasm", "--lang", "mini", "-e", program])).success();
    let main = listing.split_once("main([Ljava/lang/String;)V").expect("a main method").1;
    let number = main.split_once("ipush ").expect("a number").1;
    number.lines().next().unwrap_or_default().to_owned()
}

#[test]
fn only_a_function_that_can_recurse_enlarges_the_stack() {
    let locals: String = (0..200).map(|n| format!("int v{n} = n;")).collect();
    let sum: String = (0..200).map(|n| format!(" + v{n}")).collect();
    let program = |call: &str| {
        format!(
            "int wide(int n) {{ {locals} return {call} {sum}; }}
            int endless(int n) {{ return wide(n) + endless(n + 1); }}
            print endless(0);"
        )
    };
    assert_eq!(stack_megabytes(&program("n")), "64");
    assert!(stack_megabytes(&program("endless(n)")).parse::<u32>().expect("a number") > 200);
}

#[test]
fn the_user_sets_the_stack() {
    let folder = compiled("deep.mini", DEEP);
    assert!(overflows(&folder.run(java(["-Djc.stack=1", "Main"]))));
    assert!(overflows(&folder.run(jc(["run", "--stack", "1", "deep.mini"]))));
    folder.run(jc(["--stack", "1", "deep.mini"])).success();
    assert!(overflows(&folder.run(java(["Main"]))));
    // The second is more than any machine has, so the program gets a smaller one.
    for property in ["-Djc.stack=100", "-Djc.stack=900000000"] {
        assert_eq!(folder.run(java([property, "Main"])).success(), "200000\n");
    }
    let ran = folder.run(java(["-Djc.stack=1g", "Main"]));
    assert!(ran.status == 70 && ran.errors.contains("number of megabytes"), "{ran:#?}");
    assert_eq!(folder.run(jc(["--stack", "0", "deep.mini"])).status, 2);
}

#[test]
fn plain_java_takes_a_smaller_stack_quietly() {
    // A recursion with so many variables asks for a stack of nearly 1 GB.
    let locals: String = (0..600).map(|n| format!("int v{n} = n;")).collect();
    let sum: String = (0..600).map(|n| format!(" + v{n}")).collect();
    let wide = format!("int wide(int n) {{ {locals} return wide(n) {sum}; }}");
    let folder = compiled("deep.mini", &format!("{wide} {DEEP}"));
    let command = java(["-Xmx32m", "-XX:+UseSerialGC", "Main"]);
    let ran = folder.run(in_shell("ulimit -v 2000000; MALLOC_ARENA_MAX=1 \"$@\"", &command));
    assert_eq!(ran.success(), "200000\n");
}

#[test]
fn jc_run_works_in_little_address_space_or_says_why_not() {
    let folder = Folder::new();
    folder.write("deep.mini", DEEP);
    let under = |megabytes: u32| {
        let script = format!("ulimit -v {}; \"$@\"", megabytes * 1024);
        folder.run(in_shell(&script, &jc(["run", "deep.mini"])))
    };
    assert_eq!(under(900).success(), "200000\n");
    // This is enough for Java 8, and not for later ones.
    let ran = under(256);
    let works = ran.status == 0 && ran.output == "200000\n";
    let says_why = ran.status == 2 && ran.errors.contains("`ulimit -v` allows only 256 MB");
    assert!(works || (says_why && ran.output.is_empty()), "{ran:#?}");
    assert_eq!(folder.names().iter().filter(|name| name.starts_with("hs_err")).count(), 0);
}

#[test]
fn an_endless_recursion_under_jc_run_takes_little_more_than_its_stack() {
    let program = "int endless(int n) { return endless(n + 1) + 1; } print endless(0);";
    let mut command = jc(["run", "--lang", "mini", "-e", program]);
    let pid = command.stderr(std::process::Stdio::null()).spawn().map(|child| child.id());
    let mut status = 0;
    // SAFETY: all zeros are a valid `rusage`, and `wait4` writes only through its two pointers.
    let kilobytes = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::wait4(pid.expect("jc starts") as i32, &mut status, 0, &mut usage);
        usage.ru_maxrss
    };
    assert_eq!(libc::WEXITSTATUS(status), 70);
    assert!(kilobytes < 200_000, "{kilobytes} KB");
}
