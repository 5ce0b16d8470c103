//! The primitives: the operators, and the specification's fifteen functions.

use crate::core::ir::DynamicOp;

/// Makes a table and a `match` from one list. Every name is looked up, and a search would be slow.
macro_rules! primitives {
    ($($name:literal => $operation:ident,)*) => {
        pub const PRIMITIVES: [(&str, DynamicOp); 27] = [$(($name, DynamicOp::$operation),)*];

        /// No declaration can hide a primitive, so its name alone tells.
        pub fn primitive(name: &str) -> Option<DynamicOp> {
            match name {
                $($name => Some(DynamicOp::$operation),)*
                _ => None,
            }
        }
    };
}

primitives! {
    "+" => Add,
    "-" => Subtract,
    "*" => Multiply,
    "/" => Divide,
    "<" => Less,
    "<=" => LessOrEqual,
    ">" => Greater,
    ">=" => GreaterOrEqual,
    "==" => Equal,
    "&&" => And,
    "||" => Or,
    "!" => Not,
    "stringLength" => StringLength,
    "subString" => SubString,
    "stringEqual?" => StringEqual,
    "stringAppend" => StringAppend,
    "stringLessThan?" => StringLess,
    "instanceof" => InstanceOf,
    "int?" => IsInt,
    "bool?" => IsBool,
    "float?" => IsFloat,
    "void?" => IsVoid,
    "string?" => IsString,
    "closure?" => IsClosure,
    "plain?" => IsPlain,
    "print" => Print,
    "readLine" => ReadLine,
}

/// What messages and editors call a primitive's parameters.
pub fn parameter_names(primitive: DynamicOp) -> &'static [&'static str] {
    &["a", "b", "c"][..primitive.parameters().len()]
}
