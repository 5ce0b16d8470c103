//! What the tokens alone tell about the uses of each name, in a program that is read in batches.
//!
//! A batch must know what the others do with a top-level function: if none assigns it, it can be
//! called directly, and if all only call it, it needs no closure. The tokens on either side of a
//! name tell that. A local variable of the same name counts too, which costs only speed.
//!
//! ```text
//! f(x);  new F(x);  g = h;  o.size     ⇒    f is called, F constructs, g is assigned,
//!                                           h and x are values, and size is field 1
//! ```

use logos::Logos;
use rustc_hash::FxHashMap;

use super::lexer::Token;
use crate::core::lang::batches::MAX_NAME_BYTES;

const CONSTRUCTOR: &str = "constructor";

/// The most demanding use of a name.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Demand {
    #[default]
    Called,
    Constructs,
    Value,
    Assigned,
}

#[derive(Default)]
pub struct Census<'a> {
    pub tokens: usize,
    /// Some code names the field `constructor`, or uses `instanceof`.
    pub looks_at_constructors: bool,
    demands: FxHashMap<&'a str, Demand>,
    field_numbers: FxHashMap<&'a str, u32>,
}

impl<'a> Census<'a> {
    /// Gives `None` at a token that is wrong, or too long for batches.
    pub fn of(text: &'a str) -> Option<Self> {
        let mut census = Self::default();
        census.field_numbers.insert(CONSTRUCTOR, 0);
        let mut lexer = Token::lexer(text);
        let mut previous = Token::Semicolon;
        // The latest token if it is a name, and the one before it.
        let mut waiting = None;
        while let Some(token) = lexer.next() {
            let token = token.ok()?;
            if let Some((before, name)) = waiting.take() {
                census.note(before, name, token);
            }
            if token == Token::Name {
                (lexer.slice().len() <= MAX_NAME_BYTES).then_some(())?;
                waiting = Some((previous, lexer.slice()));
            }
            previous = token;
            census.tokens += 1;
        }
        Some(census)
    }

    fn note(&mut self, before: Token, name: &'a str, after: Token) {
        let demand = match (before, after) {
            (Token::Dot, _) => return self.note_field(name),
            (Token::Function | Token::Var, _) => return,
            (_, Token::Assign) => Demand::Assigned,
            (Token::New, _) => Demand::Constructs,
            (_, Token::LeftParenthesis) => {
                self.looks_at_constructors |= name == "instanceof";
                return;
            }
            _ => Demand::Value,
        };
        let known = self.demands.entry(name).or_default();
        *known = demand.max(*known);
    }

    fn note_field(&mut self, name: &'a str) {
        let next = self.field_numbers.len() as u32;
        self.field_numbers.entry(name).or_insert(next);
        self.looks_at_constructors |= name == CONSTRUCTOR;
    }

    pub fn demand(&self, name: &str) -> Demand {
        self.demands.get(name).copied().unwrap_or_default()
    }

    pub fn field_number(&self, name: &str) -> u32 {
        self.field_numbers[name]
    }
}
