//! The levels of C4's and Mini's operators, which are those of C.

use super::phrase::{Level, Phrase};

pub const ASSIGNMENT: Level = 0;
pub const OR: Level = 1;
pub const PRODUCT: Level = BINARY.len() as Level;
pub const UNARY: Level = PRODUCT + 1;

pub const COMPARISONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];

/// From `OR` on, each binds tighter than the one before.
const BINARY: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

pub fn level_of(operator: &str) -> Level {
    OR + BINARY.iter().position(|level| level.contains(&operator)).expect("an operator") as Level
}

pub fn infix(left: Phrase, operator: &str, right: Phrase) -> Phrase {
    left.infix(operator, level_of(operator), right)
}
