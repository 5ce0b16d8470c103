//! The jc compiler.
#![allow(dead_code, unused_imports)]

mod ir;
mod limits;
mod source;
mod table;
