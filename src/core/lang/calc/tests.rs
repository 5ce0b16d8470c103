//! Compares the grammar with a precedence-climbing parser written from the specification.

use crate::core::lang::Language;
use crate::core::lang::random_tokens::{Cursor, Property};

const VARIABLES: &[&str] = &["x", "sum"];
const STEPS: &[&str] = &["++", "--"];

#[test]
fn agrees_with_a_precedence_parser() {
    #[rustfmt::skip]
    let shapes = &[
        "_ ? _ : _", "WRITE _", "x = _", "_ = _", "_ & _", "_ | _", "_ < _", "_ > _", "_ == _",
        "_ + _", "_ - _", "_ * _", "( _ )",
    ];
    let leaves = &["x", "sum", "1", "07", "READ", "x ++", "-- sum"];
    Property { language: Language::Calc, shapes, leaves, reference: program }.check();
}

/// A tree's text, and whether it is a conditional, which has no parentheses when outermost.
type Tree = (String, bool);

fn program(tokens: &mut Cursor) -> Option<String> {
    let (text, is_conditional) = conditional(tokens)?;
    Some(if is_conditional { text[1..text.len() - 1].to_owned() } else { text })
}

fn conditional(tokens: &mut Cursor) -> Option<Tree> {
    let condition = infix(tokens, 1)?;
    if tokens.take(&["?"]).is_none() {
        return Some(condition);
    }
    let then = conditional(tokens)?;
    tokens.take(&[":"])?;
    Some((format!("({} ? {} : {})", condition.0, then.0, conditional(tokens)?.0), true))
}

fn level(operator: &str) -> u8 {
    match operator {
        "&" | "|" => 1,
        "<" | ">" | "==" => 2,
        "+" | "-" => 3,
        "*" => 4,
        _ => 0,
    }
}

fn infix(tokens: &mut Cursor, lowest: u8) -> Option<Tree> {
    let mut left = operand(tokens)?;
    while let Some(operator) = tokens.take_if(|token| level(token) >= lowest) {
        let right = infix(tokens, level(operator) + 1)?;
        let space = if left.0 == "READ" || right.0 == "READ" { " " } else { "" };
        left = (format!("({}{space}{operator}{space}{})", left.0, right.0), false);
    }
    Some(left)
}

fn operand(tokens: &mut Cursor) -> Option<Tree> {
    let text = match tokens.take_if(|_| true)? {
        "(" => return conditional(tokens).filter(|_| tokens.take(&[")"]).is_some()),
        "WRITE" => format!("(WRITE {})", infix(tokens, 1)?.0).replace("WRITE (", "WRITE("),
        step if STEPS.contains(&step) => format!("({step}{})", tokens.take(VARIABLES)?),
        name if VARIABLES.contains(&name) => match tokens.take(&["=", "++", "--"]) {
            Some("=") => format!("({name}={})", infix(tokens, 1)?.0),
            Some(step) => format!("({name}{step})"),
            None => name.to_owned(),
        },
        leaf @ ("1" | "07" | "READ") => leaf.to_owned(),
        _ => return None,
    };
    Some((text, false))
}
