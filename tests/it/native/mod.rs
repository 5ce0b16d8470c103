//! C functions. They need an ELF system.
#![cfg(target_os = "linux")]

mod crashes;
mod linking;
mod machine;
mod output;

use crate::support::{Folder, Run};

const ENGINES: [&str; 2] = ["run", "interpret"];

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

/// `p.c4` prints 1, and then what `f(0)` of `own.c` gives.
fn calling(c_code: &str) -> Folder {
    let headers =
        ["assert", "pthread", "signal", "stdio", "stdlib", "string", "sys/mman", "unistd"];
    let includes = headers.map(|header| format!("#include <{header}.h>\n")).concat();
    let folder = Folder::new();
    folder.write("own.c", includes + c_code + "\n");
    folder.write(
        "p.c4",
        "extern def f(int n) -> int;
         def call() -> int { return f(0); }
         def main() -> int { print(1); print(call()); return 0; }",
    );
    folder
}

#[track_caller]
fn assert_mentions(ran: &Run, status: i32, parts: &[&str]) {
    assert_eq!(ran.status, status, "{ran:#?}");
    assert!(parts.iter().all(|part| ran.errors.contains(part)), "{parts:?}: {}", ran.errors);
}
