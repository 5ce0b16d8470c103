//! The dynamic object model: values whose kind is known only at run time, as Footle's are.
//!
//! A value of the type [`Type::Dyn`] is an integer, a float, a boolean, void, a primitive, or an
//! object. An object is a string, a closure or a plain object, and has an identity and named slots,
//! which any assignment may add to. `Op::GetField`, `Op::SetField`, `Op::New` and `Op::CallValue`
//! work on objects, and a [`DynamicOp`] does the rest.
//!
//! Each layer keeps its share of the model under the same name: `interp::dynamic` carries it out,
//! `passes::dynamic` finds static types for it, and `jvm::dynamic` writes its classes.

use super::Type;
use super::intrinsic::library;

library! {
    /// An operation on dynamic values. An operand of the wrong kind is a run-time error.
    enum DynamicOp;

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
