//! The library that both engines provide: in Rust under `interp/`, and in Java under `runtime/`.

use super::Type;

macro_rules! intrinsics {
    ($($(#[$doc:meta])* $variant:ident = $name:ident($($parameter:ident),*) -> $result:ident;)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Intrinsic {
            $($(#[$doc])* $variant,)*
        }

        impl Intrinsic {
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

intrinsics! {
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

    // The rest work on dynamic values. An operand of the wrong kind is a run-time error.
    VoidValue = voidValue() -> Dyn;
    /// A new string object.
    NewString = newString(Str) -> Dyn;
    /// Yields its argument, unless that is the `Null` of a plain call.
    CheckThis = checkThis(Dyn) -> Dyn;
    IfCondition = ifCondition(Dyn) -> Bool;
    WhileCondition = whileCondition(Dyn) -> Bool;
    Add = add(Dyn, Dyn) -> Dyn;
    Subtract = subtract(Dyn, Dyn) -> Dyn;
    Multiply = multiply(Dyn, Dyn) -> Dyn;
    Divide = divide(Dyn, Dyn) -> Dyn;
    Less = less(Dyn, Dyn) -> Bool;
    LessOrEqual = lessOrEqual(Dyn, Dyn) -> Bool;
    Greater = greater(Dyn, Dyn) -> Bool;
    GreaterOrEqual = greaterOrEqual(Dyn, Dyn) -> Bool;
    Equal = equal(Dyn, Dyn) -> Bool;
    And = and(Dyn, Dyn) -> Bool;
    Or = or(Dyn, Dyn) -> Bool;
    Not = not(Dyn) -> Bool;
    StringLength = stringLength(Dyn) -> Long;
    SubString = subString(Dyn, Dyn, Dyn) -> Dyn;
    StringEqual = stringEqual(Dyn, Dyn) -> Bool;
    StringAppend = stringAppend(Dyn, Dyn) -> Dyn;
    StringLess = stringLess(Dyn, Dyn) -> Bool;
    InstanceOf = instanceOf(Dyn, Dyn) -> Bool;
    IsInt = isInt(Dyn) -> Bool;
    IsBool = isBool(Dyn) -> Bool;
    IsFloat = isFloat(Dyn) -> Bool;
    IsVoid = isVoid(Dyn) -> Bool;
    IsString = isString(Dyn) -> Bool;
    IsClosure = isClosure(Dyn) -> Bool;
    IsPlain = isPlain(Dyn) -> Bool;
    /// Adds no line end, and yields void.
    Print = print(Dyn) -> Dyn;
    /// A new string object, or void at the end of the input.
    ReadLine = readLine() -> Dyn;
}
