//! The jc compiler.
#![allow(dead_code, unused_imports)]

mod ir;
mod lang;
mod limits;
mod source;
mod syntax;
mod table;
