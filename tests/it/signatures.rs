//! A function's Java signature depends on its own declaration, and not on the rest of its program.

use crate::support::{Folder, java, javac, jc};

const FUNCTIONS: &str = "def inc(int& x) -> int { return x = x + 1; }
def flip(bool* b, int n) -> int { if (b != null) *b = !*b; return n; }
def larger(int& a, int& b) -> int& { return a > b ? a : b; }
";

/// Each changes how addresses are kept.
const BODIES_OF_MAIN: [&str; 4] = [
    "",
    "var int[] a = [1]; inc(a[0]);",
    "var int[] a = [1, 2]; inc(*(&a[0] + 1)); var bool b = true; flip(&b + 0, 0);",
    "var int[] a = [1, 2]; (true ? inc : inc)(*(&a[0] + 1));",
];

const CALLER: &str = "class Caller { public static void main(String[] arguments) {
    int[] x = {41}, y = {50};
    boolean[] b = {false};
    demo.Main.inc(x);
    demo.Main.larger(x, y)[0]++;
    System.out.println(x[0] + \" \" + y[0] + \" \" + demo.Main.flip(b, 7) + b[0] + demo.Main.flip((boolean[]) null, 8));
} }";

#[test]
fn one_java_caller_serves_every_program() {
    let folder = Folder::new();
    folder.write("Caller.java", CALLER);
    for (number, body) in BODIES_OF_MAIN.into_iter().enumerate() {
        folder.write("p.c4", format!("{FUNCTIONS} def main() -> int {{ {body} return 0; }}"));
        for level in ["-O0", "-O1"] {
            folder.run(jc([level, "p.c4", "--main-class", "demo.Main"])).success();
            if number == 0 {
                folder.run(javac(["Caller.java"])).success();
            }
            assert_eq!(folder.run(java(["Caller"])).success(), "42 51 7true8\n", "{level} {body}");
        }
    }
}
