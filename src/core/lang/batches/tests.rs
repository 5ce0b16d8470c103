//! However a long program is damaged, its batches give the messages that a reading of the whole does.

use fastrand::Rng;

use super::{BATCH_BYTES, MIN_SOURCE_BYTES};
use crate::core::lang::{Language, Settings};
use crate::core::source::{Diagnostic, Source};

const C4: &str = "\
def odd(int n) -> bool;
def inc(int& n) -> int& { n = n + 1; return n; }
def even(int n) -> bool { return n == 0 || odd(n - 1); }
def adder(int n) -> (int) -> int {
  return def (int x) -> int { return x + n; };
}
def last(int* p, int n) -> int { if (n > 0) { return *(p + n - 1); } }
def odd(int n) -> bool { return n != 0 && even(n - 1); }
def sum(int[] a) -> int {
  var int total = 0;
  while (total < 9) { var int i = inc(total); total = total + a[i]; }
  return total;
}
def sums(int n, bool b) -> int { return b ? sum([n, 2]) : adder(n)(1); }
def main() -> int {
  var int[] a = [1, 2];
  if (even(sums(1, true))) { print(last(&a[0], 2)); } else inc(a[1]);
  return 0;
}
";

const MINI: &str = "\
int n = twice(1);
int twice(int n) { return half(4 * n); }
if (n > 1) { print brace(); } else { int m; m = n; }
int half(int n) { /* } */ return n / 2; }
string brace() { return \"}{\"; }
double mean(double a, double b) {
  if (a < b) { int m = 2; return (a + b) / m; } else {}
}
void show(string s) { printString(s + mean(1, 2)); }
void shows(int k) {
  while (k > 0) { show(brace()); k--; }
}
bool both(bool a, bool b) { return a && b; }
print twice(n);
";

const FOOTLE: &str = "\
var n = 1;
function first() { return n; }
function bump(k) { n = n + k; return later(); }
function later() { return \"}\" == n; }
if (n > 0) { var k = 7; print(k); }
function Point(x) { this.x = x; this.get = get; }
function get() {
  var k = this.x;
  function inner(y) { return k + y; }
  return inner(first());
}
var p = new Point(3);
function swap() { later = first; }
function down(k) { if (k == 0) { return 0; } else { return 1 + down(k - 1); } }
print(bump(p.get()) + down(2));
";

const FOREIGN: [&str; 12] =
    ["@", "\"", "#", "/*", "ad", "sun", "main", "print", "else", "true", "9999999999", ","];

/// The tokens, each with the white space before it.
fn words(language: Language, text: &'static str) -> Vec<(&'static str, &'static str)> {
    let mut end = 0;
    let mut words = Vec::new();
    for (span, _) in language.tokens(&Source::new("", text), Settings::FOR_TESTS).0 {
        words.push((&text[end..span.start as usize], &text[span.range()]));
        end = span.end as usize;
    }
    words
}

/// Leaves out, replaces or adds a few tokens, and pads the text so that it has several batches.
fn damaged(words: &[(&str, &str)], random: &mut Rng) -> String {
    let mut changes = Vec::new();
    for _ in 0..random.usize(1..=3) {
        let other = match random.u8(..4) {
            0 => FOREIGN[random.usize(..FOREIGN.len())],
            _ => words[random.usize(..words.len())].1,
        };
        let position = random.usize(..words.len());
        let choices =
            [String::new(), format!(" {other} "), format!(" {other} {}", words[position].1)];
        changes.push((position, choices[random.usize(..choices.len())].clone()));
    }
    let mut text = String::new();
    for (position, &(space, word)) in words.iter().enumerate() {
        text += space;
        if space.ends_with('\n') && random.u8(..4) > 0 {
            text += &" ".repeat(BATCH_BYTES as usize);
            text += "\n";
        }
        text += changes.iter().find(|change| change.0 == position).map_or(word, |change| &change.1);
    }
    let missing = MIN_SOURCE_BYTES.saturating_sub(text.len());
    text + "\n" + &" ".repeat(missing)
}

/// Whether the batches gave the messages, with no reading of the whole.
fn agrees(language: Language, text: String, settings: Settings) -> bool {
    let source = Source::new("", text);
    let errors = language.in_batches(&source, settings, &mut |batches| {
        (0..batches.count).for_each(|batch| _ = (batches.lower)(batch));
    });
    let Some(errors) = errors else { return false };
    let shown = |all: &[Diagnostic]| all.iter().map(|one| one.to_json(&source)).collect::<Vec<_>>();
    let brief = || source.text().lines().map(str::trim_end).collect::<Vec<_>>().join("\n");
    assert_eq!(shown(&errors), shown(&language.lower(&source, settings).1), "{}", brief());
    true
}

#[test]
fn damaged_programs_get_the_messages_of_the_whole() {
    let cases: usize =
        std::env::var("JC_RANDOM_COUNT").map_or(300, |count| count.parse().expect("a number"));
    let mut random = Rng::with_seed(12);
    for (language, text) in [(Language::C4, C4), (Language::Mini, MINI), (Language::Footle, FOOTLE)]
    {
        let words = words(language, text);
        let mut served = 0;
        for case in 0..cases {
            let settings = Settings { strict: case % 10 == 0, ..Settings::FOR_TESTS };
            served += usize::from(agrees(language, damaged(&words, &mut random), settings));
        }
        assert!(served > cases / 4, "{language:?}: the batches served only {served}");
    }
}

/// Enough calls of `f` for many batches. The last has a mistake of its own if `argument` is one.
fn callers(first: &str, caller: &str, argument: &str, last: &str) -> String {
    let mut text = format!("{first} {{ return a; }}\n");
    for number in 0..200 {
        let argument = if number == 199 { argument } else { "a" };
        text += &caller.replace('#', &number.to_string());
        text += &format!(" {{ return f({argument}, 1); }}\n{}\n", " ".repeat(1500));
    }
    text + last
}

#[test]
fn one_mistake_takes_no_reading_of_the_whole() {
    for (language, header, caller, last) in [
        (
            Language::C4,
            "def f(int a#int b) -> int",
            "def g#(int a) -> int",
            "def main() -> int { return 0; }",
        ),
        (Language::Mini, "int f(int a#int b)", "int g#(int a)", "print 1;"),
        (Language::Footle, "function f(a#b)", "function g#(a)", "print(1);"),
    ] {
        let in_header = [" ", " + "].map(|comma| (comma, "a"));
        let wrong_value = if language == Language::Footle { "print" } else { "true" };
        let in_body = ["a +", "a a", "aa", "g1a", wrong_value].map(|argument| (", ", argument));
        for (comma, argument) in in_header.into_iter().chain(in_body) {
            let text = callers(&header.replace('#', comma), caller, argument, last);
            assert!(
                agrees(language, text, Settings::FOR_TESTS),
                "{language:?}: {comma} {argument}"
            );
        }
    }
}

#[test]
fn advice_does_not_join_statements_that_lie_far_apart() {
    let text = callers("if (true) print 1;\nint f(int a, int b)", "int g#(int a)", "a", "else {}");
    assert!(agrees(Language::Mini, text, Settings::FOR_TESTS));
}

#[test]
fn a_huge_program_gets_only_its_first_syntax_error() {
    let function = |number| format!("void f{number}() {{ {} }}\n", "1;".repeat(10_000));
    let functions: String = (0..101).map(function).collect();
    let text = format!("void a() {{ print; }}\n{functions}void b() {{ print; }} a();");
    assert!(agrees(Language::Mini, text, Settings::FOR_TESTS));
}
