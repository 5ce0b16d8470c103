//! Footle's tokens.

use logos::{Lexer, Logos, Skip};

use crate::core::syntax::{Comments, LexError, block_comment, extension_comment, length_of_string};

#[derive(Logos, Debug, Clone, Copy, PartialEq)]
#[logos(error = LexError, extras = Comments)]
#[logos(skip r"[ \t\r\n\x0b\x0c]+")]
#[logos(skip(r"//[^\r\n]*", comment, allow_greedy = true))]
#[logos(skip(r"/\*", |lexer| { comment(lexer); block_comment(lexer) }))]
#[rustfmt::skip]
pub enum Token {
    #[regex("[A-Za-z][A-Za-z0-9_?]*")] Name,
    #[regex("[0-9]+")] Integer,
    #[regex(r"[0-9]+\.[0-9]*|\.[0-9]+")] Float,
    #[token("\"", rest_of_string)] String,

    #[token("else")] Else,
    #[token("false")] False,
    #[token("function")] Function,
    #[token("if")] If,
    #[token("new")] New,
    #[token("return")] Return,
    #[token("true")] True,
    #[token("var")] Var,
    #[token("while")] While,

    #[token("(")] LeftParenthesis,
    #[token(")")] RightParenthesis,
    #[token("{")] LeftBrace,
    #[token("}")] RightBrace,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(".")] Dot,
    #[token("=")] Assign,
    #[token("==")] Equal,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessOrEqual,
    #[token(">=")] GreaterOrEqual,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("!")] Bang,

    // The grammar has no use for it, but what was meant shows only in the tokens before it.
    #[token(":")] Colon,
}

fn comment(lexer: &mut Lexer<Token>) -> Skip {
    extension_comment(lexer, "comments")
}

fn rest_of_string(lexer: &mut Lexer<Token>) -> Result<(), LexError> {
    let length = length_of_string(lexer.remainder().as_bytes());
    lexer.bump(length.ok_or(LexError::UnclosedString)? + 1);
    Ok(())
}
