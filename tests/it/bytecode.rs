//! The quality of the class files, with `javac` as the yardstick.

use std::collections::BTreeSet;
use std::process::Command;

use jc::{Language, Options, Source, compile};

use crate::support::classes::{java_methods_called, method_lengths};
use crate::support::{Folder, files_in, javac, root};

/// Bodies of `int f(int a, int b, bool c, int[] v)`, which read the same in C4 and Java but for `var`.
const BODIES: [&str; 12] = [
    "while (b != 0) { var int t = a % b; a = b; b = t; } return a;",
    "if (a < b && (c || a == 0)) return 1; else return a > 5 ? -1 : 100000;",
    "var int s = 0; var int i = 0; while (i < a) { s = s + v[i] * 3; i = i + 1; } return s;",
    "while (true) { if (c) break; a = a - 1; if (a > b) continue; b = b + 200; } return b;",
    "while (a < b) { if (c) { a = a * 2; } else { return 0; } } return a;",
    "c = !(a < b) == c; c = !c; c = a < b || b > 7; return c ? a : b;",
    "a = b = v[a] = 2 + 3 * 4; return -a + ~b;",
    "if (c) { if (a > 0) a = 1; else a = 2; } else { if (b > 0) b = 1; } return a ^ b << 2;",
    "if (false) a = 1; while (false && c) a = 2; if (true || c) b = 2; return 1 < 2 ? a : b;",
    "if (c ? a < b : b < a) return 1; if (c && true) return 2; return 0;",
    "if (c) { } else { a = 1; } while (a > 0) { a = a - 1; if (c) { continue; } } return a;",
    "var bool d = c ? false : a == b; while (!d) { while (c) { c = a > b; } d = true; } return v[0];",
];

fn classes(name: &str, text: &str, language: Language) -> Vec<Vec<u8>> {
    let compiled = compile(&Source::new(name, text), &Options::new(language));
    compiled
        .map_or(Vec::new(), |compiled| compiled.files.into_iter().map(|file| file.bytes).collect())
}

#[test]
fn no_function_is_longer_than_javacs() {
    let (mut c4, mut java) = (String::new(), String::new());
    for (number, body) in BODIES.iter().enumerate() {
        c4 += &format!("def f{number}(int a, int b, bool c, int[] v) -> int {{ {body} }}\n");
        let body = body.replace("var ", "").replace("bool", "boolean");
        java += &format!("static int f{number}(int a, int b, boolean c, int[] v) {{ {body} }}\n");
    }
    let folder = Folder::new();
    folder.write("Twin.java", format!("class Twin {{ {java} }}"));
    folder.run(javac(["Twin.java"])).success();
    let theirs = method_lengths(&std::fs::read(folder.path().join("Twin.class")).expect("a class"));
    let main = classes("twin.c4", &(c4 + "def main() -> int { return 0; }"), Language::C4).pop();
    let ours = method_lengths(&main.expect("the program compiles"));
    for (number, body) in BODIES.iter().enumerate() {
        let name = format!("f{number}");
        assert!(
            ours[&name] <= theirs[&name],
            "{} against {} bytes: {body}",
            ours[&name],
            theirs[&name]
        );
    }
}

#[test]
fn arrays_references_and_function_values_cost_no_wrapper() {
    let program = "def twice((int) -> int f, int& x) -> int { return x = f(f(x)); }
        def main() -> int { var int[] a = int[3]; var int n = 1;
            return twice(def (int x) -> int { return x + a[n]; }, n); }";
    let compiled = compile(&Source::new("plain.c4", program), &Options::new(Language::C4))
        .expect("it compiles");
    assert!(compiled.files.iter().all(|file| !file.path.contains("Pointer")));
    for file in compiled
        .files
        .iter()
        .filter(|file| file.path == "Main.class" || file.path.contains("Closure"))
    {
        assert_eq!(java_methods_called(&file.bytes), BTreeSet::new(), "{}", file.path);
    }
}

/// The support classes are compiled for Java 8. For the generated ones, `javac` compiles the same
/// calls for Java 8, and must arrive at the same methods.
#[test]
fn generated_code_calls_only_what_java_8_has() {
    let formula =
        "abs(x)+sqrt(x)+exp(x)+log(x)+sin(x)+cos(x)+tan(x)+floor(x)+ceil(x)+min(x,1)+max(x,1)+x^2";
    let mut all = classes("all.expr", formula, Language::Expr);
    for (extension, language) in
        [("c4", Language::C4), ("mini", Language::Mini), ("footle", Language::Footle)]
    {
        for path in files_in(&root().join("tests/programs").join(extension), &[extension]) {
            all.extend(classes(
                "test",
                &std::fs::read_to_string(path).expect("a program"),
                language,
            ));
        }
    }
    let mut called: BTreeSet<_> = all.iter().flat_map(|class| java_methods_called(class)).collect();
    for support in files_in(&root().join("src/core/runtime/classes"), &["class"]) {
        let known = java_methods_called(&std::fs::read(support).expect("a class"));
        called.retain(|method| !known.contains(method));
    }
    assert!(called.len() > 5);

    let statement = |(class, name, descriptor): &(String, String, String)| {
        let parameters = descriptor[1..].split(')').next().unwrap_or_default();
        let arguments: Vec<String> = parameters.chars().map(String::from).collect();
        let (class, is_static) =
            (class.replace('/', "."), class.ends_with("Math") || name == "valueOf");
        let receiver = if is_static { class } else { format!("(({class}) null)") };
        format!("{receiver}.{name}({});", arguments.join(", "))
    };
    let calls: String = called.iter().map(statement).collect();
    let folder = Folder::new();
    folder.write(
        "Calls.java",
        format!(
            "class Calls {{ void all(boolean Z, char C, int I, long J, double D) {{ {calls} }} }}"
        ),
    );
    folder.run(javac(["Calls.java"])).success();
    let resolved =
        java_methods_called(&std::fs::read(folder.path().join("Calls.class")).expect("a class"));
    assert!(called.is_subset(&resolved), "{called:?}");
}

#[test]
fn the_support_classes_are_not_stale() {
    let runtime = root().join("src/core/runtime");
    let recorded =
        std::fs::read_to_string(runtime.join("classes/sources.cksum")).expect("the sums");
    let sources = files_in(&runtime.join("java"), &["java"]);
    let names = sources.iter().filter_map(|path| path.strip_prefix(&runtime).ok());
    let sums =
        crate::support::run(Command::new("cksum").args(names).current_dir(&runtime), "").success();
    let [now, then] = [&sums, &recorded].map(|text| text.lines().collect::<BTreeSet<_>>());
    assert_eq!(now, then, "run scripts/build-runtime");
}
