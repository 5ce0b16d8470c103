//! The command of another implementation, such as `./my-interpreter {}`.

use std::ffi::OsString;
use std::path::Path;

const GAP: &str = "{}";

/// Words that would mean something to a shell.
const OPERATORS: [&str; 9] = ["|", "||", "&&", ";", "<", ">", ">>", "2>&1", "2>/dev/null"];

#[derive(Debug, Clone)]
pub struct Template {
    /// There is at least one.
    words: Vec<String>,
}

impl Template {
    /// Splits the text into words as a shell would, or says what is wrong with it.
    pub fn new(text: &str) -> Result<Self, String> {
        let words = shlex::split(text).ok_or("a quote is not closed")?;
        if words.is_empty() {
            return Err("write a command, such as `./my-interpreter {}`".to_owned());
        }
        let is_bare = |operator: &str| text.split_whitespace().any(|word| word == operator);
        match words.iter().find(|word| OPERATORS.contains(&word.as_str()) && is_bare(word)) {
            None => Ok(Self { words }),
            Some(operator) => Err(format!(
                "`{operator}` needs a shell: put the command in a script, or write \
                 `sh -c '...' {GAP}`, with \"$0\" for the program"
            )),
        }
    }

    /// If not, the program is the command's standard input.
    pub fn takes_a_file(&self) -> bool {
        self.words.iter().any(|word| word.contains(GAP))
    }

    /// The path goes in after the splitting, so nothing in it can add a word.
    pub(super) fn words_for(&self, program: &Path) -> Vec<OsString> {
        let mut words = Vec::new();
        for word in &self.words {
            let pieces: Vec<OsString> = word.split(GAP).map(OsString::from).collect();
            words.push(pieces.join(program.as_os_str()));
        }
        words
    }
}

#[cfg(test)]
mod tests {
    use super::Template;

    #[test]
    fn a_path_is_one_word_whatever_it_holds() {
        let template = Template::new("'my tool' --in={} {} '|'").unwrap();
        let words = template.words_for("a b; {}.c4".as_ref());
        assert_eq!(words, ["my tool", "--in=a b; {}.c4", "a b; {}.c4", "|"]);
    }

    #[test]
    fn what_cannot_work_is_refused() {
        for text in ["", " ", "tool 'open", "parse | interpret", "tool < {}"] {
            assert!(Template::new(text).is_err(), "{text}");
        }
        assert!(!Template::new("sh -c 'parse | interpret'").unwrap().takes_a_file());
    }
}
