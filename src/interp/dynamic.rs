//! Arithmetic and comparison on dynamic values, and the errors for operands of the wrong kind.

use super::code::Orders;
use super::failure::{Failure, Outcome};
use super::value::{Kind, Value};
use crate::ir::{Comparison, Intrinsic};

#[inline(always)]
pub fn add(left: Value, right: Value) -> Outcome<Value> {
    arithmetic("+", (left, right), i64::checked_add, |left, right| left + right)
}

#[inline(always)]
pub fn subtract(left: Value, right: Value) -> Outcome<Value> {
    arithmetic("-", (left, right), i64::checked_sub, |left, right| left - right)
}

#[inline(always)]
pub fn multiply(left: Value, right: Value) -> Outcome<Value> {
    arithmetic("*", (left, right), i64::checked_mul, |left, right| left * right)
}

#[inline(always)]
pub fn divide(left: Value, right: Value) -> Outcome<Value> {
    if are_integers(left, right) && right.long() == 0 {
        return Err(Failure::division_by_zero());
    }
    arithmetic("/", (left, right), i64::checked_div, |left, right| left / right)
}

#[inline(always)]
fn arithmetic(
    symbol: &str,
    (left, right): (Value, Value),
    on_integers: impl Fn(i64, i64) -> Option<i64>,
    on_floats: impl Fn(f64, f64) -> f64,
) -> Outcome<Value> {
    if are_integers(left, right) {
        let result = on_integers(left.long(), right.long());
        return result.map(Value::from).ok_or_else(|| overflow(symbol));
    }
    match (as_float(left), as_float(right)) {
        (Some(left), Some(right)) => Ok(on_floats(left, right).into()),
        _ => Err(not_numbers(symbol, left, right)),
    }
}

#[inline(always)]
pub fn ordered(orders: Orders, asked: Comparison, left: Value, right: Value) -> Outcome<bool> {
    if are_integers(left, right) {
        return Ok(orders.hold(left.long(), right.long()));
    }
    match (as_float(left), as_float(right)) {
        (Some(left), Some(right)) => Ok(orders.hold(left, right)),
        _ => Err(not_numbers(asked.symbol(), left, right)),
    }
}

#[inline(always)]
pub fn truth(asked: Intrinsic, value: Value) -> Outcome<bool> {
    if value.kind == Kind::Bool { Ok(value.bool()) } else { Err(not_boolean(asked, value)) }
}

#[inline(always)]
pub fn equal(left: Value, right: Value) -> bool {
    left.kind == right.kind
        && match left.kind {
            Kind::Float => left.double() == right.double(),
            _ => left.bits == right.bits,
        }
}

#[inline(always)]
fn are_integers(left: Value, right: Value) -> bool {
    left.kind == Kind::Integer && right.kind == Kind::Integer
}

#[inline(always)]
fn as_float(value: Value) -> Option<f64> {
    match value.kind {
        Kind::Float => Some(value.double()),
        Kind::Integer => Some(value.long() as f64),
        _ => None,
    }
}

#[cold]
fn overflow(symbol: &str) -> Box<Failure> {
    Failure::of(format!("integer overflow in `{symbol}`"))
}

#[cold]
fn not_boolean(asked: Intrinsic, value: Value) -> Box<Failure> {
    let operation = match asked {
        Intrinsic::IfCondition => "if",
        Intrinsic::WhileCondition => "while",
        _ => "!",
    };
    wrong_kinds(operation, "a boolean", &[value])
}

#[cold]
fn not_numbers(symbol: &str, left: Value, right: Value) -> Box<Failure> {
    wrong_kinds(symbol, "two numbers", &[left, right])
}

#[cold]
pub fn wrong_kinds(operation: &str, needs: &str, operands: &[Value]) -> Box<Failure> {
    let mut message = format!("`{operation}` needs {needs}, but got ");
    for (position, operand) in operands.iter().enumerate() {
        if position > 0 {
            message += if position + 1 == operands.len() { " and " } else { ", " };
        }
        message += operand.describe();
    }
    Failure::of(message)
}
