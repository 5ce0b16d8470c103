//! The build script's reports. Each test runs the real script on a `grammar/` folder of its own.

#![allow(clippy::unwrap_used)]

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use tempfile::TempDir;

const BARE_OPERATORS: &str = include_str!("../examples/grammars/bare_operators.lalrpop");
const TYPE_OR_VARIABLE: &str = include_str!("../examples/grammars/type_or_variable.lalrpop");
const TWO_TOKENS_AHEAD: &str = include_str!("../examples/grammars/two_tokens_ahead.lalrpop");
const TIERS: &str = include_str!("grammars/tiers.lalrpop");
const LAST_OPERAND: &str = include_str!("grammars/last_operand.lalrpop");

const LARGE: &str = include_str!("grammars/large.lalrpop");

/// Leaves 20 of the 100 lines to cargo.
const MAX_REPORT_LINES: usize = 80;

struct Project(TempDir);

impl Project {
    fn with(name: &str, grammar: &str) -> Self {
        let project = Self(TempDir::new().unwrap());
        fs::create_dir(project.0.path().join("grammar")).unwrap();
        project.write(name, grammar);
        project
    }

    fn write(&self, name: &str, grammar: &str) {
        let path = self.0.path().join(format!("grammar/{name}.lalrpop"));
        fs::write(path, with_tokens(grammar)).unwrap();
    }

    /// The report, if the build fails.
    fn build(&self) -> Result<(), String> {
        let folder = self.0.path();
        let mut script = Command::new(env!("JC_BUILD_SCRIPT"));
        let output = script.current_dir(folder).env("OUT_DIR", folder).output().unwrap();
        let stdout = String::from_utf8(output.stdout).unwrap();
        assert!(stdout.starts_with("cargo::rerun-if-changed=grammar\n"));
        assert_eq!(stdout.lines().count(), 2, "cargo shows all of this on failure:\n{stdout}");
        let report = String::from_utf8(output.stderr).unwrap();
        assert!(report.lines().count() <= MAX_REPORT_LINES, "{report}");
        let report = report.replace(folder.to_str().unwrap(), "OUT_DIR");
        if output.status.success() { Ok(()) } else { Err(report) }
    }

    /// The status and the two streams of `jc grammar grammar/NAME.lalrpop`.
    fn jc(&self, name: &str, options: &[&str]) -> (Option<i32>, String, String) {
        let mut jc = Command::new(env!("CARGO_BIN_EXE_jc"));
        jc.args(["grammar", &format!("grammar/{name}.lalrpop")]).args(options);
        let output = jc.current_dir(self.0.path()).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code(), text(output.stdout), text(output.stderr))
    }

    /// The number of states, if LALRPOP makes a parser of this one grammar.
    fn lalrpop(&self, name: &str) -> Option<String> {
        let folder = self.0.path();
        let mut script = Command::new(env!("JC_BUILD_SCRIPT"));
        script.arg(format!("grammar/{name}.lalrpop")).current_dir(folder).env("OUT_DIR", folder);
        let has_parser = script.output().unwrap().status.success();
        let listing = has_parser.then(|| self.output(&format!("{name}.report")))?;
        Some(listing.split_once("Constructed ")?.1.split_once(' ')?.0.to_owned())
    }

    fn output(&self, file: &str) -> String {
        fs::read_to_string(self.0.path().join(file)).unwrap()
    }
}

/// Declares the tokens of a grammar that does not, unless it asks for LALRPOP's lexer.
fn with_tokens(grammar: &str) -> String {
    if grammar.contains("extern") || grammar.contains("match {") {
        return grammar.to_owned();
    }
    let spellings: BTreeSet<_> = grammar.split('"').skip(1).step_by(2).collect();
    let tokens: String =
        spellings.iter().zip(0..).map(|(s, n)| format!("\"{s}\" => T::T{n},")).collect();
    format!(
        "{grammar}\nextern {{ type Location = usize; enum T {{ {tokens} NAME => T::Name }} }}\n"
    )
}

fn report(grammar: &str) -> String {
    Project::with("g", grammar).build().unwrap_err()
}

fn headings(report: &str) -> Vec<&str> {
    report.lines().filter_map(|line| line.strip_prefix("error: ")).collect()
}

/// The source lines that a report points at.
fn blamed<'a>(report: &str, grammar: &'a str) -> Vec<&'a str> {
    let places = report.lines().filter_map(|line| line.strip_prefix("  --> grammar/g.lalrpop:"));
    let numbers =
        places.map(|rest| rest.split([' ', ':']).next().unwrap().parse::<usize>().unwrap());
    numbers.map(|number| grammar.lines().nth(number - 1).unwrap().trim()).collect()
}

/// The rows of the precedence table, with single spaces.
fn precedence(grammar: &str) -> Vec<String> {
    let project = Project::with("g", grammar);
    project.build().unwrap();
    let summary = project.output("g.summary");
    let rows = summary.lines().skip_while(|line| !line.contains("associativity")).skip(1);
    rows.map(|row| row.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn bare_operators_and_a_dangling_else_are_two_causes() {
    let report = report(BARE_OPERATORS);
    let [operators, dangling] = headings(&report)[..] else { panic!("{report}") };
    assert!(operators.ends_with("(25 conflicts)"), "five operators, each before five");
    assert!(dangling.starts_with("dangling \"else\""));
    let blamed = blamed(&report, BARE_OPERATORS);
    assert_eq!(blamed.len(), 7);
    assert!(blamed[..5].iter().all(|line| line.starts_with("Expr \"")));
    assert!(blamed[5..].iter().all(|line| line.starts_with("\"if\"")));
    insta::assert_snapshot!(report);
}

#[test]
fn reduce_reduce_names_both_rules() {
    let report = report(TYPE_OR_VARIABLE);
    assert_eq!(blamed(&report, TYPE_OR_VARIABLE), ["NAME => (),"; 2]);
    insta::assert_snapshot!(report);
}

#[test]
fn too_little_lookahead_is_cured_as_advised() {
    let project = Project::with("g", TWO_TOKENS_AHEAD);
    let report = project.build().unwrap_err();
    assert!(report.contains("`Type` and `Variable` #[inline]"), "{report}");
    insta::assert_snapshot!(report);
    let cured = TWO_TOKENS_AHEAD.replace("\nType", "\n#[inline] Type");
    project.write("g", &cured.replace("\nVariable", "\n#[inline] Variable"));
    assert_eq!(project.build(), Ok(()));
}

#[test]
fn one_slip_in_a_tiered_grammar_is_one_error() {
    let grammar = TIERS.replace("Sum ComparisonOp Sum", "Comparison ComparisonOp Comparison");
    let report = report(&grammar);
    assert_eq!(headings(&report), ["operators without precedence or associativity (2 conflicts)"]);
    assert!(blamed(&report, &grammar)[0].starts_with("Comparison:"), "{report}");
}

#[test]
fn a_loose_operand_is_one_error_although_it_upsets_every_tier() {
    let grammar = TIERS.replace("\"not\" Unary", "\"not\" Expr");
    let report = report(&grammar);
    let [heading] = headings(&report)[..] else { panic!("{report}") };
    assert!(heading.starts_with("operators without precedence"));
    assert!(report.contains("  Unary = \"not\" Expr\n"), "{report}");
}

#[test]
fn states_that_only_lr1_keeps_apart_are_not_blamed() {
    let report = report(
        r#"grammar;
        pub S: () = { Sum => (), "a" E "c" => (), "a" F "d" => (), "b" F "c" => (), "b" E "d" => () };
        E: () = "e" => ();
        F: () = "e" => ();
        Sum: () = { Sum "+" Sum => (), NAME => () };"#,
    );
    assert_eq!(headings(&report), ["operators without precedence or associativity (1 conflict)"]);
}

#[test]
fn lines_are_found_past_comments_and_actions() {
    let grammar = r#"grammar;
        /* S = { NAME }; */
        pub S: bool = {
            "(" <a:S> ")" => { let c = '}'; a < (c == ',') },
            NAME => true, // }, first
            "-" => 1 > 2,
            NAME "!"? => false,
        };"#;
    let report = report(grammar);
    assert_eq!(headings(&report), ["two alternatives of `S` match the same symbols (2 conflicts)"]);
    assert_eq!(blamed(&report, grammar), ["NAME => true, // }, first", r#"NAME "!"? => false,"#]);
}

#[test]
fn an_optional_part_in_a_rule_of_its_own_dangles_too() {
    let report = report(
        r#"grammar;
        pub S: () = { "if" NAME S Else => (), NAME => () };
        Else: () = { => (), "else" S => () };"#,
    );
    assert!(headings(&report)[0].starts_with("dangling \"else\""), "{report}");
}

#[test]
fn a_rule_that_can_be_itself_is_one_error() {
    let grammar = TIERS.replace("\"(\" Expr \")\" => () };", "Expr => () };");
    let report = report(&grammar);
    assert!(headings(&report)[0].contains("can be itself"), "{report}");
    assert_eq!(report.matches("can be itself").count(), 1);
}

#[test]
fn a_slip_that_competes_in_no_conflict_is_found_behind_them() {
    let grammar = TIERS.replace("\"(\" Expr \")\"", "Expr \"!\"");
    let report = report(&grammar);
    assert!(headings(&report)[0].starts_with("one alternative of `Atom`"), "{report}");
    assert!(report.contains("needs `Atom = Expr \"!\"`"), "{report}");
}

#[test]
fn lists_that_run_together_are_blamed_where_they_are_used() {
    let grammar = "grammar;\npub S: () = Row+ => ();\nRow: () = NAME+ => ();";
    let report = report(grammar);
    assert_eq!(
        headings(&report),
        ["it is ambiguous where one `Row` ends and the next begins (1 conflict)"]
    );
    assert_eq!(blamed(&report, grammar), ["pub S: () = Row+ => ();", "Row: () = NAME+ => ();"]);
}

#[test]
fn many_causes_stay_short_and_are_all_in_the_full_report() {
    let choices: String = (0..30).map(|n| format!("A{n}, B{n}, ")).collect();
    let rules: String = (0..30).map(|n| format!("A{n} = \"{n}\";\nB{n} = \"{n}\";\n")).collect();
    let project = Project::with("a", &format!("grammar;\npub S = {{ {choices} }};\n{rules}"));
    project.write("z", BARE_OPERATORS);
    let report = project.build().unwrap_err();
    assert!(report.contains("grammar/a.lalrpop:") && report.contains("grammar/z.lalrpop:"));
    let left_out = 32 - headings(&report).len();
    let ending =
        format!("{left_out} more errors not shown\nfull report: OUT_DIR/grammar-report.txt\n");
    assert!(report.ends_with(&ending), "{report}");
    let full = project.output("grammar-report.txt");
    assert_eq!(headings(&full).len(), 32);
    assert!(full.contains("Ambiguous grammar detected"), "LALRPOP's own words are kept");
}

#[test]
fn other_errors_are_passed_on() {
    let undefined = report("grammar;\npub S: () = Missing => ();");
    assert!(undefined.contains("`Missing`\n  --> grammar/g.lalrpop:2:13\n"), "{undefined}");
    let syntax = report("grammar;\npub S: () = = NAME;");
    assert!(syntax.contains("`=`\n  --> grammar/g.lalrpop:2:13\n"), "{syntax}");
    let private = report("grammar;\nS: () = NAME => ();");
    assert_eq!(headings(&private), ["no public symbols declared in grammar"]);
    insta::assert_snapshot!([undefined, syntax, private].join("\n"));
}

#[test]
fn an_error_is_not_mistaken_for_the_conflict_before_it() {
    let project = Project::with("g", BARE_OPERATORS);
    project.build().unwrap_err();
    project.write("g", &BARE_OPERATORS.replace("\"print\" Expr", "\"print\" Missing"));
    assert!(project.build().unwrap_err().contains("`Missing`"));
}

#[test]
fn the_table_has_every_associativity() {
    let rows = [
        "Assignment = right",
        "Conditional ?: right",
        "Or or n-ary list",
        "And and n-ary list",
        "Comparison < > none",
        "Sum + - left",
        "Product * left",
        "Power ^ right",
        "Unary + - not prefix",
        "Postfix () . [] postfix",
    ];
    assert_eq!(precedence(TIERS), rows);
}

#[test]
fn tiers_over_their_last_operand_appear_once() {
    let rows = [
        "Expr ?: right",
        "Open WRITE prefix",
        "Open = right",
        "Sum + - left",
        "Product * left",
        "Atom ++ prefix",
        "Atom ++ postfix",
    ];
    assert_eq!(precedence(LAST_OPERAND), rows);
}

#[test]
fn a_grammar_without_parentheses_has_a_table() {
    let grammar = r#"grammar;
        pub Sum: () = { Sum "+" Power => (), Power };
        Power: () = { Atom "^" Power => (), Atom };
        Atom: () = NAME => ();"#;
    assert_eq!(precedence(grammar), ["Sum + left", "Power ^ right"]);
}

#[test]
fn only_new_and_changed_grammars_are_written() {
    let project = Project::with("old", TIERS);
    project.build().unwrap();
    let written = || {
        ["old.rs", "old.report", "old.summary"]
            .map(|file| fs::metadata(project.0.path().join(file)).unwrap().modified().unwrap())
    };
    let before = written();
    project.write("new", LAST_OPERAND);
    fs::write(project.0.path().join("grammar/schema.rnc"), "not a grammar").unwrap();
    project.build().unwrap();
    assert_eq!(written(), before);
    assert!(project.output("new.rs").contains("ExprParser"));

    let states = project.output("old.report").matches("\nState ").count() - 1; // "State Table"
    let summary = project.output("old.summary");
    assert!(summary.starts_with(&format!("grammar/old.lalrpop\n  states:    {states}\n")));
    insta::assert_snapshot!(summary);

    project.write("old", &TIERS.replace("Unary \"^\" Power", "Power \"^\" Unary"));
    project.build().unwrap();
    let summary = project.output("old.summary");
    assert!(summary.lines().any(|row| row.contains('^') && row.ends_with("left")), "{summary}");
}

/// The build finds them in LALRPOP's Rust, whose form a new version may change.
#[test]
fn each_language_skips_its_unit_reductions() {
    for language in ["c4", "mini", "footle", "expr", "calc"] {
        let parser = fs::read_to_string(format!("{}/{language}.rs", env!("OUT_DIR"))).unwrap();
        let (_, flags) = parser.split_once("drive_with_shortcuts(&[").expect(language);
        let units = flags.split_once(']').unwrap().0.matches("true").count();
        assert!(units >= 3, "{language} has only {units}");
    }
}

#[test]
fn the_command_prints_what_the_build_does() {
    for grammar in [BARE_OPERATORS, TYPE_OR_VARIABLE, TWO_TOKENS_AHEAD] {
        let project = Project::with("g", grammar);
        let report = project.build().unwrap_err();
        let findings = report.split("full report").next().unwrap().to_owned();
        assert_eq!(project.jc("g", &[]), (Some(1), String::new(), findings));
    }
    let project = Project::with("g", TIERS);
    project.build().unwrap();
    assert_eq!(project.jc("g", &[]), (Some(0), project.output("g.summary"), String::new()));
}

#[test]
fn the_five_languages_have_the_states_that_lalrpop_gives_them() {
    for language in ["c4", "mini", "footle", "expr", "calc"] {
        let read = |ending| {
            fs::read_to_string(format!("{}/{language}.{ending}", env!("OUT_DIR"))).unwrap()
        };
        let states = read("report").matches("\nState ").count() - 1; // "State Table"
        assert!(read("summary").contains(&format!("states:    {states}\n")), "{language}");
    }
}

#[test]
fn a_large_grammar_has_the_states_that_lalrpop_gives_it() {
    // LALRPOP lists one `pub` rule only, and would take long over `Module`.
    let grammar = LARGE.replace("\npub ", "\n").replace("\nExpression:", "\npub Expression:");
    let project = Project::with("g", &grammar);
    let states = project.lalrpop("g").unwrap();
    assert!(states.parse::<usize>().unwrap() > 300);
    assert!(project.jc("g", &[]).1.contains(&format!("states:    {states}\n")));
}

fn random_grammar(random: &mut fastrand::Rng) -> String {
    let symbols =
        ["\"a\"", "\"b\"", "\"c\"", "\"d\"", "\"e\"", "A", "B", "Pair<\"a\", B>", "(A \"b\")"];
    let mut grammar =
        "grammar;\nPair<X, Y>: () = { X Y => (), Y if X != \"a\" => () };\n".to_owned();
    for rule in ["pub S", "A", if random.bool() { "#[inline] B" } else { "B" }] {
        grammar += &format!("{rule}: () = {{ \"f\" => (), ");
        for _ in 0..random.usize(1..3) {
            for _ in 0..random.usize(0..4) {
                grammar += random.choice(symbols).unwrap();
                grammar += random.choice([" ", " ", " ", " ", " ", " ", "? ", "* ", "+ "]).unwrap();
            }
            grammar += "=> (), ";
        }
        grammar += "};\n";
    }
    grammar
}

#[test]
fn random_grammars_get_the_verdict_and_the_states_of_lalrpop() {
    let mut random = fastrand::Rng::with_seed(15);
    let mut verdicts = [0, 0];
    for _ in 0..100 {
        let grammar = random_grammar(&mut random);
        let project = Project::with("g", &grammar);
        let (status, summary, report) = project.jc("g", &[]);
        let states = project.lalrpop("g");
        assert_eq!(status, Some(states.is_none().into()), "{grammar}{report}");
        verdicts[usize::from(states.is_none())] += 1;
        assert!(
            states.is_none_or(|count| summary.contains(&format!("states:    {count}\n"))),
            "{grammar}"
        );
    }
    assert!(verdicts.iter().all(|&count| count > 15), "{verdicts:?}");
}

#[test]
fn a_grammar_that_needs_lr1_gets_one_state_more() {
    let grammar = r#"grammar;
        pub S: () = { "a" E "c" => (), "a" F "d" => (), "b" F "c" => (), "b" E "d" => () };
        E: () = "e" => ();
        F: () = "e" => ();"#;
    let project = Project::with("g", grammar);
    let states = project.lalrpop("g").unwrap();
    assert!(project.jc("g", &[]).1.contains(&format!("states:    {states}, which is 1 more")));
    for (input, rule) in [("a e c", "E"), ("a e d", "F"), ("b e c", "F"), ("b e d", "E")] {
        assert!(project.jc("g", &["--try", input]).1.contains(&format!("reduce {rule} → \"e\"")));
    }
}

#[test]
fn lalrpop_takes_every_cured_grammar() {
    for case in include_str!("grammars/cures.txt").split("\n=== ").skip(1) {
        let (title, rest) = case.split_once('\n').unwrap();
        let grammar = rest.split("\n> ").next().unwrap();
        let project = Project::with("g", &format!("grammar;\nmatch {{ _ }}\n{grammar}"));
        let (status, cured, report) = project.jc("g", &["--cure"]);
        assert_eq!(status, Some(0), "{title}: {report}");
        assert!(project.build().is_err(), "{title}");
        project.write("g", &cured);
        assert_eq!(project.build(), Ok(()), "{title}:\n{cured}");
    }
}

#[test]
fn what_is_no_expression_has_no_table() {
    let lists = r#"grammar;
        pub Value: () = { Field, "(" Values ")" => (), NAME => () };
        Values: () = { Values "," Value => (), Value };
        Field: () = NAME ":" Value => ();"#;
    assert_eq!(precedence(lists), [""; 0]);
    let paths =
        r#"grammar; pub Path: () = { Path "/" NAME => (), Path "." NAME => (), NAME => () };"#;
    assert_eq!(precedence(paths), [""; 0]);
}

#[test]
fn the_table_starts_below_lists_and_labels() {
    let grammar = r#"grammar;
        pub Arguments: () = { Arguments "," Argument => (), Argument };
        Argument: () = { NAME ":" Sum => (), "..." Sum => (), Sum };
        Sum: () = { Sum "+" Atom => (), Sum "as" NAME => (), Atom };
        Atom: () = { NAME => (), "(" Arguments ")" => () };"#;
    assert_eq!(precedence(grammar), ["Sum + as left"]);
}

#[test]
fn keywords_that_serve_as_names_are_no_operators() {
    let grammar = r#"grammar;
        pub Assign: () = { Name "=" Assign => (), Member };
        Member: () = { Member "." Name => (), Member "::" Keyword => (), Atom };
        Atom: () = { Name, "(" Assign ")" => () };
        Name: () = { NAME => (), Keyword };
        Keyword: () = { "get" => (), "set" => () };"#;
    let inlined = grammar
        .replace("Name: ()", "#[inline] Name: ()")
        .replace("Keyword: ()", "#[inline] Keyword: ()");
    for grammar in [grammar, &inlined] {
        assert_eq!(precedence(grammar), ["Assign = right", "Member . :: postfix"]);
    }
}

#[test]
fn the_words_of_one_form_stay_apart() {
    let grammar = r#"grammar;
        pub Expr: () = { "if" Expr "then" Expr "else" Expr => (), "|" NAME "|" Expr => (), Test };
        Test: () = { Atom "not" "in" Atom => (), Atom "in" Atom => (), Atom };
        Atom: () = { NAME => (), "(" Expr ")" => () };"#;
    assert_eq!(precedence(grammar), ["Expr if…then…else |…| prefix", "Test \"not in\" in none"]);
}

#[test]
fn an_operand_may_be_a_token_or_stand_in_a_tail() {
    let grammar = r#"grammar; pub Sum: () = { Sum "+" NAME => (), NAME => () };"#;
    assert_eq!(precedence(grammar), ["Sum + left"]);
    let grammar = r#"grammar;
        pub Sum: () = Atom Rest? => ();
        Rest: () = "+" Atom Rest? => ();
        Atom: () = { NAME => (), "(" Sum ")" => () };"#;
    assert_eq!(precedence(grammar), ["Sum + n-ary list"]);
}
