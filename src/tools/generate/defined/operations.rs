//! The operations that a specification settles, on the operands for which it does.

use super::accesses::OUTPUT;
use super::{Exit, Value, Walked, Walker, require};
use crate::core::ir::{
    BinaryOp, Comparison, DynamicOp, Expr, FieldId, Intrinsic, Op, Program, Type,
};
use Value::{Address, Bool, Closure, Double, Int, Nothing, Object, Text};

const MAX_TEXT_BYTES: usize = 1000;

impl Walker<'_> {
    pub(super) fn apply(&mut self, expr: &Expr, operands: Vec<Value>) -> Walked {
        Ok(match (expr.op, &*operands) {
            (Op::Bool(value), []) => Bool(value),
            (Op::Int(value), []) => Int(value),
            (Op::Long(value), []) => Int(value.try_into().map_err(|_| Exit::LeftOpen)?),
            (Op::Double(value), []) => Double(value),
            (Op::Str(text), []) => Text(self.program.strings[text].as_ref().into()),
            (Op::Null, []) => Nothing,

            (Op::Let(variable), [value]) => {
                let is_temporary = self.program.variables[variable].name.is_empty();
                self.declare(
                    variable,
                    (self.has_declarations || is_temporary).then(|| value.clone()),
                );
                Nothing
            }
            (Op::Get(variable), []) => self.read(self.place_of(variable)?)?,
            (Op::Set(variable), [value]) => self.write(self.place_of(variable)?, value)?,
            (Op::AddressOf(variable), []) => Address(self.place_of(variable)?),
            (Op::Load, [Address(place)]) => self.read(*place)?,
            (Op::Store, [Address(place), value]) if self.places[*place].is_some() => {
                self.write(*place, value)?
            }

            (Op::Binary(op), [left, right]) => arithmetic(op, left, right)?,
            (Op::Compare(comparison), [left, right]) => compare(comparison, left, right)?,
            (Op::Negate, [Int(value)]) => Int(value.checked_neg().ok_or(Exit::LeftOpen)?),
            (Op::Negate, [Double(value)]) => Double(-value),
            (Op::Not, [Bool(value)]) => Bool(!value),
            (Op::Convert, [value]) if expr.ty == Type::Dyn => value.clone(),
            (Op::Convert, [Bool(value)]) => Int((*value).into()),

            (Op::Break, []) => return Err(Exit::Break),
            (Op::Continue, []) => return Err(Exit::Continue),
            (Op::Return, value) => {
                return Err(Exit::Return(value.first().cloned().unwrap_or(Nothing)));
            }
            (Op::Call(function), _) => self.call(function, &[], operands)?,
            (Op::Intrinsic(Intrinsic::PrintInt | Intrinsic::PrintLine), [value]) => {
                self.write(OUTPUT, value)?
            }

            (Op::Closure(function), []) => Closure(function, self.scope.as_slice().into()),
            (Op::CallValue, [Closure(function, captured), arguments @ ..]) => {
                self.call(*function, captured, arguments.to_vec())?
            }
            (Op::New, [constructor @ Closure(function, captured), arguments @ ..]) => {
                let object = self.objects.len();
                self.objects.push(Vec::new());
                self.set_field(object, Program::CONSTRUCTOR, constructor)?;
                self.call(*function, captured, [&[Object(object)], arguments].concat())?;
                Object(object)
            }
            (Op::GetField(field), [Object(object)]) => self.field(*object, field)?,
            (Op::SetField(field), [Object(object), value]) => {
                self.set_field(*object, field, value)?
            }
            (Op::Dynamic(operation), operands) => self.dynamic(operation, operands)?,
            _ => return Err(Exit::LeftOpen),
        })
    }

    fn field(&mut self, object: usize, field: FieldId) -> Walked {
        let slot =
            self.objects[object].iter().find(|slot| slot.0 == field).ok_or(Exit::LeftOpen)?;
        self.read(slot.1)
    }

    fn set_field(&mut self, object: usize, field: FieldId, value: &Value) -> Walked {
        if let Some(slot) = self.objects[object].iter().find(|slot| slot.0 == field) {
            return self.write(slot.1, value);
        }
        self.objects[object].push((field, self.places.len()));
        self.places.push(Some(value.clone()));
        // The new place is too young for a conflict to be noticed, so it counts as an effect on the world.
        self.write(OUTPUT, value)
    }

    fn dynamic(&mut self, operation: DynamicOp, operands: &[Value]) -> Walked {
        use DynamicOp as D;
        Ok(match (operation, operands) {
            (D::VoidValue, []) => Nothing,
            (D::NewString, [text]) | (D::CheckThis, [text @ Object(_)]) => text.clone(),
            (D::IfCondition | D::WhileCondition, [Bool(value)]) => Bool(*value),
            (D::Add, [left, right]) => arithmetic(BinaryOp::Add, left, right)?,
            (D::Subtract, [left, right]) => arithmetic(BinaryOp::Subtract, left, right)?,
            (D::Multiply, [left, right]) => arithmetic(BinaryOp::Multiply, left, right)?,
            // Footle does not say which way a negative quotient is rounded.
            (D::Divide, [left @ (Int(0..) | Double(_)), right @ (Int(1..) | Double(_))]) => {
                arithmetic(BinaryOp::Divide, left, right)?
            }
            (D::Less, [left, right]) => compare(Comparison::Less, left, right)?,
            (D::LessOrEqual, [left, right]) => compare(Comparison::LessOrEqual, left, right)?,
            (D::Greater, [left, right]) => compare(Comparison::Greater, left, right)?,
            (D::GreaterOrEqual, [left, right]) => compare(Comparison::GreaterOrEqual, left, right)?,
            (D::Equal, [left, right]) => compare(Comparison::Equal, left, right)?,
            (D::And, [Bool(left), Bool(right)]) => Bool(*left && *right),
            (D::Or, [Bool(left), Bool(right)]) => Bool(*left || *right),
            (D::Not, [Bool(value)]) => Bool(!value),

            (D::StringLength, [Text(text)]) => Int(text.len() as i32),
            (D::SubString, [Text(text), Int(from @ 0..), Int(to @ 0..)]) => {
                Text(text.get(*from as usize..*to as usize).ok_or(Exit::LeftOpen)?.into())
            }
            (D::StringEqual, [Text(left), Text(right)]) => Bool(left == right),
            (D::StringLess, [Text(left), Text(right)]) => Bool(left < right),
            (D::StringAppend, [Text(left), Text(right)]) => {
                require(left.len() + right.len() <= MAX_TEXT_BYTES)?;
                Text(format!("{left}{right}").into())
            }
            (D::InstanceOf, [Object(object), constructor @ Closure(..)]) => {
                Bool(self.field(*object, Program::CONSTRUCTOR)? == *constructor)
            }
            (D::IsInt, [value]) => Bool(matches!(value, Int(_))),
            (D::IsBool, [value]) => Bool(matches!(value, Bool(_))),
            (D::IsFloat, [value]) => Bool(matches!(value, Double(_))),
            (D::IsVoid, [value]) => Bool(matches!(value, Nothing)),
            (D::IsString, [value]) => Bool(matches!(value, Text(_))),
            (D::IsClosure, [value]) => Bool(matches!(value, Closure(..))),
            (D::IsPlain, [value]) => Bool(matches!(value, Object(_))),
            (D::Print, [value]) if !matches!(value, Double(_)) => {
                self.write(OUTPUT, value)?;
                Nothing
            }
            _ => return Err(Exit::LeftOpen),
        })
    }
}

fn arithmetic(op: BinaryOp, left: &Value, right: &Value) -> Walked {
    use BinaryOp::{Add, And, Divide, Multiply, Or, Remainder, Subtract};
    let finite = |value: f64| value.is_finite().then_some(Double(value));
    let result = match (op, left, right) {
        (Add, Int(left), Int(right)) => left.checked_add(*right).map(Int),
        (Subtract, Int(left), Int(right)) => left.checked_sub(*right).map(Int),
        (Multiply, Int(left), Int(right)) => left.checked_mul(*right).map(Int),
        (Divide | Remainder, _, Int(i32::MIN)) => None,
        (Divide, Int(left), Int(right)) => left.checked_div(*right).map(Int),
        (Remainder, Int(left), Int(right)) => left.checked_rem(*right).map(Int),
        (Add, Double(left), Double(right)) => finite(left + right),
        (Subtract, Double(left), Double(right)) => finite(left - right),
        (Multiply, Double(left), Double(right)) => finite(left * right),
        (Divide, Double(left), Double(right)) => finite(left / right),
        (And, Bool(left), Bool(right)) => Some(Bool(*left && *right)),
        (Or, Bool(left), Bool(right)) => Some(Bool(*left || *right)),
        _ => None,
    };
    result.ok_or(Exit::LeftOpen)
}

fn compare(comparison: Comparison, left: &Value, right: &Value) -> Walked {
    let is_equality = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
    Ok(Bool(match (left, right) {
        (Int(left), Int(right)) => comparison.holds(left, right),
        (Double(left), Double(right)) => comparison.holds(left, right),
        (Bool(left), Bool(right)) if is_equality => comparison.holds(left, right),
        (Object(left), Object(right)) if is_equality => comparison.holds(left, right),
        _ => return Err(Exit::LeftOpen),
    }))
}
