//! `jc lsp`, through its protocol. `.ci/editors` tries it with a real client too.

mod client;
mod documents;
mod prefixes;
mod protocol;
mod queries;
mod rename;
