//! Feeds the parser straight from the lexer: all of a program, or some of it.

use logos::Lexer;

use super::tokens::token_of;
use super::{Builder, Context, Grammar, LexError, Lexeme, Token};
use crate::core::limits::MAX_TOKENS;
use crate::core::source::Span;

/// What the parser is to read.
#[derive(Clone, Copy, PartialEq)]
pub enum Excerpt<'a> {
    Whole,
    /// All but the contents of the outermost braces.
    Headers,
    /// These pieces, which are in order, as if nothing stood between them.
    Batch(&'a [Span]),
}

impl Excerpt<'_> {
    /// Whether the offset is in one of the pieces of a batch. The other excerpts include all offsets.
    pub fn includes(self, offset: u32) -> bool {
        let Self::Batch(pieces) = self else { return true };
        let before = pieces.partition_point(|piece| piece.end <= offset);
        pieces.get(before).is_some_and(|piece| piece.start <= offset)
    }
}

/// This is all that a correct program needs. At the first fault of any kind it gives the number of
/// tokens that it has read, and has reported nothing.
pub fn parse_if_correct<'a, G: Grammar>(
    builder: &Builder<'a>,
    context: &mut Context,
) -> Result<G::Tree<'a>, usize> {
    let mut stream = Stream::<G::Token>::new(context);
    let tree = G::parse(builder, &mut stream).ok().filter(|_| stream.stop == Some(Stop::End));
    let tree = tree.ok_or(stream.count)?;
    stream.lexer.extras.note_in(context);
    context.tokens_read += stream.count;
    Ok(tree)
}

/// Why a stream gave no token.
#[derive(Clone, Copy, PartialEq)]
pub enum Stop {
    End,
    /// The stream can go on after this.
    Fault(LexError),
    TooManyTokens,
    /// A block that was to be skipped has no end.
    UnclosedBlock,
}

/// The tokens of an excerpt.
pub struct Stream<'s, T: Token> {
    text: &'s str,
    pub lexer: Lexer<'s, T>,
    /// Those that are still to come.
    pieces: std::slice::Iter<'s, Span>,
    /// The token `{`, if blocks are to be skipped.
    skipped_after: Option<T>,
    count: usize,
    pub stop: Option<Stop>,
}

impl<T: Token> Iterator for Stream<'_, T> {
    type Item = Lexeme<T>;

    fn next(&mut self) -> Option<Lexeme<T>> {
        let token = loop {
            match self.lexer.next() {
                Some(Ok(token)) => break token,
                Some(Err(error)) => return self.stop_at(Stop::Fault(error)),
                None => self.start_next_piece()?,
            }
        };
        let span = Span::from(self.lexer.span());
        if Some(token) == self.skipped_after {
            match length_of_block(self.lexer.remainder().as_bytes()) {
                Some(length) => self.lexer.bump(length),
                None => return self.stop_at(Stop::UnclosedBlock),
            }
        }
        if self.count == MAX_TOKENS {
            return self.stop_at(Stop::TooManyTokens);
        }
        self.count += 1;
        Some((span.start, token, span.end))
    }
}

impl<'s, T: Token> Stream<'s, T> {
    pub fn new(context: &Context<'s>) -> Self {
        let text = context.source.text();
        let (first, pieces, skipped_after) = match context.excerpt {
            Excerpt::Whole => (text, &[][..], None),
            Excerpt::Headers => (text, &[][..], token_of("{")),
            Excerpt::Batch(pieces) => ("", pieces, None),
        };
        let (lexer, pieces) = (T::lexer(first), pieces.iter());
        Self { text, lexer, pieces, skipped_after, count: 0, stop: None }
    }

    #[cold]
    fn start_next_piece(&mut self) -> Option<()> {
        let Some(piece) = self.pieces.next() else { return self.stop_at(Stop::End) };
        let comments = std::mem::take(&mut self.lexer.extras);
        self.lexer = Lexer::with_extras(&self.text[..piece.end as usize], comments);
        self.lexer.bump(piece.start as usize);
        Some(())
    }

    fn stop_at<Nothing>(&mut self, stop: Stop) -> Option<Nothing> {
        self.stop = Some(stop);
        None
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
