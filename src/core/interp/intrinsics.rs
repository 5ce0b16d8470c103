//! The library. [`Intrinsic`] says what each function does.

use super::doubles::{self, double_to_string, number_to_string};
use super::failure::{Failure, Fallible};
use super::input;
use super::machine::Machine;
use super::output::{Digits, decimal};
use super::value::Value;
use crate::core::ir::{Intrinsic, RuntimeError};

impl Machine<'_> {
    /// Operands that the intrinsic does not have may be anything.
    #[inline(always)]
    pub(super) fn intrinsic(
        &mut self,
        intrinsic: Intrinsic,
        a: Value,
        b: Value,
    ) -> Fallible<Value> {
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
                    return Err(Failure::of(RuntimeError::NotACharacter { code: a.int() }));
                };
                output.write(character.encode_utf8(&mut [0; 4]).as_bytes())?;
                a
            }
            Intrinsic::ReadInt => self.input.int(output)?.into(),
            Intrinsic::ReadDouble => self.input.double(output)?.into(),
            Intrinsic::ReadString => match self.input.line(output)? {
                Some(line) => heap.new_string(line.as_bytes()),
                None => return Err(Failure::of(RuntimeError::EndOfInput { expected: "a line" })),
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
}
