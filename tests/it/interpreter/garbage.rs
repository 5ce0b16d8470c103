//! What a program can no longer read takes no memory.

use jc::Ending;

use super::in_little_memory;
use super::library::run_with;

#[track_caller]
fn fits_in_two_megabytes(file: &str, program: &str) {
    let (ending, _) = run_with(file, program, |limits| limits.memory = 2 << 20);
    assert!(matches!(ending, Ending::Exited(0)), "{program}: {ending:?}");
}

/// Each program grows a list at its end, so that whatever holds its head holds all of it.
#[test]
fn nothing_dead_holds_the_head_of_a_list() {
    let prelude = "
        function Node() { this.next = 0; }
        function grow(n) { n.next = new Node(); return n.next; }
        function walk(n) { var i = 0; while (i < 100000) { n = grow(n); i = i + 1; } return 0; }
        function ignore(a, b, c) { return 0; }
        function same(a, b, c, d, e, n) { var x = n; var y = x; return y; }";
    let walk_n = "var i = 0; while (i < 100000) { n = grow(n); i = i + 1; }";
    let many: String = (0..300).map(|k| format!("var v{k} = n; ")).collect();
    for program in [
        format!("var n = new Node(); {walk_n}"),
        format!("var head = new Node(); var n = head; {walk_n}"),
        format!("var n = same(1, 2, 3, 4, 5, new Node()); {walk_n}"),
        format!("var n = new Node(); {many} {walk_n}"),
        format!("var n = 0; if (true) {{ var a = 1; var h = new Node(); n = h; }} {walk_n}"),
        format!("var n = new Node(); while (same(1, 2, 3, 4, 5, n) == 0) {{ }} {walk_n}"),
        format!("var n = new Node(); var h = n; {walk_n} h = 1; print(h);"),
        "walk(new Node());".to_owned(),
        "var f = walk; f = f; f(new Node());".to_owned(),
        "var n = new Node(); n = walk(n); print(n);".to_owned(),
        "function outer(n) { return 1 + walk(n); } outer(new Node());".to_owned(),
        "function go() { walk(this); } var o = new Node(); o.go = go; o.go();".to_owned(),
        "function make(n) { function go() { walk(n); } return go; } (make(new Node()))();"
            .to_owned(),
        "var n = same(1, 2, 3, 4, 5, new Node()); var i = 0;
         while (i < 100000) { n = grow(n); i = i + 1; if (i < 0) { ignore(i, i, i); } }"
            .to_owned(),
    ] {
        fits_in_two_megabytes("a.footle", &format!("{prelude} {program}"));
    }
}

#[test]
fn the_executable_walks_a_list_that_it_has_no_room_for() {
    let program = "function Node() { this.next = 0; }
        function grow(n) { n.next = new Node(); return n.next; }
        var n = new Node(); var i = 0;
        while (i < 5000000) { n = grow(n); i = i + 1; }
        print(i);";
    assert_eq!(in_little_memory("a.footle", program).success(), "5000000");
}

/// There is room for only one of these arrays, and for only two of these strings.
#[test]
fn nothing_dead_holds_an_array_or_a_string() {
    for body in [
        "{ var int x = 0; var int[] a = int[300000]; } var int[] b = int[300000];",
        "var int[] a = int[300000]; a = int[300000];",
        "var int n = len(int[300000]) + len(int[300000]) + len(int[300000]);",
        "again(int[300000]);",
        "while (len([int[1], int[300000]]) == 0) { } var int[] b = int[300000];",
    ] {
        let again = "def again(int[] a) -> int { return len(int[len(a)]); }";
        fits_in_two_megabytes("a.c4", &format!("{again} def main() -> int {{ {body} return 0; }}"));
    }
    let program = r#"
        string big() { string s = ""; int i = 0; while (i++ < 70000) s = s + "0123456789"; return s; }
        void deeper(int n) { { int a = 0; int b = 0; string s = big(); } if (n > 0) deeper(n - 1); else {} }
        deeper(9);"#;
    fits_in_two_megabytes("a.mini", program);
}

#[test]
fn a_string_does_not_keep_what_was_cut_from_it() {
    let program = format!(
        r#"var s = "{}"; var i = 0;
           while (i < 100000) {{ s = subString(stringAppend(s, "{}"), 50, 150); i = i + 1; }}"#,
        "a".repeat(100),
        "b".repeat(50)
    );
    fits_in_two_megabytes("a.footle", &program);
}

#[test]
fn what_only_a_later_round_or_a_rare_branch_reads_is_kept() {
    let program = "
        function Box(value) { this.value = value; }
        function churn() { var i = 0; while (i < 20000) { new Box(i); i = i + 1; } return 0; }
        function add(a, b, c) { return a.value + b + c.value; }
        var rare = new Box(1); var last = new Box(2); var i = 0;
        while (i < 3) {
          print(last.value); last = new Box(i);
          if (i == 7) { rare = 0; }
          churn();
          if (i == 2) { print(rare.value); }
          i = i + 1;
        }
        print(add(new Box(3), churn(), new Box(churn() + 4)));";
    assert_eq!(run_with("a.footle", program, |_| {}).1, "20117");
}
