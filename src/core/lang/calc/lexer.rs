//! Calc's tokens. The longest match wins, so `x+++y` is `x ++ + y`.

use logos::Logos;

use crate::core::syntax::{Comments, LexError};

#[derive(Logos, Debug, Clone, Copy, PartialEq)]
#[logos(error = LexError, extras = Comments)]
#[logos(skip r"[ \t\r\n\x0b\x0c]+")]
#[rustfmt::skip]
pub enum Token {
    #[regex("[a-z]+")] Name,
    #[regex("[0-9]+")] Integer,

    #[token("READ")] Read,
    #[token("WRITE")] Write,

    #[token("(")] LeftParenthesis,
    #[token(")")] RightParenthesis,
    #[token("?")] Question,
    #[token(":")] Colon,
    #[token("=")] Assign,
    #[token("&")] Ampersand,
    #[token("|")] Bar,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("==")] Equal,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
}
