//! The library that both engines provide: in Rust under `interp/`, and in Java under `runtime/`.

use super::Type;

/// Declares an enum of library functions, each with its name and its type.
macro_rules! library {
    (
        $(#[$about:meta])* enum $library:ident;
        $($(#[$doc:meta])* $variant:ident = $name:ident($($parameter:ident),*) -> $result:ident;)*
    ) => {
        $(#[$about])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum $library {
            $($(#[$doc])* $variant,)*
        }

        impl $library {
            /// Also the name of the Java method.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => stringify!($name),)*
                }
            }

            pub fn parameters(self) -> &'static [Type] {
                match self {
                    $(Self::$variant => &[$(Type::$parameter),*],)*
                }
            }

            pub fn result(self) -> Type {
                match self {
                    $(Self::$variant => Type::$result,)*
                }
            }
        }
    };
}
pub(super) use library;

library! {
    /// A library function on values of static types.
    enum Intrinsic;

    /// Writes a line, as do the next two, and yields its argument.
    PrintInt = printInt(Int) -> Int;
    PrintBool = printBool(Bool) -> Bool;
    PrintLine = printLine(Str) -> Void;
    /// Writes one code point and yields it.
    PutChar = putChar(Int) -> Int;
    /// Reads a word. If only blanks follow on its line, they and the line end are read too.
    ReadInt = readInt() -> Int;
    ReadDouble = readDouble() -> Double;
    /// Reads a line and drops its end.
    ReadString = readString() -> Str;
    /// Whether the command line has an argument `NAME=VALUE` with this name.
    HasArgument = hasArgument(Str) -> Bool;
    /// The value of the last such argument; a run-time error if there is none or it is no number.
    Argument = argument(Str) -> Double;

    IntToStr = intToString(Int) -> Str;
    /// As `Double.toString` from Java 19 on: no more digits than identify the value.
    DoubleToStr = doubleToString(Double) -> Str;
    /// As `DoubleToStr`, but a whole number below 10^15 is written as an integer, and -0.0 as `0`.
    NumberToStr = numberToString(Double) -> Str;
    Concat = concat(Str, Str) -> Str;
    StrEquals = textEquals(Str, Str) -> Bool;

    /// This and the next seven give what Java's `StrictMath` does.
    Abs = abs(Double) -> Double;
    Sqrt = sqrt(Double) -> Double;
    Exp = exp(Double) -> Double;
    Floor = floor(Double) -> Double;
    Ceil = ceil(Double) -> Double;
    Min = min(Double, Double) -> Double;
    Max = max(Double, Double) -> Double;
    Pow = pow(Double, Double) -> Double;
    /// This and the next three give the double nearest to the true value.
    Log = log(Double) -> Double;
    Sin = sin(Double) -> Double;
    Cos = cos(Double) -> Double;
    Tan = tan(Double) -> Double;
}
