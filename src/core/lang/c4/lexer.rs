//! C4's tokens.

use logos::{Lexer, Logos, Skip};

use crate::core::syntax::{Comments, LexError, block_comment, extension_comment};

#[derive(Logos, Debug, Clone, Copy, PartialEq)]
#[logos(error = LexError, extras = Comments)]
#[logos(skip r"[ \t\r\n\x0b\x0c]+")]
#[logos(skip(r"(#|//)[^\r\n]*", comment, allow_greedy = true))]
#[logos(skip(r"/\*", |lexer| { comment(lexer); block_comment(lexer) }))]
#[rustfmt::skip]
pub enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    // Takes letters too, so that `0xFF` is one token, and `12ab` one mistake.
    #[regex("[0-9][A-Za-z0-9_]*")] Integer,

    #[token("assert")] Assert,
    #[token("bool")] Bool,
    #[token("break")] Break,
    #[token("continue")] Continue,
    #[token("def")] Def,
    #[token("else")] Else,
    #[token("extern")] Extern,
    #[token("false")] False,
    #[token("if")] If,
    #[token("int")] Int,
    #[token("return")] Return,
    #[token("true")] True,
    #[token("var")] Var,
    #[token("while")] While,

    #[token("(")] LeftParenthesis,
    #[token(")")] RightParenthesis,
    #[token("[")] LeftBracket,
    #[token("]")] RightBracket,
    #[token("{")] LeftBrace,
    #[token("}")] RightBrace,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token("->")] Arrow,
    #[token("?")] Question,
    #[token(":")] Colon,
    #[token("=")] Assign,
    #[token("||")] BarBar,
    #[token("&&")] AmpersandAmpersand,
    #[token("|")] Bar,
    #[token("^")] Caret,
    #[token("&")] Ampersand,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessOrEqual,
    #[token(">=")] GreaterOrEqual,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("!")] Bang,
    #[token("~")] Tilde,
}

fn comment(lexer: &mut Lexer<Token>) -> Skip {
    extension_comment(lexer, "comments")
}
