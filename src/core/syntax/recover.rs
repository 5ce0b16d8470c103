//! Parses, and after an error mends the tokens and parses again, so that one run finds several.
//!
//! A mend is the insertion of a likely token or, failing that, the removal of a stray `;` or of the
//! statement or function at fault. The grammars need no error rules, and a correct program pays nothing.

use std::ops::Range;

use bumpalo::Bump;

use super::tokens::{parse_if_correct, spelled, tokenize};
use super::{Builder, Context, Grammar, Lexeme, Mistake, ParseError, Token, braces};
use crate::core::source::Span;

/// Each attempt starts from the first token, so this bounds the time spent on a huge, broken file.
const TOKEN_BUDGET: usize = 30_000_000;

/// A longer program gets its first syntax error only, as each tree of it takes much memory.
const MAX_MENDED_TOKENS: usize = 2_000_000;

/// An insertion is believed if the parser then takes this many more tokens.
const CONVINCING_RUN: usize = 3;

/// An insertion of the language's own may belong this far before the error.
const MAX_TOKENS_BACK: usize = 4;

const PUNCTUATION: [&str; 6] = [";", ")", "]", ",", "(", "}"];

/// Gives a tree even after errors, if the rest of the program is worth checking.
pub fn parse<'a, G: Grammar>(arena: &'a Bump, context: &mut Context<'a>) -> Option<G::Tree<'a>> {
    let builder = Builder::new(arena, context);
    if let Some(tree) = parse_if_correct::<G>(&builder, context) {
        return builder.finish(tree, context);
    }
    drop(builder);
    let (tokens, lexical_errors) = tokenize::<G>(context)?;
    lexical_errors.iter().for_each(|&offset| context.note_repair(offset));
    let stray_lines = lexical_errors.iter().map(|&offset| context.source.line(offset)).collect();
    let mut recovery = Recovery::<G> {
        tokens: braces::balance(tokens, context),
        stray_lines,
        budget: TOKEN_BUDGET,
        quiet_before: 0,
        mentioned: Vec::new(),
    };
    if recovery.tokens.len() > MAX_MENDED_TOKENS {
        recovery.budget = 0;
        let (position, expected) =
            attempt::<G>(&Builder::new(&Bump::new(), context), &recovery.tokens).err()?;
        recovery.mend(position, &expected, context);
        return None;
    }
    loop {
        let builder = Builder::new(arena, context);
        match attempt::<G>(&builder, &recovery.tokens) {
            Ok(tree) => return builder.finish(tree, context),
            Err((position, expected)) => recovery.mend(position, &expected, context)?,
        }
    }
}

/// On failure, the position of the token at fault and the terminals that could have stood there.
fn attempt<'a, G: Grammar>(
    builder: &Builder<'a>,
    tokens: &[Lexeme<G::Token>],
) -> Result<G::Tree<'a>, (usize, Vec<String>)> {
    let mut rest = tokens.iter().copied();
    G::parse(builder, &mut rest).map_err(|error| {
        let last_taken = (tokens.len() - rest.len()).saturating_sub(1);
        match error {
            ParseError::UnrecognizedToken { expected, .. } => (last_taken, expected),
            ParseError::UnrecognizedEof { expected, .. } => (tokens.len(), expected),
            _ => (last_taken, Vec::new()),
        }
    })
}

struct Recovery<G: Grammar> {
    tokens: Vec<Lexeme<G::Token>>,
    /// A syntax error on a line where the lexer dropped a character is not reported.
    stray_lines: Vec<u32>,
    budget: usize,
    /// An error before this position comes from the last mend, and is not reported.
    quiet_before: usize,
    /// What the messages so far point at. Another error there is the same mistake.
    mentioned: Vec<Span>,
}

impl<G: Grammar> Recovery<G> {
    /// Reports the error, and gives `None` if parsing cannot usefully go on.
    fn mend(&mut self, position: usize, expected: &[String], context: &mut Context) -> Option<()> {
        let expected: Vec<&str> = expected.iter().map(|name| name.trim_matches('"')).collect();
        let text = context.source.text();
        let mut missing =
            G::RECOVERS.then(|| self.best_insertion(position, &expected, context)).flatten();
        let span_of = |at: usize| self.tokens.get(at).map(|token| Span::new(token.0, token.2));
        let mistake =
            Mistake { source: context.source, span_of: &span_of, position, expected, missing };
        let offset = mistake.span(0).start;
        let after_stray_character = self.stray_lines.contains(&context.source.line(offset));
        let is_stray_semicolon =
            mistake.text(0) == ";" && matches!(mistake.text(-1), ")" | "}" | "else");
        let explanation = G::explain(&mistake);
        if explanation.is_some() {
            // `float x` is no case of a missing `;`, although one would let the parser go on.
            missing = missing.filter(|(insertion, _)| !PUNCTUATION.contains(insertion));
        }
        let error = explanation.unwrap_or_else(|| mistake.describe());
        let is_known = error.span().is_some_and(|span| self.mentioned.contains(&span));
        if position >= self.quiet_before && !after_stray_character && !is_known {
            self.mentioned.extend(error.spans());
            context.diagnostics.report(error);
        }
        if !G::RECOVERS || context.diagnostics.is_full() || !self.spend(position) {
            return None;
        }
        if let Some((text, back)) = missing {
            let inserted = self.insert(text, position - back);
            context.note_repair(self.tokens[inserted.start].0);
            self.quiet_before = position + inserted.len() + 1;
        } else if is_stray_semicolon && self.remove_if_convincing(position, context) {
            context.note_repair(offset);
            self.quiet_before = position + 1;
        } else {
            let statement = statement_around(&self.tokens, position, text)?;
            self.quiet_before = statement.start + 1;
            for (start, _, end) in self.tokens.drain(statement) {
                context.note_dropped(Span::new(start, end));
            }
        }
        Some(())
    }

    /// The insertion after which the parser gets furthest, and how many tokens back it goes.
    fn best_insertion(
        &mut self,
        position: usize,
        expected: &[&str],
        context: &Context,
    ) -> Option<(&'static str, usize)> {
        let here = PUNCTUATION.into_iter().filter(|mark| expected.contains(mark)).map(|m| (m, 0));
        let earlier = G::INSERTIONS.iter().flat_map(|&insertion| {
            (0..=MAX_TOKENS_BACK.min(position)).map(move |back| (insertion, back))
        });
        let (mut best, mut furthest) = (None, position + CONVINCING_RUN - 1);
        for (insertion, back) in here.chain(earlier) {
            if furthest == usize::MAX || !self.spend(position) {
                break;
            }
            let inserted = self.insert(insertion, position - back);
            let reached =
                self.next_error(context).map_or(usize::MAX, |at| at.saturating_sub(inserted.len()));
            self.spend(reached.min(self.tokens.len()).saturating_sub(position));
            self.tokens.drain(inserted);
            if reached > furthest {
                (best, furthest) = (Some((insertion, back)), reached);
            }
        }
        best
    }

    fn remove_if_convincing(&mut self, position: usize, context: &Context) -> bool {
        let removed = self.tokens.remove(position);
        let error = self.next_error(context);
        self.spend(error.unwrap_or(self.tokens.len()));
        let convinces = error.is_none_or(|at| at >= position + CONVINCING_RUN);
        if !convinces {
            self.tokens.insert(position, removed);
        }
        convinces
    }

    fn next_error(&self, context: &Context) -> Option<usize> {
        let arena = Bump::new();
        attempt::<G>(&Builder::new(&arena, context), &self.tokens)
            .err()
            .map(|(position, _)| position)
    }

    fn insert(&mut self, text: &str, position: usize) -> Range<usize> {
        let offset = position.checked_sub(1).map_or(0, |previous| self.tokens[previous].2);
        let new_tokens = spelled(text, offset);
        let range = position..position + new_tokens.len();
        self.tokens.splice(position..position, new_tokens);
        range
    }

    /// Pays for a parse of this many tokens and an edit of the rest, and says whether budget is left.
    fn spend(&mut self, parsed: usize) -> bool {
        self.budget = self.budget.saturating_sub(parsed + self.tokens.len() / 16 + 100);
        self.budget > 0
    }
}

/// The statement or function that holds this position, with any blocks and `else` parts it has.
fn statement_around<T: Token>(
    tokens: &[Lexeme<T>],
    position: usize,
    text: &str,
) -> Option<Range<usize>> {
    let kind = |text| spelled::<T>(text, 0).first().map(|lexeme| lexeme.1);
    let [semicolon, open, close, otherwise] = [";", "{", "}", "else"].map(kind);
    let (left, right) = (kind("("), kind(")"));
    let at = |index: usize| tokens.get(index).map(|lexeme| lexeme.1);
    // An error at the very end leaves nothing to go on with.
    at(position)?;

    let ends_statement = |index: usize| [semicolon, open, close].contains(&at(index));
    let start = (0..position).rfind(|&index| ends_statement(index)).map_or(0, |index| index + 1);
    // The semicolons in the head of C's `for` do not end it.
    let closes_soon = |from: usize| {
        let next = (from..tokens.len()).take(40).map(at);
        next.into_iter().find(|token| [left, right, open, close].contains(token)) == Some(right)
    };
    // Nor does the block of C's `do`.
    let is_do = &text[Span::new(tokens[start].0, tokens[start].2).range()] == "do";
    let goes_on = |index: usize| at(index) == otherwise || is_do && at(index) == kind("while");
    let (mut end, mut depth) = (start, 0);
    while let token @ Some(_) = at(end) {
        if token == close && depth == 0 {
            return Some(start..end.max(start + 1));
        }
        depth += usize::from(token == open);
        depth -= usize::from(token == close);
        end += 1;
        let ends =
            token == close && at(end) != semicolon || token == semicolon && !closes_soon(end);
        if depth == 0 && ends && !goes_on(end) {
            break;
        }
    }
    Some(start..end)
}
