//! Makes any text safe to show: in a terminal, in JSON or XML, and as a label for Graphviz.

/// Replaces each character that could steer a terminal with a visible one.
pub fn printable(text: &str) -> String {
    const CONTROL_PICTURES: u32 = 0x2400;
    let visible = |c: char| match c {
        '\n' | '\t' => Some(c),
        '\0'..='\x1f' => char::from_u32(CONTROL_PICTURES + c as u32),
        _ if is_hidden(c) => None,
        _ => Some(c),
    };
    text.chars().map(|c| visible(c).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// At most so many characters, and then `…` if there were more.
pub fn cut_short(text: &str, max_characters: usize) -> String {
    match text.char_indices().nth(max_characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// A line of text as it stands between quotes in Graphviz's language.
pub fn for_graphviz(line: &str, max_characters: usize) -> String {
    let visible = printable(&cut_short(line, max_characters)).replace('\n', "␊");
    visible.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// Writes each [hidden](is_hidden) character as `escape` spells its number.
pub fn escape_hidden(text: &str, escape: impl Fn(u32) -> String) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if is_hidden(character) {
            escaped += &escape(character as u32);
        } else {
            escaped.push(character);
        }
    }
    escaped
}

/// DEL, the C1 controls, and all that Unicode calls `Bidi_Control`.
pub fn is_hidden(character: char) -> bool {
    matches!(
        character,
        '\x7f'..='\u{9f}'
            | '\u{61c}'
            | '\u{200e}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2066}'..='\u{2069}'
    )
}
