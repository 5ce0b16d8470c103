//! A crash in C is a run-time error.

use super::{ENGINES, calling};
use crate::support::{Folder, Run, check_all, java, javac, jc};

const TRACE: &str = "  in call (p.c4:2)\n  in main (p.c4:3)\n";

/// Two ways to run out of stack, of which the second would step over a guard of one page.
const HUNGRY: &str = "
    int endless(int n) { volatile int kept = n; return n < 0 ? 0 : endless(n + 1) + kept; }
    __attribute__((noinline)) int large(int n) { volatile char a[70 << 20]; return a[n] = 1; }";

/// Runs `p.c4` in the interpreter and with plain `java`, which must agree, and leave no file.
fn crash(c_code: &str) -> Result<Run, String> {
    let folder = calling(c_code);
    let interpreted = folder.run(jc(["interpret", "p.c4", "--link=own.c"]));
    folder.run(jc(["p.c4", "--link=own.c", "--jar=p.jar"])).success();
    let compiled = folder.run(java(["-jar", "p.jar"]));
    if compiled != interpreted
        || compiled.status != 70
        || folder.names() != ["own.c", "p.c4", "p.jar"]
    {
        return Err(format!("{c_code}: {interpreted:#?} {compiled:#?} {:?}", folder.names()));
    }
    Ok(compiled)
}

#[test]
fn each_kind_names_the_function_after_what_was_printed() {
    let cases = [
        ("return *(int *)(long)n;", "invalid memory access (SIGSEGV)"),
        (
            "return *(int *)mmap(0, 4, PROT_READ, MAP_SHARED, fileno(tmpfile()), n);",
            "invalid memory access (SIGBUS)",
        ),
        (
            "volatile int ten = 10; ten /= n; return raise(SIGFPE);",
            "division by zero, or overflow in a division (SIGFPE)",
        ),
        ("return raise(SIGILL);", "illegal instruction (SIGILL)"),
        ("abort();", "aborted (SIGABRT)"),
        ("return endless(n);", "stack overflow"),
        ("return large(n);", "stack overflow"),
        // This one holds the lock of `stdout`.
        ("return printf(\"%s%d\", (char *)(long)(n + 1), n);", "invalid memory access (SIGSEGV)"),
    ];
    check_all(&cases, |(body, cause)| {
        let ran = crash(&format!("{HUNGRY} int f(int n) {{ printf(\"in C\"); {body} }}"))?;
        let errors = format!("p.c4:2: runtime error: the C function `f` crashed: {cause}\n{TRACE}");
        if ran.output != "1\nin C" || ran.errors != errors {
            return Err(format!("{body}: {ran:#?}"));
        }
        Ok(())
    });
}

#[test]
fn a_crash_in_a_thread_that_c_started_has_no_line() {
    let ran = crash(
        "static void *work(void *nothing) { return *(void **)nothing; }
         int f(int n) { pthread_t thread; pthread_create(&thread, 0, work, 0); return pthread_join(thread, 0) + n; }",
    );
    let errors = "p.c4: runtime error: the program crashed after calling the C function `f`: \
                  invalid memory access (SIGSEGV)\n";
    assert_eq!(ran, Ok(Run { status: 70, output: "1\n".into(), errors: errors.into() }));
}

/// The C library aborts with the allocator locked, so the JVM could not go on to word an error.
#[test]
fn a_damaged_allocator_does_not_hang_the_report() {
    let folder = calling(
        "int f(int n) { void *volatile p = malloc(5000), *volatile q = malloc(5000); free(p); free(p); return !q + n; }",
    );
    for engine in ENGINES {
        let ran = folder.run(jc([engine, "p.c4", "--link=own.c"]));
        super::assert_mentions(&ran, 70, &["runtime error: the C function `f` crashed"]);
        assert_eq!(ran.output, "1\n");
    }
}

/// HotSpot finds a stack overflow by the signal that the glue catches too.
#[test]
fn the_programs_own_errors_are_as_before() {
    let text = "extern def abs(int n) -> int;
                def deeper(int n) -> int { return deeper(abs(n)) + 1; }
                def main() -> int { return deeper(1); }";
    let ran = crate::support::both_engines("p.c4", text, "", &[]);
    super::assert_mentions(&ran, 70, &["p.c4:2: runtime error: stack overflow: the recursion"]);
}

#[test]
fn a_function_of_the_users_does_not_stand_in_for_one_that_the_glue_needs() {
    let folder = Folder::new();
    let names = ["write", "open", "close", "raise", "alarm", "sleep", "poll", "signal", "kill"];
    let decoys = names.map(|name| format!("int {name}(int n) {{ return n; }}\n")).concat();
    folder.write("own.c", decoys + "int f(int *p) { return *p; }");
    folder.write("p.c4", "extern def f(int* p) -> int; def main() -> int { return f(null); }");
    for engine in ENGINES {
        let ran = folder.run(jc([engine, "p.c4", "--link=own.c"]));
        super::assert_mentions(&ran, 70, &["p.c4:1: runtime error: the C function `f` crashed"]);
    }
}

/// The threads also race to load the library, of which there must be only one copy.
#[test]
fn java_threads_each_get_their_own_crash() {
    let folder = Folder::new();
    folder.write(
        "own.c",
        "static _Atomic int calls; int f(int *p) { int n = *p; return n + ++calls; }",
    );
    folder.write(
        "p.c4",
        "extern def f(int* p) -> int;
         def crash() -> int { return f(null); }
         def count() -> int { var int zero = 0; return f(&zero); }
         def main() -> int { return 0; }",
    );
    folder.write(
        "Host.java",
        r#"class Host {
            public static void main(String[] arguments) throws InterruptedException {
                Thread[] threads = new Thread[4];
                for (int index = 0; index < threads.length; index++) {
                    threads[index] = new Thread(() -> {
                        for (int round = 0; round < 50; round++) {
                            try {
                                Main.crash();
                            } catch (RuntimeException error) {
                                if (error.getMessage().contains("`f` crashed")) Main.count();
                            }
                        }
                    });
                    threads[index].start();
                }
                for (Thread thread : threads) thread.join();
                System.out.println(Main.count());
            }
        }"#,
    );
    folder.run(jc(["p.c4", "--link=own.c", "--jar=p.jar"])).success();
    folder.run(javac(["-cp", "p.jar", "Host.java"])).success();
    assert_eq!(folder.run(java(["-cp", ".:p.jar", "Host"])).success(), "201\n");
}
