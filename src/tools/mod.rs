//! The tools: pure functions of text, built on the core, that every shell can offer.

pub mod disassemble;
