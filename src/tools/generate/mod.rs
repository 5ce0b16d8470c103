//! Random programs, for `jc generate` and `jc compare`. A seed gives the same one on every machine.
//!
//! A program grows piece by piece. The generators keep to the types, but need not think about
//! overflow or the order of operands: jc [tries](Purpose::expected) the program after each piece,
//! and takes the piece back if the result is not fit for its purpose.

mod c_precedence;
mod defined;
mod dice;
mod phrase;
mod plain;
mod purpose;
mod rich;
pub mod wrong;

pub use purpose::{Expected, Purpose, Stage};

use crate::core::lang::Language;
use dice::Dice;

/// From this size on, a program that need not be strict comes from the [rich] generators.
const LEAST_RICH_SIZE: usize = 31;

/// A rich program's top-level statement is about as long as so many pieces of a plain one.
const PIECES_IN_A_ROUND: usize = 6;

/// A rich program is tried only as a whole. Most are fit.
const RICH_ATTEMPTS: u64 = 50;

/// A program of about `size` statements or operators, not yet [presented](Purpose::present).
pub fn program(purpose: Purpose, seed: u64, size: usize) -> String {
    if size >= LEAST_RICH_SIZE && !purpose.settings.strict && purpose.stage == Stage::Run {
        let attempt = |number: u64| {
            let dice = Dice::new(seed ^ number << 48);
            rich::program(purpose.notation(), dice, size / PIECES_IN_A_ROUND)
        };
        let mut texts = (0..RICH_ATTEMPTS).map_while(attempt).map(|program| program.text);
        if let Some(text) = texts.find(|text| purpose.expected(text).is_some()) {
            return text;
        }
    }
    plain::draft(purpose, Dice::new(seed), size).text(None)
}

/// A rich program that may end in a run-time error, and its twin in Java if it has one.
pub fn test_of_jc(language: Language, seed: u64) -> Option<(String, Option<String>)> {
    let mut dice = Dice::new(seed).perhaps_rash();
    let rounds = dice.within(4..=9);
    rich::program(language, dice, rounds).map(|program| (program.text, program.twin))
}
