//! How long `jc lsp` takes from a keystroke to its messages.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::generated::{Generator, footle, mini, plain};
use crate::measure::median;
use crate::report::{Verdict, row, table, time};
use crate::{Bench, Result, tools};

/// The lines of each program, and the seconds that a keystroke may take.
const SIZES: [(usize, f64); 2] = [(1000, 0.010), (10_000, 0.100)];
/// Less than the quickest typist leaves.
const BETWEEN_KEYS: Duration = Duration::from_millis(30);

const KEYSTROKES: usize = 10;
const BURST: usize = 100;

pub fn keystrokes(bench: &Bench) -> Result<Option<Verdict>> {
    if !bench.programs.is_empty() {
        return Ok(None);
    }
    let work = "From a keystroke to its messages";
    let languages: [(&str, Generator); 3] =
        [("c4", plain::c4), ("mini", mini::mini), ("footle", footle::footle)];
    table(
        work,
        &["Language", "Lines", "Correct", "With a syntax error", "Answers to 100 edits at once"],
    );
    let (mut slowest, mut most_answers) = ([0.0_f64; 2], 0);
    for (language, generator) in languages {
        for ((lines, _), slowest) in SIZES.into_iter().zip(&mut slowest) {
            let mut text = Vec::new();
            generator(&mut text, lines / 10)?;
            let mut editor = Editor::open(language, &String::from_utf8(text)?)?;
            let correct = editor.time_key(" ", KEYSTROKES * bench.runs)?;
            let broken = editor.time_key("(", KEYSTROKES * bench.runs)?;
            let answers = editor.answers_to_a_burst()?;
            editor.close()?;
            row(&[
                language,
                &lines.to_string(),
                &time(correct),
                &time(broken),
                &answers.to_string(),
            ]);
            *slowest = slowest.max(correct).max(broken);
            most_answers = most_answers.max(answers);
        }
    }
    println!("\nThese times are within one session of `jc lsp`.");
    let is_within =
        |share: f64| SIZES.iter().zip(slowest).all(|((_, limit), took)| took < limit * share);
    Ok(Some(Verdict {
        work,
        measured: format!("{} at 1,000 lines, {} at 10,000", time(slowest[0]), time(slowest[1])),
        must_reach: (
            "10 ms and 100 ms; one answer to a burst",
            is_within(1.0) && most_answers == 1,
        ),
        aim: ("half of that", is_within(0.5)),
    }))
}

/// A client with one open program, whose cursor is at the start of the middle line.
struct Editor {
    server: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    line: usize,
    version: usize,
}

impl Editor {
    fn open(language: &str, text: &str) -> Result<Self> {
        let mut server =
            tools::jc().arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (input, output) = server.stdin.take().zip(server.stdout.take()).ok_or("no pipes")?;
        let (output, line) = (BufReader::new(output), text.lines().count() / 2);
        let mut editor = Self { server, input, output, line, version: 0 };
        editor.send(&[
            json!({ "id": 1, "method": "initialize", "params": { "capabilities": {} } }),
        ])?;
        editor.receive()?;
        let document =
            json!({ "uri": "file:///a", "languageId": language, "version": 0, "text": text });
        editor.send(&[
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        ])?;
        editor.receive()?;
        Ok(editor)
    }

    /// The median time of typing this key. It is deleted after each.
    fn time_key(&mut self, key: &str, count: usize) -> Result<f64> {
        let mut times = Vec::new();
        for _ in 0..count {
            let (typing, deleting) = (self.edit(0, key), self.edit(1, ""));
            std::thread::sleep(BETWEEN_KEYS);
            let start = Instant::now();
            self.send(&[typing])?;
            let published = self.receive()?;
            times.push(start.elapsed().as_secs_f64());
            let messages = published["params"]["diagnostics"].as_array().ok_or("no messages")?;
            if messages.iter().any(|message| message["severity"] == 1) == (key == " ") {
                return Err(format!("typing `{key}` gives {published}").into());
            }
            self.send(&[deleting])?;
            self.receive()?;
        }
        Ok(median(times))
    }

    fn answers_to_a_burst(&mut self) -> Result<usize> {
        let edits: Vec<Value> = (0..BURST).map(|_| self.edit(0, " ")).collect();
        self.send(&edits)?;
        let mut answers = 1;
        while self.receive()?["params"]["version"] != self.version {
            answers += 1;
        }
        Ok(answers)
    }

    fn close(mut self) -> Result<()> {
        self.send(&[json!({ "method": "exit" })])?;
        self.server.wait()?;
        Ok(())
    }

    /// Replaces this many characters at the cursor.
    fn edit(&mut self, removed: usize, text: &str) -> Value {
        self.version += 1;
        let [start, end] = [0, removed].map(|at| json!({ "line": self.line, "character": at }));
        let changes = json!([{ "range": { "start": start, "end": end }, "text": text }]);
        let document = json!({ "uri": "file:///a", "version": self.version });
        json!({ "method": "textDocument/didChange", "params": { "textDocument": document, "contentChanges": changes } })
    }

    fn send(&mut self, messages: &[Value]) -> Result<()> {
        let frame = |body: String| format!("Content-Length: {}\r\n\r\n{body}", body.len());
        let frames: String = messages.iter().map(Value::to_string).map(frame).collect();
        Ok(self.input.write_all(frames.as_bytes())?)
    }

    fn receive(&mut self) -> Result<Value> {
        let mut header = String::new();
        self.output.read_line(&mut header)?;
        self.output.read_line(&mut header)?;
        let length =
            header.trim().strip_prefix("Content-Length: ").ok_or("the server has ended")?;
        let mut body = vec![0; length.parse()?];
        self.output.read_exact(&mut body)?;
        Ok(serde_json::from_slice(&body)?)
    }
}
