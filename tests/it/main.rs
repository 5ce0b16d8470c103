//! Tests of the executables. They make one crate, because each crate takes a while to link.

mod benchmarks;
mod bytecode;
mod c4;
mod calc;
mod commands;
mod expr;
mod files;
mod footle;
mod garbage;
mod interpreter;
mod java_tools;
mod jvm_host;
mod jvm_process;
mod limits;
mod manual;
mod messages;
mod mini;
mod native;
mod passes;
mod programs;
mod random;
mod release;
mod signatures;
mod support;
