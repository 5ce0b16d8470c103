//! The library. [`Intrinsic`] says what each function does.

use super::doubles::{self, double_to_string, number_to_string};
use super::dynamic::{self, both, wrong_kinds};
use super::failure::{Failure, Fallible};
use super::input;
use super::machine::Machine;
use super::output::{Digits, decimal};
use super::value::{Value, ValueKind};
use crate::core::ir::{DynamicOp, Intrinsic};

impl Machine<'_> {
    /// Operands that the intrinsic does not have may be anything.
    #[inline(always)]
    pub fn intrinsic(&mut self, intrinsic: Intrinsic, a: Value, b: Value) -> Fallible<Value> {
        let (heap, output) = (&mut self.heap, &mut self.output);

        Ok(match intrinsic {
            Intrinsic::PrintInt => {
                output.write_line(decimal(a.long(), &mut Digits::default()))?;
                a
            }
            Intrinsic::PrintBool => {
                output.write_line(if a.bool() { b"true" } else { b"false" })?;
                a
            }
            Intrinsic::PrintLine => {
                output.write_line(heap.utf8(a.handle())?)?;
                Value::VOID
            }
            Intrinsic::PutChar => {
                let Some(character) = char::from_u32(a.int() as u32) else {
                    return Err(Failure::of(format!("{} is not the code of a character", a.int())));
                };
                output.write(character.encode_utf8(&mut [0; 4]).as_bytes())?;
                a
            }
            Intrinsic::ReadInt => self.input.int(output)?.into(),
            Intrinsic::ReadDouble => self.input.double(output)?.into(),
            Intrinsic::ReadString => match self.input.line(output)? {
                Some(line) => heap.new_string(line.as_bytes()),
                None => return Err(Failure::of("expected a line, but the input has ended")),
            },
            Intrinsic::HasArgument => {
                let name = String::from_utf8_lossy(heap.utf8(a.handle())?);
                input::argument_text(self.arguments, &name).is_some().into()
            }
            Intrinsic::Argument => {
                let name = String::from_utf8_lossy(heap.utf8(a.handle())?);
                input::argument(self.arguments, &name)?.into()
            }

            Intrinsic::IntToStr => heap.new_string(decimal(a.long(), &mut Digits::default())),
            Intrinsic::DoubleToStr => heap.new_string(double_to_string(a.double()).as_bytes()),
            Intrinsic::NumberToStr => heap.new_string(number_to_string(a.double()).as_bytes()),

            Intrinsic::Abs => a.double().abs().into(),
            Intrinsic::Sqrt => a.double().sqrt().into(),
            Intrinsic::Exp => libm::exp(a.double()).into(),
            Intrinsic::Log => pxfm::f_log(a.double()).into(),
            Intrinsic::Sin => pxfm::f_sin(a.double()).into(),
            Intrinsic::Cos => pxfm::f_cos(a.double()).into(),
            Intrinsic::Tan => pxfm::f_tan(a.double()).into(),
            Intrinsic::Floor => a.double().floor().into(),
            Intrinsic::Ceil => a.double().ceil().into(),
            Intrinsic::Min => doubles::min(a.double(), b.double()).into(),
            Intrinsic::Max => doubles::max(a.double(), b.double()).into(),
            Intrinsic::Pow => doubles::pow(a.double(), b.double()).into(),

            Intrinsic::Concat | Intrinsic::StrEquals => {
                unreachable!("{intrinsic:?} has an instruction of its own")
            }
        })
    }

    /// Operands that the operation does not have may be anything.
    #[inline(always)]
    pub fn dynamic(&mut self, operation: DynamicOp, a: Value, b: Value) -> Fallible<Value> {
        let (heap, output) = (&mut self.heap, &mut self.output);
        let booleans = |operation| both(ValueKind::Bool, operation, "two booleans", a, b);

        Ok(match operation {
            DynamicOp::NewString => Value::string(heap.string_of(*heap.text(a.handle()))),
            DynamicOp::And => booleans("&&").map(|()| a.bool() && b.bool())?.into(),
            DynamicOp::Or => booleans("||").map(|()| a.bool() || b.bool())?.into(),
            DynamicOp::StringLength if a.kind != ValueKind::String => {
                return Err(wrong_kinds("stringLength", "a string", &[a]));
            }
            DynamicOp::StringLength => i64::from(heap.text(a.handle()).code_points).into(),
            DynamicOp::StringLess => {
                both(ValueKind::String, "stringLessThan?", "two strings", a, b)?;
                heap.compare_strings(a.handle(), b.handle())?.is_lt().into()
            }
            DynamicOp::InstanceOf if a.is_object() => {
                self.slots.constructor(heap, a).is_some_and(|slot| dynamic::equal(slot, b)).into()
            }
            DynamicOp::InstanceOf => {
                return Err(wrong_kinds("instanceof", "an object first", &[a, b]));
            }
            DynamicOp::Print => self.print(a).map(|()| Value::VOID)?,
            DynamicOp::ReadLine => self
                .input
                .line(output)?
                .map_or(Value::VOID, |line| heap.new_string(line.as_bytes())),

            DynamicOp::VoidValue
            | DynamicOp::CheckThis
            | DynamicOp::IfCondition
            | DynamicOp::WhileCondition
            | DynamicOp::Not
            | DynamicOp::SubString
            | DynamicOp::StringAppend
            | DynamicOp::StringEqual
            | DynamicOp::IsInt
            | DynamicOp::IsBool
            | DynamicOp::IsFloat
            | DynamicOp::IsVoid
            | DynamicOp::IsString
            | DynamicOp::IsClosure
            | DynamicOp::IsPlain
            | DynamicOp::Add
            | DynamicOp::Subtract
            | DynamicOp::Multiply
            | DynamicOp::Divide
            | DynamicOp::Less
            | DynamicOp::LessOrEqual
            | DynamicOp::Greater
            | DynamicOp::GreaterOrEqual
            | DynamicOp::Equal => unreachable!("{operation:?} has an instruction of its own"),
        })
    }

    fn print(&mut self, value: Value) -> Fallible<()> {
        let output = &mut self.output;
        match value.kind {
            ValueKind::Integer => output.write(decimal(value.long(), &mut Digits::default())),
            ValueKind::Float => output.write(double_to_string(value.double()).as_bytes()),
            ValueKind::Bool => output.write(if value.bool() { b"<true>" } else { b"<false>" }),
            ValueKind::String => output.write(self.heap.utf8(value.handle())?),
            ValueKind::Void => output.write(b"<void>"),
            ValueKind::Closure => output.write(b"<closure>"),
            ValueKind::Plain => output.write(b"<plain-object>"),
            ValueKind::Primitive => {
                let name = &self.program.functions[value.function()].name;
                output.write(format!("<prim:{name}>").as_bytes())
            }
            ValueKind::Null | ValueKind::Address => unreachable!("{value:?} is no dynamic value"),
        }
    }
}
