//! The parts of the build script, in the order in which a grammar meets them.

pub mod generator;
pub mod unit_rules;

pub mod automaton;
pub mod grammar;

pub mod precedence;
pub mod summary;

pub mod alternatives;
pub mod conflicts;
pub mod example;
pub mod report;
