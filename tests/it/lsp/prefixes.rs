//! Types each test program into the server, a character at a time, and asks a question after each.

use std::path::Path;

use fastrand::Rng;
use serde_json::{Value, json};

use super::client::{Client, URI, change, position, request};
use crate::support::{check_all, files_in, root};

const METHODS: [&str; 12] = [
    "codeAction",
    "completion",
    "definition",
    "documentHighlight",
    "documentSymbol",
    "formatting",
    "hover",
    "prepareRename",
    "references",
    "rename",
    "semanticTokens/full",
    "signatureHelp",
];

/// Each range in an answer must run forwards and end within the text, and hold its `selectionRange`.
fn has_sound_ranges(value: &Value, end: &Value) -> bool {
    let order = |place: &Value| (place["line"].as_u64(), place["character"].as_u64());
    match value {
        Value::Array(items) => items.iter().all(|item| has_sound_ranges(item, end)),
        Value::Object(fields) if fields.contains_key("start") => {
            [&value["start"], &value["end"], end].map(order).is_sorted()
        }
        Value::Object(fields) => {
            let whole = &value["range"];
            let is_within = |name: &Value| {
                [&whole["start"], &name["start"], &name["end"], &whole["end"]]
                    .map(order)
                    .is_sorted()
            };
            fields.get("selectionRange").is_none_or(is_within)
                && fields.values().all(|field| has_sound_ranges(field, end))
        }
        _ => true,
    }
}

fn type_in(path: &Path, seed: u64) -> Result<(), String> {
    let text = std::fs::read_to_string(path).expect("a program");
    let extension = path.extension().expect("an extension").to_string_lossy();
    let mut client = Client::with(if extension == "xml" { "footle-xml" } else { &extension }, "");
    let mut rng = Rng::with_seed(seed + text.len() as u64);

    // All is sent at once, which spares both processes a wait for each answer.
    let (mut messages, mut asked, mut places) = (String::new(), Vec::new(), vec![position("", 0)]);
    for (offset, typed) in text.char_indices() {
        let length = offset + typed.len_utf8();
        messages += &change(length, [&places[places.len() - 1]; 2], &text[offset..length]);
        places.push(position(&text, length));
        let place = &places[if rng.bool() { places.len() - 1 } else { rng.usize(..places.len()) }];
        let method = METHODS[rng.usize(..METHODS.len())];
        let parameters = json!({
            "textDocument": { "uri": URI },
            "position": place,
            "range": { "start": place, "end": place },
            "newName": if rng.bool() { "x" } else { "fresh" },
        });
        messages += &request(&format!("textDocument/{method}"), parameters);
        asked.push((method, length, place.clone()));
    }
    client.send(messages);

    for ((method, length, place), end) in asked.into_iter().zip(&places[1..]) {
        let response = client.response();
        let notes = std::mem::take(&mut client.notifications);
        let is_sound =
            |note: &Value| note["params"]["diagnostics"].is_array() && has_sound_ranges(note, end);
        if notes.is_empty() || !notes.iter().all(is_sound) {
            return Err(format!("{}, {length} bytes: the messages are {notes:?}", path.display()));
        }
        let is_refusal = response["error"]["code"] == -32803 && method.ends_with("ename");
        if !is_refusal
            && !response.get("result").is_some_and(|result| has_sound_ranges(result, end))
        {
            return Err(format!(
                "{}, {length} bytes: {method} at {place} gives {response}",
                path.display()
            ));
        }
    }
    Ok(())
}

#[test]
fn every_prefix_of_every_program_is_answered() {
    let seed = std::env::var("JC_RANDOM_SEED").map_or(0, |seed| seed.parse().expect("a number"));
    let folders = ["examples", "tests/programs/c4", "tests/programs/mini", "tests/programs/footle"];
    let extensions = ["c4", "mini", "footle", "xml", "expr", "calc"];
    let paths = folders.map(|folder| files_in(&root().join(folder), &extensions)).concat();
    check_all(&paths, |path| type_in(path, seed));
}
