//! Short, readable programs, as a course's own tests might be.

mod c_like;
mod footle;
mod formulas;

use super::dice::{Dice, Generate};
use super::wrong::Position;
use super::{Purpose, Stage};
use crate::core::lang::Language;

/// So many pieces may be tried for each that is wanted.
const ATTEMPTS_FOR_A_PIECE: usize = 20;

/// A program that is whole at each step of its growth.
pub trait Draft {
    /// Adds a statement, a function or an operator.
    fn grow(&mut self);

    /// The program, perhaps with a fragment of another's in it.
    fn text(&self, insertion: Option<Insertion>) -> String;
}

#[derive(Clone, Copy)]
pub struct Insertion<'a> {
    pub fragment: &'a str,
    pub position: Position,
    /// Any number. It chooses among the places of that kind.
    pub choice: usize,
}

impl Insertion<'_> {
    /// The lines, with the fragment among them if it belongs at this position.
    fn among(insertion: Option<Self>, position: Position, lines: &[String]) -> Vec<String> {
        let mut lines = lines.to_vec();
        if let Some(insertion) = insertion.filter(|insertion| insertion.position == position) {
            lines.insert(insertion.choice % (lines.len() + 1), insertion.fragment.to_owned());
        }
        lines
    }
}

pub fn draft(purpose: Purpose, dice: Dice, size: usize) -> Box<dyn Draft> {
    match purpose.notation() {
        Language::C4 | Language::Mini => {
            grown(c_like::Generator::new(purpose, dice), purpose, size)
        }
        Language::Footle | Language::FootleXml => {
            let is_typed = purpose.stage != Stage::Parse;
            grown(footle::Generator::new(dice, is_typed), purpose, size)
        }
        Language::Expr | Language::Calc => {
            grown(formulas::Generator::new(purpose, dice), purpose, size)
        }
    }
}

fn grown<D: Draft + Generate + Clone + 'static>(
    mut draft: D,
    purpose: Purpose,
    size: usize,
) -> Box<dyn Draft> {
    let mut pieces = 0;
    for _ in 0..size * ATTEMPTS_FOR_A_PIECE {
        let mut larger = draft.clone();
        larger.grow();
        if purpose.expected(&larger.text(None)).is_some() {
            draft = larger;
            pieces += 1;
        } else {
            *draft.dice() = larger.dice().clone();
        }
        if pieces == size {
            break;
        }
    }
    Box::new(draft)
}

/// How deep a statement may nest, after so many others. A small program is flat.
fn depth_after(statements: usize) -> usize {
    if statements < 4 { 1 } else { 2 }
}

/// The nth name of a variable: `a`, `b`, and so on, and then `a1`. The other letters have other jobs.
fn variable_name(number: usize) -> String {
    const LETTERS: &[u8] = b"abcdepqrstuvwxyz";
    let (letter, round) = (char::from(LETTERS[number % LETTERS.len()]), number / LETTERS.len());
    if round == 0 { letter.to_string() } else { format!("{letter}{round}") }
}

/// Mostly below five, so that two are often equal.
fn small_number(dice: &mut Dice) -> usize {
    match dice.within(0..=9) {
        0 => dice.within(10..=99),
        1..=3 => dice.within(5..=9),
        _ => dice.within(0..=4),
    }
}

/// Each has an exact double.
const FRACTIONS: [&str; 7] = ["0.5", "1.0", "1.5", "2.0", "0.25", "3.0", "10.0"];

const WORDS: [&str; 6] = ["\"one\"", "\"two\"", "\"red\"", "\"a b\"", "\"x\"", "\"apple\""];

fn block(statements: &[String]) -> String {
    format!("{{\n{}\n}}", statements.join("\n"))
}
