//! Feeds the parser straight from the lexer: all of a program, or some of it.

use logos::{Lexer, Logos};

use super::tokens::spelled;
use super::{Builder, Context, Grammar, Lexeme, Token};
use crate::core::limits::MAX_TOKENS;
use crate::core::source::Span;

/// What the parser is to read.
#[derive(Clone, Copy, PartialEq)]
pub enum Excerpt<'a> {
    Whole,
    /// All but the contents of the outermost braces.
    Headers,
    /// These pieces, as if nothing stood between them.
    Batch(&'a [Span]),
}

/// This is all that a correct program needs. At the first fault of any kind it gives `None`, and has
/// reported nothing.
pub fn parse_if_correct<'a, G: Grammar>(
    builder: &Builder<'a>,
    context: &mut Context,
) -> Option<G::Tree<'a>> {
    let text = context.source.text();
    let whole = [Span::from(0..text.len())];
    let pieces = match context.excerpt {
        Excerpt::Whole | Excerpt::Headers => &whole,
        Excerpt::Batch(pieces) => pieces,
    };
    let mut stream = Stream {
        text,
        lexer: G::Token::lexer(""),
        pieces: pieces.iter(),
        skipped_after: None,
        count: 0,
        is_complete: false,
    };
    if context.excerpt == Excerpt::Headers {
        stream.skipped_after = spelled("{", 0).first().map(|brace| brace.1);
    }
    let tree = G::parse(builder, &mut stream).ok().filter(|_| stream.is_complete)?;
    stream.lexer.extras.note_in(context);
    context.tokens_read = stream.count;
    Some(tree)
}

struct Stream<'s, T: Token> {
    text: &'s str,
    lexer: Lexer<'s, T>,
    /// Those that are still to come.
    pieces: std::slice::Iter<'s, Span>,
    /// The token `{`, if blocks are to be skipped.
    skipped_after: Option<T>,
    count: usize,
    /// Whether the tokens have ended with the text, and not at a fault.
    is_complete: bool,
}

impl<T: Token> Iterator for Stream<'_, T> {
    type Item = Lexeme<T>;

    fn next(&mut self) -> Option<Lexeme<T>> {
        let token = loop {
            match self.lexer.next() {
                Some(token) => break token.ok()?,
                None => self.start_next_piece()?,
            }
        };
        let span = Span::from(self.lexer.span());
        if Some(token) == self.skipped_after {
            self.lexer.bump(length_of_block(self.lexer.remainder().as_bytes())?);
        }
        self.count += 1;
        (self.count <= MAX_TOKENS).then_some((span.start, token, span.end))
    }
}

impl<T: Token> Stream<'_, T> {
    #[cold]
    fn start_next_piece(&mut self) -> Option<()> {
        self.is_complete = self.pieces.len() == 0;
        let piece = self.pieces.next()?.range();
        let comments = std::mem::take(&mut self.lexer.extras);
        self.lexer = Lexer::with_extras(&self.text[..piece.end], comments);
        self.lexer.bump(piece.start);
        Some(())
    }
}

/// The distance to the `}` that closes a block, from just after its `{`.
///
/// This knows C's comments and strings, and makes no tokens. If it is wrong about some text, the
/// batches are cut in the wrong places and do not parse, so the program is read as a whole.
fn length_of_block(text: &[u8]) -> Option<usize> {
    let mut depth = 0;
    let mut at = 0;
    loop {
        at += text[at..].iter().position(|&byte| MATTERS[usize::from(byte)])?;
        at += match &text[at..] {
            [b'}', ..] if depth == 0 => return Some(at),
            [b'}', ..] => {
                depth -= 1;
                1
            }
            [b'{', ..] => {
                depth += 1;
                1
            }
            line @ ([b'#', ..] | [b'/', b'/', ..]) => {
                line.iter().position(|&byte| matches!(byte, b'\n' | b'\r'))?
            }
            [b'/', b'*', rest @ ..] => rest.windows(2).position(|end| end == b"*/")? + "/**/".len(),
            [b'"', rest @ ..] => length_of_string(rest)? + "\"\"".len(),
            _ => 1,
        };
    }
}

/// The distance to the quote that ends a string, from just after the one that starts it.
pub fn length_of_string(text: &[u8]) -> Option<usize> {
    let mut is_escaped = false;
    text.iter().position(|&byte| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    })
}

/// For each byte, whether it may open or close something.
const MATTERS: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = matches!(byte as u8, b'{' | b'}' | b'#' | b'/' | b'"');
        byte += 1;
    }
    table
};
