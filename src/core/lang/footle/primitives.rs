//! The primitives: the operators, and the specification's fifteen functions.

use crate::core::ir::Intrinsic;

pub const PRIMITIVES: [(&str, Intrinsic); 27] = [
    ("+", Intrinsic::Add),
    ("-", Intrinsic::Subtract),
    ("*", Intrinsic::Multiply),
    ("/", Intrinsic::Divide),
    ("<", Intrinsic::Less),
    ("<=", Intrinsic::LessOrEqual),
    (">", Intrinsic::Greater),
    (">=", Intrinsic::GreaterOrEqual),
    ("==", Intrinsic::Equal),
    ("&&", Intrinsic::And),
    ("||", Intrinsic::Or),
    ("!", Intrinsic::Not),
    ("stringLength", Intrinsic::StringLength),
    ("subString", Intrinsic::SubString),
    ("stringEqual?", Intrinsic::StringEqual),
    ("stringAppend", Intrinsic::StringAppend),
    ("stringLessThan?", Intrinsic::StringLess),
    ("instanceof", Intrinsic::InstanceOf),
    ("int?", Intrinsic::IsInt),
    ("bool?", Intrinsic::IsBool),
    ("float?", Intrinsic::IsFloat),
    ("void?", Intrinsic::IsVoid),
    ("string?", Intrinsic::IsString),
    ("closure?", Intrinsic::IsClosure),
    ("plain?", Intrinsic::IsPlain),
    ("print", Intrinsic::Print),
    ("readLine", Intrinsic::ReadLine),
];

/// No declaration can hide a primitive, so its name alone tells.
pub fn primitive(name: &str) -> Option<Intrinsic> {
    PRIMITIVES.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
}
