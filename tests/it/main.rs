//! Tests of the executables. They make one crate, because each crate takes a while to link.

mod messages;
mod programs;
mod support;
