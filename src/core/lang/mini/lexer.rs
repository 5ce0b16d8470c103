//! Mini's tokens.

use logos::{Lexer, Logos};

use crate::core::syntax::{Comments, LexError, block_comment, extension_comment, length_of_string};

#[derive(Logos, Debug, Clone, Copy, PartialEq)]
#[logos(error = LexError, extras = Comments)]
#[logos(skip r"[ \t\r\n\x0b\x0c]+")]
#[logos(skip(r"//[^\r\n]*", allow_greedy = true))]
#[logos(skip(r"#[^\r\n]*", |lexer| extension_comment(lexer, "`#` lines"), allow_greedy = true))]
#[logos(skip(r"/\*", block_comment))]
#[rustfmt::skip]
pub enum Token {
    #[regex("[A-Za-z][A-Za-z0-9_]*")] Name,
    // Takes all that looks like a number, so that `1.`, `.5` or `12ab` is one mistake.
    #[regex(r"\.?[0-9]([A-Za-z0-9_.]|[eE][+-])*")] Number,
    #[token("\"", rest_of_string)] Quoted,

    #[token("bool")] Bool,
    #[token("double")] Double,
    #[token("else")] Else,
    #[token("false")] False,
    #[token("if")] If,
    #[token("int")] Int,
    #[token("print")] Print,
    #[token("return")] Return,
    #[token("string")] String,
    #[token("true")] True,
    #[token("void")] Void,
    #[token("while")] While,

    #[token("(")] LeftParenthesis,
    #[token(")")] RightParenthesis,
    #[token("{")] LeftBrace,
    #[token("}")] RightBrace,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token("=")] Assign,
    #[token("||")] BarBar,
    #[token("&&")] AmpersandAmpersand,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessOrEqual,
    #[token(">=")] GreaterOrEqual,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
}

/// A string ends on the line where it starts.
fn rest_of_string(lexer: &mut Lexer<Token>) -> Result<(), LexError> {
    let rest = lexer.remainder().as_bytes();
    let length = length_of_string(rest).filter(|&length| !rest[..length].contains(&b'\n'));
    lexer.bump(length.ok_or(LexError::UnclosedString)? + 1);
    Ok(())
}
