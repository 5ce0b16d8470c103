//! Chooses the cheapest code for a dynamic operation, from what its operands may be.
//!
//! ```text
//! @add(integer, integer)           ⇒    add on Longs
//! @add(float, integer or float)    ⇒    add on Doubles
//! @add(integer, integer or float)  ⇒    @addTagged
//! @add(boxed, boxed)               ⇒    as it was
//! ```

use super::forms::{BOOLEAN_TAG, FLOAT_TAG, Form, INTEGER_TAG, Typed, VOID_TAG};
use crate::core::ir::{BinaryOp, Comparison, DynamicOp, Expr, Op, Type, UnboxedOp};
use crate::core::passes::dynamic::flow::{Atom, Values};

pub fn rewrite(operation: DynamicOp, mut operands: Vec<Typed>) -> Typed {
    use DynamicOp::*;
    let all_are = |values| operands.iter().all(|operand| operand.values == values);
    let binary = |op| Op::Binary(op);
    let compare = |comparison| Op::Compare(comparison);
    let (op, tagged_op) = match operation {
        Add => (binary(BinaryOp::Add), UnboxedOp::AddTagged),
        Subtract => (binary(BinaryOp::Subtract), UnboxedOp::SubtractTagged),
        Multiply => (binary(BinaryOp::Multiply), UnboxedOp::MultiplyTagged),
        Divide => (binary(BinaryOp::Divide), UnboxedOp::DivideTagged),
        Less => (compare(Comparison::Less), UnboxedOp::LessTagged),
        LessOrEqual => (compare(Comparison::LessOrEqual), UnboxedOp::LessOrEqualTagged),
        Greater => (compare(Comparison::Greater), UnboxedOp::GreaterTagged),
        GreaterOrEqual => (compare(Comparison::GreaterOrEqual), UnboxedOp::GreaterOrEqualTagged),
        Equal => return equal(operands),

        And if all_are(Values::BOOLEAN) => {
            return apply(binary(BinaryOp::And), operands, Form::Boolean);
        }
        Or if all_are(Values::BOOLEAN) => {
            return apply(binary(BinaryOp::Or), operands, Form::Boolean);
        }
        Not if all_are(Values::BOOLEAN) => return apply(Op::Not, operands, Form::Boolean),
        IfCondition | WhileCondition if all_are(Values::BOOLEAN) => {
            return Typed::plain(operands.remove(0).into_form(Form::Boolean));
        }
        CheckThis if !operands[0].values.meets(Values::of(Atom::NO_THIS)) => {
            return operands.remove(0);
        }

        IsInt => return test_kind(operation, operands, INTEGER_TAG),
        IsFloat => return test_kind(operation, operands, FLOAT_TAG),
        IsBool => return test_kind(operation, operands, BOOLEAN_TAG),
        IsVoid => return test_kind(operation, operands, VOID_TAG),
        SubString if operands[1..].iter().all(|index| index.values == Values::INTEGER) => {
            let mut parts = vec![operands.remove(0).boxed()];
            parts.extend(operands.into_iter().map(|index| index.into_form(Form::Integer)));
            return Typed::plain(Expr::unboxed(UnboxedOp::Slice, parts));
        }
        Print => return print(operands.remove(0)),

        And | Or | Not | IfCondition | WhileCondition | CheckThis | SubString | VoidValue
        | NewString | StringLength | StringEqual | StringAppend | StringLess | InstanceOf
        | IsString | IsClosure | IsPlain | ReadLine => return unchanged(operation, operands),
    };

    let are_numbers = operands.iter().all(|operand| operand.values.is_within(Values::NUMBERS));
    if all_are(Values::INTEGER) {
        apply(op, operands, Form::Integer)
    } else if are_numbers && operands.iter().any(|operand| operand.values == Values::FLOAT) {
        let floats = operands.into_iter().map(|operand| Typed::plain(operand.into_float()));
        apply(op, floats.collect(), Form::Float)
    } else if operands.iter().all(|operand| operand.form == Form::Boxed) {
        unchanged(operation, operands)
    } else {
        on_tagged(tagged_op, operands)
    }
}

fn parts(operands: Vec<Typed>, form: Form) -> Vec<Expr> {
    let mut parts = Vec::with_capacity(operands.len() * form.parts().len());
    for operand in operands {
        operand.push_parts(form, &mut parts);
    }
    parts
}

fn unchanged(operation: DynamicOp, operands: Vec<Typed>) -> Typed {
    Typed::plain(Expr::dynamic(operation, parts(operands, Form::Boxed)))
}

/// One of the IR's static operators, on operands in this form.
fn apply(op: Op, operands: Vec<Typed>, form: Form) -> Typed {
    let ty = if let Op::Compare(_) = op { Type::Bool } else { form.ty() };
    Typed::plain(Expr::new(op, ty, parts(operands, form)))
}

fn on_tagged(operation: UnboxedOp, operands: Vec<Typed>) -> Typed {
    let expr = Expr::unboxed(operation, parts(operands, Form::Tagged));
    if expr.ty == Type::Double { Typed::new(expr, Form::Tagged) } else { Typed::plain(expr) }
}

fn equal(operands: Vec<Typed>) -> Typed {
    let (left, right) = (operands[0].values, operands[1].values);
    match Form::of(left.or(right)) {
        form @ (Form::Integer | Form::Float | Form::Boolean) => {
            apply(Op::Compare(Comparison::Equal), operands, form)
        }
        Form::Tagged => on_tagged(UnboxedOp::EqualTagged, operands),
        // Only a number can equal a value in another box.
        Form::Boxed if !left.meets(Values::NUMBERS) || !right.meets(Values::NUMBERS) => {
            Typed::plain(Expr::unboxed(UnboxedOp::Same, parts(operands, Form::Boxed)))
        }
        Form::Boxed => unchanged(DynamicOp::Equal, operands),
    }
}

fn test_kind(operation: DynamicOp, operands: Vec<Typed>, tag: i32) -> Typed {
    if operands[0].form == Form::Boxed {
        return unchanged(operation, operands);
    }
    let kind = on_tagged(UnboxedOp::KindOfTagged, operands).expr;
    Typed::plain(Expr::compare(Comparison::Equal, kind, Expr::int(tag)))
}

fn print(mut value: Typed) -> Typed {
    if value.expr.op == Op::Dynamic(DynamicOp::NewString) {
        Typed::plain(Expr::unboxed(UnboxedOp::PrintText, [value.expr.args[0].take()]))
    } else if value.form == Form::Integer {
        Typed::plain(Expr::unboxed(UnboxedOp::PrintInteger, [value.expr]))
    } else {
        unchanged(DynamicOp::Print, vec![value])
    }
}
