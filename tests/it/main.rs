//! Tests of the executables. They make one crate, because each crate takes a while to link.

mod benchmarks;
mod c4;
mod calc;
mod expr;
mod footle;
mod interpreter;
mod messages;
mod mini;
mod native;
mod programs;
mod support;
