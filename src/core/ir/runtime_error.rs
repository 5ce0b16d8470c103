//! The one list of run-time errors, for the interpreter, the front ends and the passes.
//!
//! The support classes spell the same messages in Java. A test provokes each on both engines, and
//! includes this file to see that it has missed none; so the file imports nothing of the crate's.

use std::fmt;

macro_rules! runtime_errors {
    ($($(#[$doc:meta])* $variant:ident $({ $($field:ident: $ty:ty),* })? = $text:literal;)*) => {
        #[derive(Debug, Clone, Copy)]
        pub enum RuntimeError<'a> {
            $($(#[$doc])* $variant $({ $($field: $ty),* })?,)*
        }

        impl fmt::Display for RuntimeError<'_> {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    $(Self::$variant $({ $($field),* })? => write!(out, $text),)*
                }
            }
        }

        /// Every message, with its gaps in braces.
        #[allow(dead_code, reason = "only the test reads it")]
        pub const TEMPLATES: &[&str] = &[$($text),*];
    };
}

runtime_errors! {
    OutOfMemory = "out of memory";
    StackOverflow = "stack overflow: the recursion is too deep";
    LostOutput = "cannot write the output";

    DivisionByZero = "division by zero";
    Overflow { symbol: &'a str } = "integer overflow in `{symbol}`";
    AssertionFailed = "assertion failed";
    /// `function` is a name in backticks, or words for a function that has none.
    NoResult { function: &'a str } = "{function} reached its end without returning a value";
    UnsetVariable { name: &'a str } = "`{name}` is read before it has a value";
    UnsetFunction = "this function value was never set";

    NegativeLength { length: i32 } = "array length {length} is negative";
    BadIndex { index: i32, length: i32 } =
        "index {index} is out of bounds for an array of length {length}";
    NullPointer = "the pointer is null";
    StrayPointer { index: i32, length: i32 } =
        "stray pointer: index {index} is out of bounds for length {length}";
    UnrelatedPointers = "the two pointers do not point into the same array";

    NotACharacter { code: i32 } = "{code} is not the code of a character";
    EndOfInput { expected: &'a str } = "expected {expected}, but the input has ended";
    WrongInput { expected: &'a str, word: &'a str } = "expected {expected}, but read `{word}`";
    InputTooLarge { word: &'a str } = "read `{word}`, which does not fit in 32 bits";
    NoArgument { name: &'a str, example: &'a str } =
        "`{name}` has no value; give one as `{example}`";
    WrongArgument { name: &'a str, text: &'a str } =
        "the value of `{name}` is not a number: `{text}`";

    NoThis = "`this` has no value in a plain call";
    /// Here and below, a kind is said as in "an integer".
    WrongKinds { operation: &'a str, needs: &'a str, kinds: &'a str } =
        "`{operation}` needs {needs}, but got {kinds}";
    NotCallable { kind: &'a str } = "cannot call {kind}";
    /// `wanted` is as in "2 arguments".
    ArgumentCount { function: &'a str, wanted: &'a str, given: u32 } =
        "`{function}` takes {wanted}, but got {given}";
    NoField { kind: &'a str, field: &'a str } = "{kind} has no field `{field}`";
    CannotSetField { kind: &'a str, field: &'a str } = "cannot set the field `{field}` of {kind}";
    BadRange { from: i64, to: i64, length: u32 } =
        "`subString` from {from} to {to} is out of range for a string of length {length}";
}
