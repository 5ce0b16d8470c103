//! Long programs that use every extension. They are made to test jc itself, and its passes above all.

mod c4;
mod footle;
mod mini;
mod twin;

use super::dice::Dice;
use crate::core::lang::Language;

pub struct Program {
    pub text: String,
    /// The members of a subclass of `tests/it/random/java/Twin.java` that does the same.
    pub twin: Option<String>,
}

/// Each round adds a statement to the top level. A formula has no extensions to speak of.
pub fn program(language: Language, dice: Dice, rounds: usize) -> Option<Program> {
    match language {
        Language::C4 => Some(c4::generate(dice, rounds)),
        Language::Mini => Some(mini::generate(dice, rounds)),
        Language::Footle => Some(footle::generate_text(dice, rounds)),
        Language::FootleXml => Some(footle::generate_xml(dice, rounds)),
        Language::Expr | Language::Calc => None,
    }
}
