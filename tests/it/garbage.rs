//! On the JVM, nothing that a program has finished with stays alive. Each program here makes an
//! object that fills most of the heap, drops it, and makes another.

use crate::support::{Folder, java, jc};

#[track_caller]
fn fits_in_the_heap(file: &str, program: &str) {
    for flag in ["-O1", "-O0", "--split-at=40"] {
        let folder = Folder::new();
        folder.write(file, program);
        folder.run(jc([flag, file])).success();
        // Compiled code knows which locals are dead. HotSpot's interpreter does not.
        let ran = folder.run(java(["-Xmx64m", "-XX:+UseSerialGC", "-Xmn4m", "Main"]));
        assert_eq!((ran.status, &*ran.errors), (0, ""), "{flag}");
    }
}

#[test]
fn blocks_and_rounds_of_loops() {
    fits_in_the_heap(
        "blocks.c4",
        "def big() -> int[] { return int[10000000]; }
        def main() -> int {
          { var int pad = 0; var int[] a = big(); }
          big();
          var int i = 0;
          while (true) { var int[] a = big(); i = i + 1; if (i == 2) continue; if (i == 3) break; }
          big();
          return 0;
        }",
    );
}

#[test]
fn the_compilers_own_temporaries() {
    fits_in_the_heap(
        "temporaries.c4",
        "def big() -> int[] { return int[10000000]; }
        def first(int[] a, int unused) -> int { return a[0]; }
        def replace(int[] a) -> int { def () -> int { a = [0]; return 0; }(); return len(big()); }
        def main() -> int {
          first(big())(0);
          big();
          var int[][] rows = int[1][10000000];
          rows = [[0]];
          big();
          var int* p = &big()[0] + 1;
          p = null;
          replace(big());
          return 0;
        }",
    );
}

#[test]
fn receivers_new_objects_and_closures_of_finished_blocks() {
    fits_in_the_heap(
        "objects.footle",
        "function Big() {
          var text = \"0123456789\"; var i = 0;
          while (i < 21) { text = stringAppend(text, text); i = i + 1; }
          this.text = subString(text, 1, stringLength(text));
          this.size = size;
        }
        function size() { return stringLength(this.text); }
        var held = new Big(); held.size(); held = 0;
        if (true) { var inner = new Big(); function peek() { return inner.size(); } peek(); }
        new Big();
        new Big();",
    );
}
