//! The shells: the ways into jc, and all that touches files, processes, threads and clocks.

#[cfg(feature = "cli")]
pub mod cli;
pub mod library;
#[cfg(feature = "cli")]
mod link;
mod stack;
