//! Tests of the executables. They make one crate, because each crate takes a while to link.

mod calc;
mod expr;
mod footle;
mod messages;
mod mini;
mod programs;
mod support;
