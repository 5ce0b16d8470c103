//! A transcript is commands, each with what the release answered. `docs/testing.md` has the format.

use serde_json::Value;

use crate::support::Run;

/// A command and its answer.
#[derive(Default)]
pub struct Step {
    /// The comments and blank lines before it.
    preamble: String,
    pub command: String,
    /// If there are any, the output may change as long as it has these words.
    words: Vec<String>,
    output: String,
    errors: String,
    status: i32,
}

/// Follows a last line that has no line end.
const UNENDED: &str = "\\";

pub fn read(text: &str) -> Vec<Step> {
    let mut steps: Vec<Step> = Vec::new();
    let mut preamble = String::new();
    for line in text.lines() {
        if line.is_empty() || line.starts_with('#') {
            preamble += &format!("{line}\n");
            continue;
        }
        let (mark, rest) = line.split_once(' ').unwrap_or((line, ""));
        if mark == "$" {
            let preamble = std::mem::take(&mut preamble);
            steps.push(Step { preamble, command: rest.to_owned(), ..Step::default() });
            continue;
        }
        let step = steps.last_mut().expect("a command comes first");
        match mark {
            "~" => step.words.extend(rest.split(' ').map(str::to_owned)),
            "|" => step.output += &format!("{rest}\n"),
            UNENDED => assert_eq!(step.output.pop(), Some('\n')),
            "!" => step.errors += &format!("{rest}\n"),
            "?" => step.status = rest.parse().expect("a status"),
            _ => panic!("no transcript has a line such as {line:?}"),
        }
    }
    steps
}

pub fn write(steps: &[Step]) -> String {
    let marked = |mark: &str, text: &str| -> String {
        let mark_line =
            |line: &str| format!("{mark}{}{line}\n", if line.is_empty() { "" } else { " " });
        text.lines().map(mark_line).collect()
    };
    let mut text = String::new();
    for step in steps {
        text += &format!("{}$ {}\n", step.preamble, step.command);
        text += &marked("~", &step.words.join(" "));
        text += &marked("|", &step.output);
        if !step.output.is_empty() && !step.output.ends_with('\n') {
            text += &format!("{UNENDED}\n");
        }
        text += &marked("!", &step.errors);
        if step.status != 0 {
            text += &format!("? {}\n", step.status);
        }
    }
    text
}

impl Step {
    pub fn record(&mut self, ran: &Run) {
        self.output = if self.words.is_empty() { ran.output.clone() } else { String::new() };
        self.errors = without_wording(&ran.errors);
        self.status = ran.status;
    }

    pub fn check(&self, ran: &Run) -> Result<(), String> {
        if ran.status == self.status
            && self.accepts_output(&ran.output)
            && self.accepts_errors(&ran.errors)
        {
            return Ok(());
        }
        let recorded = write(std::slice::from_ref(self));
        Err(format!("the release gave\n{}but now it is {ran:#?}", recorded.trim_start()))
    }

    fn accepts_output(&self, output: &str) -> bool {
        if self.command.starts_with("public-methods ") {
            // A class may gain methods.
            self.output.lines().all(|method| output.lines().any(|found| found == method))
        } else if self.words.is_empty() {
            output == self.output
        } else {
            self.words.iter().all(|word| output.contains(word))
        }
    }

    fn accepts_errors(&self, errors: &str) -> bool {
        let errors = without_wording(errors);
        let accepts = |(old, new): (&str, &str)| match (json(old), json(new)) {
            (Some(old), Some(new)) => keeps_fields(&old, &new),
            _ => old == new,
        };
        errors.lines().count() == self.errors.lines().count()
            && self.errors.lines().zip(errors.lines()).all(accepts)
    }
}

fn json(line: &str) -> Option<Value> {
    serde_json::from_str(line).ok().filter(Value::is_object)
}

/// What a script may rely on in standard error: the JSON, and the places of a run-time error.
fn without_wording(errors: &str) -> String {
    if errors.lines().all(|line| json(line).is_some()) {
        return errors.to_owned();
    }
    match errors.split_once(": runtime error: ") {
        Some((place, rest)) => {
            let trace = rest.split_once('\n').map_or("", |(_, trace)| trace);
            format!("{place}: runtime error: ...\n{trace}")
        }
        None => "...\n".to_owned(),
    }
}

/// A message may gain fields, and its words and its advice may change.
fn keeps_fields(old: &Value, new: &Value) -> bool {
    let Some(fields) = old.as_object() else { return old == new };
    fields.iter().all(|(name, old)| match (name.as_str(), new.get(name)) {
        (_, None) => false,
        ("message", Some(new)) => new.is_string(),
        ("notes", Some(new)) => keeps_notes(old, new),
        (_, Some(new)) => keeps_fields(old, new),
    })
}

/// Each note has all its fields, and each other place that was pointed at still is.
fn keeps_notes(old: &Value, new: &Value) -> bool {
    const FIELDS: [&str; 7] =
        ["kind", "message", "line", "column", "end_line", "end_column", "span"];
    let (Some(old), Some(new)) = (old.as_array(), new.as_array()) else { return false };
    let is_whole = |note: &Value| FIELDS.iter().all(|field| note.get(field).is_some());
    let is_kept = |note: &Value| new.iter().any(|other| keeps_fields(note, other));
    new.iter().all(is_whole) && old.iter().filter(|note| note["kind"] == "related").all(is_kept)
}

#[test]
fn a_broken_promise_is_noticed() {
    let step = &read("$ jc\n| 1\n! {\"code\":\"io\",\"message\":\"a\"}\n? 2\n")[0];
    let accepts = |status, output: &str, errors: &str| {
        step.check(&Run { status, output: output.into(), errors: errors.into() }).is_ok()
    };
    let reworded = r#"{"code":"io","message":"b","new":1}"#;
    assert!(accepts(2, "1\n", reworded));
    assert!(!accepts(1, "1\n", reworded));
    assert!(!accepts(2, "1", reworded));
    assert!(!accepts(2, "1\n", ""));
    assert!(!accepts(2, "1\n", r#"{"code":"usage","message":"a"}"#));
    assert!(!accepts(2, "1\n", r#"{"code":"io"}"#));
}
