//! The primitives: the operators, and the specification's fifteen functions.

use crate::core::ir::DynamicOp;

pub const PRIMITIVES: [(&str, DynamicOp); 27] = [
    ("+", DynamicOp::Add),
    ("-", DynamicOp::Subtract),
    ("*", DynamicOp::Multiply),
    ("/", DynamicOp::Divide),
    ("<", DynamicOp::Less),
    ("<=", DynamicOp::LessOrEqual),
    (">", DynamicOp::Greater),
    (">=", DynamicOp::GreaterOrEqual),
    ("==", DynamicOp::Equal),
    ("&&", DynamicOp::And),
    ("||", DynamicOp::Or),
    ("!", DynamicOp::Not),
    ("stringLength", DynamicOp::StringLength),
    ("subString", DynamicOp::SubString),
    ("stringEqual?", DynamicOp::StringEqual),
    ("stringAppend", DynamicOp::StringAppend),
    ("stringLessThan?", DynamicOp::StringLess),
    ("instanceof", DynamicOp::InstanceOf),
    ("int?", DynamicOp::IsInt),
    ("bool?", DynamicOp::IsBool),
    ("float?", DynamicOp::IsFloat),
    ("void?", DynamicOp::IsVoid),
    ("string?", DynamicOp::IsString),
    ("closure?", DynamicOp::IsClosure),
    ("plain?", DynamicOp::IsPlain),
    ("print", DynamicOp::Print),
    ("readLine", DynamicOp::ReadLine),
];

/// No declaration can hide a primitive, so its name alone tells.
pub fn primitive(name: &str) -> Option<DynamicOp> {
    // Every name is looked up, and its first byte rules most out without a call of `memcmp`.
    let first = name.as_bytes().first()?;
    let is_named = |text: &str| text.as_bytes()[0] == *first && text == name;
    PRIMITIVES.iter().find(|entry| is_named(entry.0)).map(|entry| entry.1)
}

/// What messages and editors call a primitive's parameters.
pub fn parameter_names(primitive: DynamicOp) -> &'static [&'static str] {
    &["a", "b", "c"][..primitive.parameters().len()]
}
