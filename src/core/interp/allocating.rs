//! The less common instructions that may allocate, and the start of a collection.

use super::code::{Instruction, Position, Register};
use super::failure::{Failure, Fallible};
use super::heap::Object;
use super::machine::Machine;
use super::value::Value;
use super::{natives, slots};
use crate::core::ir::Type;

impl Machine<'_> {
    /// Kept out of the machine's loop, which is the faster for being small.
    #[inline(never)]
    pub fn execute_allocating(
        &mut self,
        instruction: &Instruction,
        base: usize,
        place: Position,
    ) -> Fallible<()> {
        self.collect_if_due(0, base, place)?;
        let registers = &self.stack.values[base..];
        let r = |register: Register| registers[register as usize];
        let (to, result) = match *instruction {
            Instruction::SetField { object, from, site } => {
                return self.slots.set(&mut self.heap, (r(object), r(from)), site, self.program);
            }
            Instruction::NewCell { to, from } => {
                (to, Value::address(self.heap.allocate(Object::Cell(r(from))), 0))
            }
            Instruction::NewArray { to, length, elements } => {
                let length = r(length).int();
                let length = usize::try_from(length)
                    .map_err(|_| Failure::of(format!("array length {length} is negative")))?;
                self.collect_if_due(length.saturating_mul(elements.size()), base, place)?;
                (to, self.heap.new_array(elements, std::iter::repeat_n(Value::NULL, length))?)
            }
            Instruction::ArrayOf { to, first, length, elements } => {
                (to, self.heap.new_array(elements, (first..first + length).map(r))?)
            }
            Instruction::NewClosure { to, function, captures } => {
                let captures = self.code.capture_lists[captures].iter().copied().map(r);
                (to, self.heap.new_closure(function, captures.collect()))
            }
            Instruction::Recapture { closure, captures } => {
                let homes = &self.code.capture_lists[captures];
                for (capture, &home) in self.heap.captures(r(closure)).iter_mut().zip(homes) {
                    *capture = r(home);
                }
                return Ok(());
            }
            Instruction::NewObject { to, constructor } => {
                (to, slots::new_object(&mut self.heap, r(constructor)))
            }
            Instruction::Intrinsic { to, left, right, intrinsic } => {
                (to, self.intrinsic(intrinsic, r(left), r(right))?)
            }
            Instruction::Dynamic { to, left, right, operation } => {
                (to, self.dynamic(operation, r(left), r(right))?)
            }
            Instruction::CallNative { to, first, native } => {
                let natives = self.natives.ok_or_else(natives::not_loaded)?;
                let (declared, values) =
                    (&self.program.natives[native], &registers[first as usize..]);
                self.output.flush()?;
                let result =
                    natives::call(natives, native, &declared.parameters, values, &mut self.heap)?;
                (
                    to,
                    if declared.result == Type::Bool {
                        (result != 0).into()
                    } else {
                        result.into()
                    },
                )
            }
            Instruction::Fail { message } => {
                return Err(Failure::of(&*self.program.strings[message]));
            }
            _ => unreachable!("{instruction:?} does not allocate"),
        };
        self.stack.values[base + to as usize] = result;
        Ok(())
    }

    #[inline]
    fn collect_if_due(&mut self, coming: usize, base: usize, place: Position) -> Fallible<()> {
        if self.heap.is_due(coming) { self.collect(coming, base, place) } else { Ok(()) }
    }

    /// The roots are the globals, and all registers up to the running function's last.
    #[cold]
    pub fn collect(&mut self, coming: usize, base: usize, place: Position) -> Fallible<()> {
        let end = base + self.code.routines[self.code.function_at(place)].registers as usize;
        self.heap.collect([&self.stack.values[..end], &self.globals], coming)
    }
}
