//! The parser's states, read from the listing that LALRPOP's `emit_report` writes:
//!
//! ```text
//! State 3 {
//!     Sum -> Sum . "+" Product
//!         lookahead "+" Eof
//!     "+" shift and goto 5
//! }
//! ```
//!
//! Its lookaheads are not read. LALRPOP stops working them out at the first conflict, and from
//! there on lists conflicts that do not exist.

use std::collections::HashMap;
use std::io;

use super::grammar::{Grammar, Numbering, Production, ProductionId, Symbol, split_symbols};

pub type StateId = usize;

/// A production of which the first `dot` symbols have been read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub production: ProductionId,
    pub dot: usize,
}

impl Item {
    pub fn rule(self, grammar: &Grammar) -> Symbol {
        grammar.productions[self.production].rule
    }

    pub fn read(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.productions[self.production].symbols[..self.dot]
    }

    pub fn unread(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.productions[self.production].symbols[self.dot..]
    }
}

#[derive(Clone, Default)]
pub struct State {
    pub items: Vec<Item>,
    pub predecessors: Vec<StateId>,
    /// The unfinished items, by their next symbol.
    waiting: HashMap<Symbol, Vec<Item>>,
}

pub struct Automaton {
    pub grammar: Grammar,
    pub states: Vec<State>,
}

impl Automaton {
    pub fn parse(listing: &str) -> io::Result<Self> {
        Self::read(listing).ok_or_else(|| io::Error::other("cannot read LALRPOP's list of states"))
    }

    fn read(listing: &str) -> Option<Self> {
        let mut reader = ItemReader {
            names: Numbering::starting_with(vec!["end of input".to_owned()]),
            productions: Numbering::starting_with(Vec::new()),
        };
        // Most lines recur in many states, and a build script is not optimised.
        let mut known_lines = HashMap::new();
        let mut states = vec![State::default(); state_count(listing)?];
        let mut current = None;
        for line in listing.lines().filter(|line| !line.starts_with("        ")) {
            if let Some(heading) = line.strip_prefix("State ").and_then(|l| l.strip_suffix(" {")) {
                current = Some(heading.parse::<StateId>().ok()?);
            } else if let Some(state) = current {
                if let Some(target) = transition_target(line) {
                    states.get_mut(target)?.predecessors.push(state);
                } else if let Some(item) =
                    *known_lines.entry(line).or_insert_with(|| reader.item(line))
                {
                    states.get_mut(state)?.items.push(item);
                }
            }
        }
        let (names, productions) = (reader.names.values, reader.productions.values);
        let is_unused = |rule: &Symbol| productions.iter().all(|p| !p.symbols.contains(rule));
        let start = productions.iter().map(|production| production.rule).find(is_unused)?;
        let grammar = Grammar::new(names, productions, start);
        for State { items, waiting, .. } in &mut states {
            for &item in items.iter() {
                if let Some(&next) = item.unread(&grammar).first() {
                    waiting.entry(next).or_default().push(item);
                }
            }
        }
        Some(Self { grammar, states })
    }

    /// The items of `state` that are waiting for a `rule`.
    pub fn waiting_for(&self, state: StateId, rule: Symbol) -> impl Iterator<Item = Item> {
        self.states[state].waiting.get(&rule).into_iter().flatten().copied()
    }
}

/// Whether LALRPOP has written the listing to its end.
pub fn is_complete(listing: &str) -> bool {
    let last_heading = |count: usize| format!("\nState {} {{", count.saturating_sub(1));
    listing.ends_with("\n}\n")
        && state_count(listing).is_some_and(|count| listing.contains(&last_heading(count)))
}

fn state_count(listing: &str) -> Option<usize> {
    let line = listing.lines().find_map(|line| line.strip_prefix("Constructed "))?;
    line.strip_suffix(" states")?.parse().ok()
}

fn transition_target(line: &str) -> Option<StateId> {
    let (rest, number) = line.rsplit_once(' ')?;
    number.parse().ok().filter(|_| rest.ends_with(" goto"))
}

struct ItemReader {
    names: Numbering<String>,
    productions: Numbering<Production>,
}

impl ItemReader {
    fn item(&mut self, line: &str) -> Option<Item> {
        let words = split_symbols(line);
        let [rule, "->", body @ ..] = words.as_slice() else { return None };
        let dot = body.iter().position(|&word| word == ".")?;
        let rule = self.names.number((*rule).to_owned());
        let symbols = body.iter().filter(|&&word| word != ".");
        let symbols = symbols.map(|&word| self.names.number(word.to_owned())).collect();
        Some(Item { production: self.productions.number(Production { rule, symbols }), dot })
    }
}
