//! Expr's tokens.

use logos::Logos;

use crate::core::syntax::{Comments, LexError};

#[derive(Logos, Debug, Clone, Copy, PartialEq)]
#[logos(error = LexError, extras = Comments)]
#[logos(skip r"[ \t\r\n\x0b\x0c]+")]
#[rustfmt::skip]
pub enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex("[0-9]+")] Number,

    #[token("and")] And,
    #[token("not")] Not,
    #[token("or")] Or,

    #[token("(")] LeftParenthesis,
    #[token(")")] RightParenthesis,
    #[token("[")] LeftBracket,
    #[token("]")] RightBracket,
    #[token(".")] Dot,
    #[token(",")] Comma,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("=")] Equal,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("^")] Caret,
}
