//! The typing rules of the operators.

use super::convert::Reason;
use super::{Checker, UNKNOWN, is_number, show, unknown};
use crate::core::ir::{BinaryOp, Expr, Op, Type};
use crate::core::lang::mini::ast::{self, ExprKind, Operator};
use crate::core::lang::mini::lower;
use crate::core::source::{Code, Diagnostic};
use crate::core::syntax::Node;

impl<'a> Checker<'a, '_> {
    pub(super) fn negate(&mut self, operand: ast::Expr<'a>) -> Expr {
        let value = self.value(operand);
        if is_number(value.ty) || value.ty == UNKNOWN {
            return lower::negate(value);
        }
        let message = format!("`-` needs a number, but this is {}", show(value.ty));
        let advice = (value.ty == Type::Bool).then_some("the opposite of `b` is `b == false`");
        self.fail(
            Diagnostic::error(Code::Mismatch, message).at(operand.span, "").maybe_help(advice),
        )
    }

    pub(super) fn binary(
        &mut self,
        left: ast::Expr<'a>,
        op: Node<Operator>,
        right: ast::Expr<'a>,
    ) -> Expr {
        if let Operator::And | Operator::Or = op.kind {
            let operands =
                [left, right].map(|side| self.converted(side, Type::Bool, Reason::Needed(op.span)));
            let op = if op.kind == Operator::And { Op::And } else { Op::Or };
            return Expr::new(op, Type::Bool, operands);
        }
        let (first, second) = (self.value(left), self.value(right));
        let types = (first.ty, second.ty);
        if types.0 == UNKNOWN || types.1 == UNKNOWN {
            return unknown();
        }
        match apply(op.kind, first, second) {
            // Dividing can fail, and so can joining, for lack of memory.
            Some(result)
                if matches!(result.op, Op::Binary(BinaryOp::Divide) | Op::Intrinsic(_)) =>
            {
                result.at(self.context.line(op.span))
            }
            Some(result) => result,
            None => self.fail(wrong_operands(left, op, right, types)),
        }
    }
}

/// `None` if the operator does not take operands of these types.
fn apply(op: Operator, left: Expr, right: Expr) -> Option<Expr> {
    let numeric = is_number(left.ty) && is_number(right.ty);
    Some(match op {
        Operator::Arithmetic(op) if numeric => {
            let (left, right) = lower::to_common_type(left, right);
            Expr::binary(op, left, right)
        }
        Operator::Compare(comparison) if numeric => {
            let (left, right) = lower::to_common_type(left, right);
            Expr::compare(comparison, left, right)
        }
        Operator::Arithmetic(BinaryOp::Add) if left.ty != Type::Bool && right.ty != Type::Bool => {
            lower::join(left, right)
        }
        Operator::Compare(comparison) if comparison.is_equality() && left.ty == right.ty => {
            match left.ty {
                Type::Str => lower::compare_strings(comparison, left, right),
                _ => Expr::compare(comparison, left, right),
            }
        }
        _ => return None,
    })
}

#[cold]
fn wrong_operands(
    left: ast::Expr,
    op: Node<Operator>,
    right: ast::Expr,
    types: (Type, Type),
) -> Diagnostic {
    let (symbol, first, second) = (op.kind.symbol(), show(types.0), show(types.1));
    let is_comparison = |op: Node<Operator>| matches!(op.kind, Operator::Compare(_));
    let chained = matches!(left.kind, ExprKind::Binary(_, inner, _) if is_comparison(inner));
    let advice = match op.kind {
        Operator::Compare(_) if chained => "comparisons do not chain: write `a < b && b < c`",
        Operator::Compare(comparison) if comparison.is_equality() => {
            "compare two numbers, two `bool`s or two strings"
        }
        Operator::Compare(_) => "only numbers are ordered",
        Operator::Arithmetic(BinaryOp::Add) => {
            "`+` adds numbers, or joins a string with a string or a number"
        }
        _ => "it needs two numbers",
    };
    Diagnostic::error(Code::Mismatch, format!("`{symbol}` cannot take {first} and {second}"))
        .at(op.span, "")
        .related(left.span, format!("this is {first}"))
        .related(right.span, format!("this is {second}"))
        .help(advice)
}
