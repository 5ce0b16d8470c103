//! How long `jc lsp` takes from a keystroke to its messages.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::generated::{Generator, footle, mini, plain};
use crate::measure::median;
use crate::report::{row, table, time};
use crate::{Bench, Result, tools};

const LINES: [usize; 2] = [1000, 10_000];
/// Less than the quickest typist leaves.
const BETWEEN_KEYS: Duration = Duration::from_millis(30);

const KEYSTROKES: usize = 10;
const BURST: usize = 100;

pub fn keystrokes(bench: &Bench) -> Result<()> {
    let languages: [(&str, Generator); 3] =
        [("c4", plain::c4), ("mini", mini::mini), ("footle", footle::footle)];
    table(
        "From a keystroke to its messages",
        &["Language", "Lines", "Correct", "With a syntax error", "Answers to 100 edits at once"],
    );
    for (language, generator) in languages {
        for lines in LINES {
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
        }
    }
    println!("\nThese times are within one session of `jc lsp`.");
    Ok(())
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
