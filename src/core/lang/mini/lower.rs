//! How Mini's constructs that the IR lacks are written in it. The checker calls these as it goes.

use crate::core::ir::{Comparison, Expr, Intrinsic, Line, Op, Program, Type};

/// A function that every program has.
#[derive(Clone, Copy)]
pub enum BuiltIn {
    Print(&'static Type),
    Read(Intrinsic),
}

impl BuiltIn {
    pub const ALL: [(&'static str, Self); 6] = [
        ("printInt", Self::Print(&Type::Int)),
        ("printDouble", Self::Print(&Type::Double)),
        ("printString", Self::Print(&Type::Str)),
        ("readInt", Self::Read(Intrinsic::ReadInt)),
        ("readDouble", Self::Read(Intrinsic::ReadDouble)),
        ("readString", Self::Read(Intrinsic::ReadString)),
    ];

    pub fn parameter(self) -> Option<Type> {
        match self {
            Self::Print(&ty) => Some(ty),
            Self::Read(_) => None,
        }
    }

    pub fn result(self) -> Type {
        match self {
            Self::Print(_) => Type::Void,
            Self::Read(intrinsic) => intrinsic.result(),
        }
    }

    pub fn call(self, arguments: Vec<Expr>, line: Line) -> Expr {
        match self {
            // The block makes the call `void`, although the IR's `printInt` yields its argument.
            Self::Print(_) => {
                Expr::block(arguments.into_iter().map(|a| print(a, line)).collect::<Vec<_>>())
            }
            Self::Read(intrinsic) => Expr::intrinsic(intrinsic, []).at(line),
        }
    }
}

pub fn print(value: Expr, line: Line) -> Expr {
    let call = match value.ty {
        Type::Int => Expr::intrinsic(Intrinsic::PrintInt, [value]),
        Type::Bool => Expr::intrinsic(Intrinsic::PrintBool, [value]),
        _ => Expr::intrinsic(Intrinsic::PrintLine, [text(value)]),
    };
    call.at(line)
}

/// A number or a string, as a string.
fn text(value: Expr) -> Expr {
    match value.ty {
        Type::Int => Expr::intrinsic(Intrinsic::IntToStr, [value]),
        Type::Double => Expr::intrinsic(Intrinsic::DoubleToStr, [value]),
        _ => value,
    }
}

pub fn join(left: Expr, right: Expr) -> Expr {
    Expr::intrinsic(Intrinsic::Concat, [text(left), text(right)])
}

pub fn compare_strings(comparison: Comparison, left: Expr, right: Expr) -> Expr {
    let equal = Expr::intrinsic(Intrinsic::StrEquals, [left, right]);
    if comparison == Comparison::Equal { equal } else { Expr::not(equal) }
}

pub fn to_double(number: Expr) -> Expr {
    if let Op::Int(value) = number.op {
        return Expr::double(value.into());
    }
    number.convert(Type::Double)
}

/// The operands of a numeric operator: with a `double` on either side, both are `double`.
pub fn to_common_type(left: Expr, right: Expr) -> (Expr, Expr) {
    if left.ty == right.ty { (left, right) } else { (to_double(left), to_double(right)) }
}

/// Not `0 - x`, which for `0.0` would not give `-0.0`.
pub fn negate(number: Expr) -> Expr {
    if let Op::Double(value) = number.op {
        return Expr::double(-value);
    }
    Expr::new(Op::Negate, number.ty, [number])
}

/// What fills a variable that has no value yet. No program can read it.
pub fn placeholder(ty: Type, program: &mut Program) -> Expr {
    if ty == Type::Str { program.string("") } else { Expr::zero(ty) }
}
