//! What surrounds a message or a file: terminals, links, modes, encodings and large programs.

use serde_json::Value;

use crate::support::{Folder, jc, run};

/// All that Unicode calls `Bidi_Control`.
const BIDI: &str = "\u{61c}\u{200e}\u{200f}\u{202a}\u{202b}\u{202c}\u{202d}\u{202e}\u{2066}\u{2067}\u{2068}\u{2069}";

#[test]
fn no_bidirectional_control_reaches_the_terminal() {
    let mini = format!("// {BIDI}\nprint \"{BIDI}\";");
    let footle = format!("print(\"{BIDI}\");");
    let name = format!("<VarName>a{BIDI}</VarName>");
    let xml = format!(
        "<Program><VarBind>{name}<LitInt>1</LitInt><FieldRef><Varref>a{BIDI}</Varref>\
         <FieldRefName>f{BIDI}</FieldRefName></FieldRef></VarBind></Program>"
    );
    let (wrong, odd_name) = (format!("print 1 {BIDI};"), format!("{BIDI}.mini"));
    let mut commands = vec![
        vec!["check", "--lang", "mini", "-e", &wrong],
        vec!["check", "--lang", "mini", "-e", &wrong, "--message-format", "json"],
        vec!["tokens", "--lang", "mini", "-e", &wrong],
        vec!["check", &odd_name],
        vec!["check", "--lang", BIDI, "-"],
        vec!["--main-class", BIDI, "a.c4"],
        vec!["run", "a.c4", BIDI],
        vec![BIDI, "a.c4"],
    ];
    for (language, program) in [("mini", &mini), ("footle", &footle), ("footle-xml", &xml)] {
        for view in ["tokens", "index", "parse", "ir", "disasm"] {
            commands.push(vec![view, "--lang", language, "-e", program]);
        }
        commands.push(vec!["parse", "--format", "dot", "--lang", language, "-e", program]);
    }
    for arguments in commands {
        let ran = run(&mut jc(&arguments), "");
        let shown = ran.output + &ran.errors;
        assert!(
            !shown.is_empty() && !shown.contains(|c| BIDI.contains(c)),
            "{arguments:?}: {shown:?}"
        );
    }
}

#[test]
fn escaping_loses_nothing_in_xml_or_json() {
    let xml = run(&mut jc(["parse", "--lang", "footle", "-"]), format!("print(\"{BIDI}\");"));
    let ran = run(&mut jc(["interpret", "--lang", "footle-xml", "-"]), xml.success());
    assert_eq!(ran.success(), BIDI);

    let (folder, name) = (Folder::new(), format!("a{BIDI}\u{85}.calc"));
    folder.write(&name, "1 +");
    let ran = folder.run(jc(["check", "--message-format", "json", &name]));
    let message: Value = serde_json::from_str(&ran.errors).expect("one object");
    assert_eq!(message["file"], name);
}

#[test]
fn the_choice_of_colour_holds_for_a_wrong_command_line_and_for_help() {
    let is_coloured = |arguments: &[&str], forced: &str| {
        let ran = run(jc(arguments).env("CLICOLOR_FORCE", forced).env_remove("NO_COLOR"), "");
        (ran.output + &ran.errors).contains('\x1b')
    };
    assert!(is_coloured(&["--nonsense"], "1"));
    assert!(is_coloured(&["--nonsense", "--color", "always"], ""));
    for arguments in [
        &["--color", "never", "--nonsense"][..],
        &["check", "--lang", "cobol", "--color=never"],
        &["run", "a.c4", "b.c4", "--color", "never"],
        &["--color", "never", "--help"],
    ] {
        assert!(!is_coloured(arguments, "1"), "{arguments:?}");
    }
}

#[cfg(unix)]
#[test]
fn output_goes_through_links_and_keeps_its_mode() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::new();
    let path = |name: &str| folder.path().join(name);
    let compile = |flags: &[&str]| folder.run(jc([flags, &["one.calc"]].concat()));
    folder.write("one.calc", "1");
    fs::create_dir(path("store")).expect("a folder");
    for (link, flags, magic) in
        [("one.jar", &["--jar", "one.jar"][..], &b"PK"[..]), ("Main.class", &[], b"\xca\xfe")]
    {
        // The link leads through another, to a file that is not there yet.
        let target = path("store").join(link);
        symlink("store/next", path(link)).expect("a link");
        symlink(link, path("store/next")).expect("a link");
        compile(flags).success();
        fs::write(&target, "").expect("the target was made");
        fs::set_permissions(&target, fs::Permissions::from_mode(0o750)).expect("a new mode");
        compile(flags).success();
        assert!(path(link).is_symlink() && fs::read(&target).expect("a file").starts_with(magic));
        assert_eq!(fs::metadata(&target).expect("a file").permissions().mode() & 0o777, 0o750);
        fs::remove_file(path("store/next")).expect("the link is still there");
    }
    symlink("one.calc", path("source.jar")).expect("a link");
    symlink("circle.jar", path("circle.jar")).expect("a link");
    assert_eq!(compile(&["--jar", "source.jar"]).status, 2);
    assert_eq!(compile(&["--jar", "circle.jar"]).status, 2);
    assert_eq!(fs::read(path("one.calc")).expect("the source"), b"1");
}

#[test]
fn any_valid_prolog_is_read() {
    let interpret = |prolog: &str, text: &str| {
        let call = format!("<Varref>print</Varref><LitStr>{text}</LitStr>");
        let document = format!("{prolog}<Program><Application>{call}</Application></Program>");
        run(&mut jc(["interpret", "--lang", "footle-xml", "-"]), document)
    };
    for prolog in [
        "<?xml-model href='encoding.rnc' type='compact'?>",
        "<?xmlish encoding='koi8-r'?><?a > ' <!ENTITY ?>",
        "<!DOCTYPE Program [<!-- no <!ENTITY here, and it's ]> fine -->]>",
        "<!DOCTYPE Program [<?note <!ENTITY a \"]> ?><!---->]><!-->-->",
        "<!DOCTYPE Program SYSTEM '<!ENTITY.dtd'>",
    ] {
        assert_eq!(interpret(prolog, "é").success(), "é", "{prolog}");
    }
    for encoding in ["US-ASCII", "ISO646-US", "IBM437", "x-unheard-of", "UTF-32", "ISO-2022-KR"] {
        let declaration = format!("<?xml version='1.0' encoding='{encoding}'?>");
        assert_eq!(interpret(&declaration, "a~").success(), "a~", "{encoding}");
    }
    let unknown = interpret("<?xml version='1.0' encoding='x-unheard-of'?>", "é");
    assert!(unknown.errors.contains("unknown encoding"), "{unknown:#?}");
    let entity = interpret("<!DOCTYPE Program [<!-- ' --><!ENTITY a 'b'>]>", "&a;");
    assert!(entity.errors.contains("entities declared in a DTD"), "{entity:#?}");
}

#[test]
fn strict_mini_has_no_built_in_functions_to_clash_with() {
    let program = "int readInt() { return 4; } int main() { print readInt(); return 0; }";
    let interpret =
        |flags: &[&str]| run(jc(["interpret", "--lang", "mini", "-"]).args(flags), program);
    assert_eq!(interpret(&["--strict"]).success(), "4\n");
    assert!(interpret(&[]).errors.contains("`readInt` is built in"));
}

/// Recovery has a budget of tokens, which reading the program again for each error would exhaust.
#[test]
fn errors_at_the_end_of_a_long_function_are_all_found() {
    let (right, wrong) = ("  x = x + 1;\n".repeat(30_000), "  x = x + 1\n  x = 2;\n".repeat(40));
    let program = format!("def main() -> int {{\n  var int x = 0;\n{right}{wrong}  return x;\n}}");
    let ran = run(&mut jc(["check", "--lang", "c4", "-"]), program);
    assert_eq!(ran.errors.matches("error: expected `;`").count(), 40);
}
