//! The tools: pure functions of text, built on the core, that every shell can offer.

pub mod disassemble;
pub mod index_view;
mod places;
pub mod stages;
pub mod tokens;
