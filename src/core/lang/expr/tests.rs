//! Compares the grammar with a precedence-climbing parser written from the specification.

use crate::core::lang::Language;
use crate::core::lang::random_tokens::{Cursor, Property};

const NAMES: &[&str] = &["x", "f", "params"];
const NUMBERS: &[&str] = &["1", "07"];

#[test]
fn agrees_with_a_precedence_parser() {
    #[rustfmt::skip]
    let shapes = &[
        "_ or _", "_ and _", "_ < _", "_ > _", "_ = _", "_ + _", "_ - _", "_ * _", "_ / _", "_ ^ _",
        "+ _", "- _", "not _", "( _ )", "_ [ _ ]", "_ . x", "f ( _ )", "_ ( _ , _ )",
    ];
    let leaves = &["x", "params", "1", "07", "f ( )"];
    Property { language: Language::Expr, shapes, leaves, reference: expression }.check();
}

fn expression(tokens: &mut Cursor) -> Option<String> {
    infix(tokens, 1)
}

fn level(operator: &str) -> u8 {
    match operator {
        "or" => 1,
        "and" => 2,
        "<" | ">" | "=" => 3,
        "+" | "-" => 4,
        "*" | "/" => 5,
        "^" => 6,
        _ => 0,
    }
}

fn infix(tokens: &mut Cursor, lowest: u8) -> Option<String> {
    let mut left = unary(tokens)?;
    while let Some(operator) = tokens.take_if(|token| level(token) >= lowest) {
        let own = level(operator);
        let mut operands = vec![left, infix(tokens, own + u8::from(operator != "^"))?];
        while own <= level("and") && tokens.take(&[operator]).is_some() {
            operands.push(infix(tokens, own + 1)?);
        }
        if own == level("=") && level(tokens.peek()) == own {
            return None;
        }
        left = format!("{operator}({})", operands.join(","));
    }
    Some(left)
}

fn unary(tokens: &mut Cursor) -> Option<String> {
    if let Some(operator) = tokens.take(&["+", "-", "not"]) {
        return Some(format!("{operator}({})", unary(tokens)?));
    }
    let mut tree = primary(tokens)?;
    while let Some(operator) = tokens.take(&["[", "."]) {
        let second = if operator == "[" { until("]", tokens)? } else { tokens.take(NAMES)?.into() };
        tree = format!("{operator}({tree},{second})");
    }
    Some(tree)
}

fn primary(tokens: &mut Cursor) -> Option<String> {
    if tokens.take(&["("]).is_some() {
        return until(")", tokens);
    }
    let leaf = tokens.take(NAMES).or_else(|| tokens.take(NUMBERS))?;
    if tokens.take(&["("]).is_none() {
        return Some(leaf.to_owned());
    }
    let mut arguments = Vec::new();
    while tokens.take(&[")"]).is_none() {
        if !arguments.is_empty() {
            tokens.take(&[","])?;
        }
        arguments.push(expression(tokens)?);
    }
    Some(format!("(({leaf},params({}))", arguments.join(",")))
}

fn until(closer: &str, tokens: &mut Cursor) -> Option<String> {
    expression(tokens).filter(|_| tokens.take(&[closer]).is_some())
}
