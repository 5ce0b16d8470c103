//! A function's Java signature depends on its own declaration, and not on the rest of its program.

use crate::support::{Folder, java, javac, jc};

const FUNCTIONS: &str = "def inc(int& x) -> int { return x = x + 1; }
def flip(bool* b, int n) -> int { if (b != null) *b = !*b; return n; }
def larger(int& a, int& b) -> int& { return a > b ? a : b; }
def update(int& x, (int[], int) -> int f) -> int { return x = f([1, 2], x); }
def above(int n) -> (int) -> bool { return def (int x) -> bool { return x > n; }; }
def holds((int) -> bool test, int x) -> bool { return test(x); }
";

/// It changes the numbers of the function types that follow.
const EARLIER_FUNCTION: &str = "def early((bool) -> bool f, () -> int g) -> int { return g(); }\n";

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
    demo.Main.update(x, (array, n) -> array[1] * n);
    System.out.println(x[0] + \" \" + demo.Main.holds(n -> n < 0, 6));
} }";

#[test]
fn one_java_caller_serves_every_program() {
    let folder = Folder::new();
    folder.write("Caller.java", CALLER);
    for (number, body) in BODIES_OF_MAIN.into_iter().enumerate() {
        let earlier = if number % 2 == 1 { EARLIER_FUNCTION } else { "" };
        let main = format!("def main() -> int {{ {body} return 0; }}");
        folder.write("p.c4", [earlier, FUNCTIONS, &main].concat());
        for level in ["-O0", "-O1"] {
            folder.run(jc([level, "p.c4", "--main-class", "demo.Main"])).success();
            if number == 0 {
                folder.run(javac(["Caller.java"])).success();
            }
            let printed = folder.run(java(["Caller"])).success();
            assert_eq!(printed, "42 51 7true8\n84 false\n", "{level} {body}");
        }
    }
}

#[test]
fn a_returned_function_fits_its_interface() {
    let folder = Folder::new();
    folder.write("p.c4", format!("{FUNCTIONS} def main() -> int {{ return 0; }}"));
    folder.run(jc(["p.c4"])).success();
    let body = "Main$IntToBool test = Main.above(5); System.out.print(test.call(5) + \" \" + Main.holds(test, 6));";
    folder.write(
        "Use.java",
        format!("class Use {{ public static void main(String[] a) {{ {body} }} }}"),
    );
    folder.run(javac(["Use.java"])).success();
    assert_eq!(folder.run(java(["Use"])).success(), "false true");
}
