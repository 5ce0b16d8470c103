//! The jc compiler.
