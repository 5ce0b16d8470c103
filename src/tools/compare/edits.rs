//! The ways to make a row of tokens simpler. Each leaves fewer tokens, or a plainer one.

use std::cmp::Reverse;
use std::ops::Range;

/// Each is plainer than those after it, and than any other token.
const LITERALS: [&str; 5] = ["0", "1", "2", "true", "false"];

/// A piece of an expression has at most so many units.
const MAX_UNITS: usize = 9;

/// In a longer program, pieces of expressions are not worth the time.
const MAX_TOKENS_FOR_DETAIL: usize = 400;

pub const PASSES: [for<'t> fn(&Tokens<'_, 't>) -> Vec<Rewrite<'t>>; 6] =
    [drop_statements, unwrap_brackets, drop_parameters, drop_units, inline_variables, use_literals];

/// Replaces some ranges, which are in order.
pub struct Rewrite<'t>(Vec<(Range<usize>, Vec<&'t str>)>);

impl<'t> Rewrite<'t> {
    fn dropping(ranges: impl IntoIterator<Item = Range<usize>>) -> Self {
        Self(ranges.into_iter().map(|range| (range, Vec::new())).collect())
    }

    pub fn applied_to(&self, tokens: &[&'t str]) -> Vec<&'t str> {
        let (mut result, mut kept_from) = (Vec::new(), 0);
        for (range, replacement) in &self.0 {
            result.extend(tokens.get(kept_from..range.start).unwrap_or_default());
            result.extend(replacement);
            kept_from = kept_from.max(range.end);
        }
        result.extend(&tokens[kept_from..]);
        result
    }

    fn tokens_saved(&self) -> isize {
        self.0
            .iter()
            .map(|(range, replacement)| range.len() as isize - replacement.len() as isize)
            .sum()
    }
}

/// A unit is a token, or a pair of brackets with all that is between them.
pub struct Tokens<'a, 't> {
    all: &'a [&'t str],
    /// The units of the whole program, and of what each pair of brackets holds.
    rows: Vec<Vec<Range<usize>>>,
}

impl<'a, 't> Tokens<'a, 't> {
    pub fn new(all: &'a [&'t str]) -> Self {
        let (mut rows, mut open, mut row) = (Vec::new(), Vec::new(), Vec::new());
        for (position, &token) in all.iter().enumerate() {
            if matches!(token, "(" | "[" | "{") {
                open.push((position, std::mem::take(&mut row)));
            } else if matches!(token, ")" | "]" | "}")
                && let Some((start, outer)) = open.pop()
            {
                rows.push(std::mem::replace(&mut row, outer));
                row.push(start..position + 1);
            } else {
                row.push(position..position + 1);
            }
        }
        rows.push(row);
        Self { all, rows }
    }

    /// Cuts a row after each unit that ends with one of these tokens. What follows the last is a part too.
    fn parts(&self, row: &[Range<usize>], ends: &[&str]) -> Vec<Range<usize>> {
        let parts = row.split_inclusive(|unit| ends.contains(&self.all[unit.end - 1]));
        parts.map(|units| units[0].start..units[units.len() - 1].end).collect()
    }

    /// The row that a pair of brackets holds.
    fn inside(&self, unit: &Range<usize>) -> Option<&[Range<usize>]> {
        let starts_there = |row: &&Vec<Range<usize>>| {
            row.first().is_some_and(|first| first.start == unit.start + 1)
        };
        (unit.len() > 2).then(|| self.rows.iter().find(starts_there)).flatten().map(Vec::as_slice)
    }

    /// Each run of a few units in a row.
    fn pieces(&self) -> Vec<Range<usize>> {
        let mut pieces = Vec::new();
        for row in self.rows.iter().filter(|_| self.all.len() <= MAX_TOKENS_FOR_DETAIL) {
            for (first, unit) in row.iter().enumerate() {
                pieces.extend(row[first..].iter().take(MAX_UNITS).map(|last| unit.start..last.end));
            }
        }
        pieces
    }
}

fn largest_first(mut rewrites: Vec<Rewrite>) -> Vec<Rewrite> {
    rewrites.sort_by_key(|rewrite| Reverse(rewrite.tokens_saved()));
    rewrites
}

/// Drops statements and functions: one, two or three in a row, and halves, quarters and so on of a block.
fn drop_statements<'t>(tokens: &Tokens<'_, 't>) -> Vec<Rewrite<'t>> {
    let mut rewrites = Vec::new();
    for row in &tokens.rows {
        // The later ones go first, since they use what the earlier declare.
        let statements: Vec<_> = tokens.parts(row, &[";", "}"]).into_iter().rev().collect();
        let short_runs = (1..=3).flat_map(|length| statements.windows(length));
        let long_runs =
            (2..=statements.len().max(1).ilog2()).flat_map(|power| statements.chunks(1 << power));
        for run in short_runs.chain(long_runs) {
            let whole = run[run.len() - 1].start..run[0].end;
            rewrites.push(Rewrite::dropping([whole]));
        }
    }
    largest_first(rewrites)
}

/// `if (c) { a } else { b }`  ⇒  `a`, and `f(x, y)`  ⇒  `y`
fn unwrap_brackets<'t>(tokens: &Tokens<'_, 't>) -> Vec<Rewrite<'t>> {
    let mut rewrites = Vec::new();
    for row in &tokens.rows {
        for (position, unit) in row.iter().enumerate() {
            let Some(inside) = tokens.inside(unit) else { continue };
            for mut kept in tokens.parts(inside, &[","]) {
                kept.end -= usize::from(tokens.all[kept.end - 1] == ",");
                for first in &row[position.saturating_sub(5)..=position] {
                    for last in row[position..].iter().take(4) {
                        rewrites
                            .push(Rewrite::dropping([first.start..kept.start, kept.end..last.end]));
                    }
                }
            }
        }
    }
    largest_first(rewrites)
}

/// Drops a function's nth parameter, and the nth argument of each call.
fn drop_parameters<'t>(tokens: &Tokens<'_, 't>) -> Vec<Rewrite<'t>> {
    let mut lists: Vec<(&str, Vec<Range<usize>>)> = Vec::new();
    for pair in tokens.rows.iter().flat_map(|row| row.windows(2)) {
        if let (1, "(", Some(inside)) =
            (pair[0].len(), tokens.all[pair[1].start], tokens.inside(&pair[1]))
        {
            lists.push((tokens.all[pair[0].start], tokens.parts(inside, &[","])));
        }
    }
    lists.sort_by_key(|(name, parts)| (*name, parts[0].start));
    let mut rewrites = Vec::new();
    for uses in lists.chunk_by(|one, other| one.0 == other.0) {
        for nth in 0..uses[0].1.len() {
            let mut ranges = Vec::new();
            for (_, parts) in uses.iter().filter(|(_, parts)| nth < parts.len()) {
                let takes_the_comma_before = nth > 0 && nth + 1 == parts.len();
                ranges.push(parts[nth].start - usize::from(takes_the_comma_before)..parts[nth].end);
            }
            ranges.sort_by_key(|range| range.start);
            rewrites.push(Rewrite::dropping(ranges));
        }
    }
    rewrites
}

/// `a * b + c`  ⇒  `a + c`
fn drop_units<'t>(tokens: &Tokens<'_, 't>) -> Vec<Rewrite<'t>> {
    largest_first(tokens.pieces().into_iter().map(|piece| Rewrite::dropping([piece])).collect())
}

/// `var x = 3; print(x);`  ⇒  `print(3);`
fn inline_variables<'t>(tokens: &Tokens<'_, 't>) -> Vec<Rewrite<'t>> {
    let mut rewrites = Vec::new();
    for statement in tokens.rows.iter().flat_map(|row| tokens.parts(row, &[";", "}"])) {
        let words = &tokens.all[statement.clone()];
        let Some(equals @ 1..) = words.iter().position(|&word| word == "=") else { continue };
        let value = words[equals + 1..].strip_suffix(&[";"]).unwrap_or_default();
        let value = if value.len() > 1 { [&["("], value, &[")"]].concat() } else { value.to_vec() };
        let uses =
            (statement.end..tokens.all.len()).filter(|&it| tokens.all[it] == words[equals - 1]);
        let mut rewrite = Rewrite::dropping([statement.clone()]);
        rewrite.0.extend(uses.map(|position| (position..position + 1, value.clone())));
        rewrites.push(rewrite);
    }
    rewrites.retain(|rewrite| rewrite.tokens_saved() > 0);
    rewrites
}

/// `a * b + c`  ⇒  `1 + c`
fn use_literals<'t>(tokens: &Tokens<'_, 't>) -> Vec<Rewrite<'t>> {
    let mut rewrites = Vec::new();
    for piece in tokens.pieces() {
        let is_itself = |literal: &&str| tokens.all[piece.clone()] == [*literal];
        for literal in LITERALS.into_iter().take_while(|literal| !is_itself(literal)) {
            rewrites.push(Rewrite(vec![(piece.clone(), vec![literal])]));
        }
    }
    largest_first(rewrites)
}
