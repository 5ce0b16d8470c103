//! Java's own tools, on what jc writes.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use crate::support::{Folder, java, javac, jc};

const AREA: &str = "def area(int w, int h) -> int {\n  var int total = w * h;\n  return total;\n}\n\
                    def main() -> int { return area(6, 7); }\n";

#[test]
fn a_jar_runs_and_is_reproducible() {
    let class = format!("demo.{}", "LongName".repeat(12));
    let jars = [Folder::new(), Folder::new()].map(|folder| {
        let source = folder.write(
            "area.c4",
            format!("extern def abs(int n) -> int;\n{}", AREA.replace("w * h", "abs(-w * h)")),
        );
        let mut command = jc(["--jar", "out/area.jar", "--main-class", &class]);
        command.arg(source);
        folder.run(command).success();
        let ran = folder.run(java(["-jar", "out/area.jar"]));
        assert_eq!((ran.status, &*ran.errors), (42, ""));
        std::fs::read(folder.path().join("out/area.jar")).expect("a jar")
    });
    assert!(jars[0] == jars[1]);
}

#[test]
fn programs_share_a_folder_under_their_own_names() {
    let folder = Folder::new();
    let names = ["demo.Area", "demo.Other", "Runtime", "String", "jc.Obj"];
    for name in names {
        let program = format!("function F() {{ this.name = \"{name}\"; }} print(new F().name);");
        folder.run(jc(["--lang", "footle", "-e", &program, "--main-class", name])).success();
    }
    assert!(folder.path().join("demo/Area.class").is_file());
    names.into_iter().for_each(|name| assert_eq!(folder.run(java([name])).success(), name));
}

#[test]
fn a_main_class_has_any_name_that_java_can_run() {
    let folder = Folder::new();
    let compile = |name: &str| {
        folder.run(jc(["--lang", "calc", "-e", "6 * 7", &format!("--main-class={name}")]))
    };
    for name in ["boolean", "01_loop", "my-app", "week 1.class", "javax.mine.X", "sun.Rise", "java"]
    {
        compile(name).success();
        assert_eq!(folder.run(java([name])).success(), "42\n", "{name}");
    }
    let malformed = ["", "a..b", "a.", "../Up", "a/b", "a;b", "a:b", "a\nb", "-a", "@a", " a"];
    let the_jdks = ["java.X", "java.mine.X", "javax.swing.X", "sun.misc.X", "org.w3c.dom.X"];
    for name in [&malformed[..], &the_jdks].concat() {
        let ran = compile(name);
        assert!(ran.status == 2 && ran.errors.contains("--main-class"), "{name}: {ran:#?}");
    }
}

#[test]
fn flight_recorder_gets_to_write_its_file() {
    for status in [0, 3] {
        let folder = Folder::new();
        folder.run(jc(["--lang", "mini", "-e", &format!("return {status};")])).success();
        let ran = folder.run(java(["-XX:StartFlightRecording=filename=run.jfr", "Main"]));
        assert_eq!(ran.status, status, "{ran:#?}");
        let recording = std::fs::read(folder.path().join("run.jfr")).expect("a recording");
        assert!(recording.starts_with(b"FLR\0"), "{} bytes", recording.len());
    }
}

#[test]
fn java_calls_c4_and_mini() {
    let folder = Folder::new();
    folder.write("area.c4", AREA);
    folder.write("text.mini", "string label(string s, double d, bool b) { print b; return s + d; } int main() { return 0; }");
    folder.write(
        "Caller.java",
        "class Caller { public static void main(String[] arguments) {
            System.out.println(demo.Area.area(2, 3));
            System.out.println(Text.label(\"x=\", 0.5, true));
        } }",
    );
    folder.run(jc(["area.c4", "--main-class", "demo.Area"])).success();
    folder.run(jc(["text.mini", "--main-class", "Text"])).success();
    folder.run(javac(["Caller.java"])).success();
    assert_eq!(folder.run(java(["Caller"])).success(), "6\ntrue\nx=0.5\n");
}

#[test]
fn jdb_stops_at_a_line_and_prints_a_local() {
    let folder = Folder::new();
    folder.write("area.c4", AREA);
    folder.run(jc(["area.c4"])).success();
    let mut jdb = Command::new("jdb");
    let mut jdb = jdb
        .arg("Main")
        .current_dir(folder.path())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("jdb is on the PATH");
    let (mut commands, mut replies) =
        (jdb.stdin.take().expect("a pipe"), jdb.stdout.take().expect("a pipe"));
    // Once the program is running, jdb takes no command until it has stopped.
    let mut ask = |command: &str, last_words: &[&str]| {
        writeln!(commands, "{command}").expect("jdb listens");
        let mut reply = String::new();
        while !last_words.iter().any(|words| reply.ends_with(words)) {
            let mut byte = [0];
            replies.read_exact(&mut byte).unwrap_or_else(|_| panic!("jdb ended after {reply}"));
            reply.push(byte[0].into());
        }
        reply
    };
    assert!(ask("stop at Main:3\nrun", &["program[1] ", "exited"]).contains("line=3"));
    assert!(ask("print total", &["program[1] "]).contains("total = 42"));
    ask("cont", &["exited"]);
    jdb.wait().expect("jdb ends");
}

#[test]
fn disasm_shows_bytecode_under_its_source() {
    let folder = Folder::new();
    folder.write("area.c4", AREA);
    let listing = folder.run(jc(["disasm", "area.c4"])).success();
    insta::assert_snapshot!(listing);
    folder.run(jc(["area.c4"])).success();
    assert_eq!(folder.run(jc(["disasm", "Main.class"])).success(), listing);
}

#[test]
fn disasm_agrees_with_javap_on_a_class_of_javacs() {
    let folder = Folder::new();
    folder.write(
        "Sample.java",
        "class Sample {
            long total;
            String run(int n, long[] longs, float f) {
                switch (n) { case 1: n += 1000; case 2: n = -1; case 3: break; }
                switch (n) { case 1: return null; case 1000000: f *= 2.5f; }
                try { total = longs[n]++ + 12345678901L; } finally { new int[2][3].clone(); }
                Runnable task = () -> total++;
                task.run();
                return task == null ? \"\" : \"n\" + n;
            }
        }",
    );
    folder.run(javac(["-g", "Sample.java"])).success();
    let mut javap = Command::new("javap");
    javap.args(["-c", "-p", "Sample.class"]);
    let [ours, theirs] =
        [jc(["disasm", "Sample.class"]), javap].map(|command| folder.run(command).success());
    let instructions = |listing: &str| -> Vec<(u32, String)> {
        let instruction = |line: &str| {
            let (offset, rest) = line.trim().split_once(": ")?;
            let mnemonic =
                rest.split(' ').next().filter(|word| word.starts_with(char::is_alphabetic))?;
            Some((offset.parse().ok()?, mnemonic.to_owned()))
        };
        listing.lines().filter_map(instruction).collect()
    };
    assert!(instructions(&ours).len() > 50 && ours.contains("8 | task.run();"), "{ours}");
    assert_eq!(instructions(&ours), instructions(&theirs));

    let class = std::fs::read(folder.path().join("Sample.class")).expect("a class file");
    for length in [0, 9, 100, class.len() - 1] {
        folder.write("Cut.class", &class[..length]);
        assert_eq!(folder.run(jc(["disasm", "Cut.class"])).status, 2, "{length}");
    }
}
