//! The loop that runs the instructions.

use std::hint::cold_path;

use super::code::{Code, Instruction, Position, Register, Routine};
use super::failure::{Failure, Fallible};
use super::machine::Machine;
use super::stack::Frame;
use super::value::{Value, ValueKind};
use super::{arrays, dynamic};
use crate::core::ir::BinaryOp;

impl Machine<'_> {
    /// Goes on from where the machine stands, and gives the program's exit status.
    #[inline(never)]
    pub(super) fn execute(&mut self, code: &Code) -> Fallible<i32> {
        if self.stack.values.is_empty() {
            self.stack.make_room(code.routines[self.program.entry].registers as usize)?;
        }
        let mut next = self.stack.position as usize;
        self.dispatch(code, &mut next).inspect_err(|_| self.stack.position = next as Position - 1)
    }

    /// `next` is the instruction after the one that is running.
    #[inline(always)]
    fn dispatch(&mut self, code: &Code, next: &mut usize) -> Fallible<i32> {
        use Instruction as I;
        let (instructions, routines) = (&*code.instructions, &code.routines);
        let mut base = self.stack.base;
        let mut registers = &mut self.stack.values[base..];

        macro_rules! r {
            ($register:expr) => {
                // SAFETY: `compile` checks that a function names only the registers of its frame,
                // a call makes room for those, and the stack never shrinks.
                (*unsafe { register(registers, $register.into()) })
            };
        }
        macro_rules! on_ints {
            ($op:ident, $left:expr, $right:expr) => {
                BinaryOp::$op
                    .on_ints($left.int(), $right.int())
                    .ok_or_else(Failure::division_by_zero)?
                    .into()
            };
        }
        macro_rules! jump_if {
            ($condition:expr, $target:expr) => {
                if $condition {
                    *next = $target as usize;
                } else {
                    // Keeps this a branch, which the processor can predict and run ahead of.
                    cold_path();
                }
            };
        }
        macro_rules! call {
            ($routine:expr, $frame:expr, $result:expr) => {{
                let routine: Routine = $routine;
                let caller = Frame { base, next: *next as Position, result: $result };
                base += $frame as usize;
                self.stack.make_room(base + routine.registers as usize)?;
                self.stack.frames.push(caller);
                registers = &mut self.stack.values[base..];
                *next = routine.start as usize;
            }};
        }
        macro_rules! collect_if_due {
            () => {
                if self.heap.is_due(0) {
                    self.collect(0, base, *next as Position)?;
                    registers = &mut self.stack.values[base..];
                }
            };
        }

        start_a_cache_line();
        loop {
            debug_assert!(*next < instructions.len());
            // SAFETY: Every function ends in a return, and `compile` checks every jump's target.
            // A test here would be a second branch for each instruction.
            let instruction = unsafe { instructions.get_unchecked(*next) };
            *next += 1;
            match *instruction {
                I::Constant { to, kind, bits } => r!(to) = Value { kind, bits },
                I::Move { to, from } => r!(to) = r!(from),
                I::GetGlobal { to, global } => r!(to) = self.globals[global as usize],
                I::SetGlobal { global, from } => self.globals[global as usize] = r!(from),

                I::AddInt { to, left, right } => r!(to) = on_ints!(Add, r!(left), r!(right)),
                I::AddIntConstant { to, left, right } => {
                    r!(to) = r!(left).int().wrapping_add(right).into()
                }
                I::SubtractInt { to, left, right } => {
                    r!(to) = on_ints!(Subtract, r!(left), r!(right))
                }
                I::MultiplyInt { to, left, right } => {
                    r!(to) = on_ints!(Multiply, r!(left), r!(right))
                }
                I::DivideInt { to, left, right } => r!(to) = on_ints!(Divide, r!(left), r!(right)),
                I::RemainderInt { to, left, right } => {
                    r!(to) = on_ints!(Remainder, r!(left), r!(right))
                }
                I::And { to, left, right } => {
                    r!(to) = Value { bits: r!(left).bits & r!(right).bits, ..r!(left) }
                }
                I::Or { to, left, right } => {
                    r!(to) = Value { bits: r!(left).bits | r!(right).bits, ..r!(left) }
                }
                I::Xor { to, left, right } => {
                    r!(to) = Value { bits: r!(left).bits ^ r!(right).bits, ..r!(left) }
                }
                I::ShiftLeft { to, left, right } => {
                    r!(to) = on_ints!(ShiftLeft, r!(left), r!(right))
                }
                I::ShiftRight { to, left, right } => {
                    r!(to) = on_ints!(ShiftRight, r!(left), r!(right))
                }
                I::NegateInt { to, from } => r!(to) = r!(from).int().wrapping_neg().into(),

                I::AddDouble { to, left, right } => {
                    r!(to) = (r!(left).double() + r!(right).double()).into()
                }
                I::SubtractDouble { to, left, right } => {
                    r!(to) = (r!(left).double() - r!(right).double()).into()
                }
                I::MultiplyDouble { to, left, right } => {
                    r!(to) = (r!(left).double() * r!(right).double()).into()
                }
                I::DivideDouble { to, left, right } => {
                    r!(to) = (r!(left).double() / r!(right).double()).into()
                }
                I::AddProductDouble { to, other, left, right } => {
                    r!(to) = (r!(other).double() + r!(left).double() * r!(right).double()).into()
                }
                I::SubtractProductDouble { to, other, left, right } => {
                    r!(to) = (r!(other).double() - r!(left).double() * r!(right).double()).into()
                }
                I::NegateDouble { to, from } => r!(to) = (-r!(from).double()).into(),
                I::IntegerToDouble { to, from } => r!(to) = (r!(from).long() as f64).into(),

                I::Add { to, left, right } => r!(to) = dynamic::add(r!(left), r!(right))?,
                I::AddConstant { to, left, right } => {
                    r!(to) = dynamic::add(r!(left), right.into())?
                }
                I::Subtract { to, left, right } => r!(to) = dynamic::subtract(r!(left), r!(right))?,
                I::SubtractConstant { to, left, right } => {
                    r!(to) = dynamic::subtract(r!(left), right.into())?
                }
                I::Multiply { to, left, right } => r!(to) = dynamic::multiply(r!(left), r!(right))?,
                I::Divide { to, left, right } => r!(to) = dynamic::divide(r!(left), r!(right))?,
                I::AddProduct { to, other, left, right, product_first } => {
                    let product = dynamic::multiply(r!(left), r!(right))?;
                    r!(to) = dynamic::add_either_way(r!(other), product, product_first)?;
                }
                I::SubtractProduct { to, other, left, right } => {
                    let product = dynamic::multiply(r!(left), r!(right))?;
                    r!(to) = dynamic::subtract(r!(other), product)?;
                }
                I::Equal { to, left, right } => r!(to) = dynamic::equal(r!(left), r!(right)).into(),
                I::CheckThis { this } => {
                    if r!(this).kind == ValueKind::Null {
                        return Err(Failure::no_this());
                    }
                }

                I::Jump { target } => *next = target as usize,
                I::JumpIfBool { when, value, target } => jump_if!(r!(value).bool() == when, target),
                I::JumpIfBits { when, left, right, target } => {
                    jump_if!(when.hold(r!(left).long(), r!(right).long()), target);
                }
                I::JumpIfConstant { when, left, right, target } => {
                    jump_if!(when.hold(r!(left).long(), right.into()), target);
                }
                I::JumpIfDoubles { when, left, right, target } => {
                    jump_if!(when.hold(r!(left).double(), r!(right).double()), target);
                }
                I::JumpIfTruth { when, asked, value, target } => {
                    jump_if!(dynamic::truth(asked, r!(value))? == when, target);
                }
                I::JumpIfKind { when, kind, value, target } => {
                    jump_if!((r!(value).kind == kind) == when, target);
                }
                I::JumpIfSmall { when, asked, left, right, target } => {
                    jump_if!(dynamic::ordered(when, asked, r!(left), right.into())?, target);
                }
                I::JumpIfNumbers { when, asked, left, right, target } => {
                    jump_if!(dynamic::ordered(when, asked, r!(left), r!(right))?, target);
                }
                I::JumpIfSameText { when, left, right, target } => {
                    jump_if!(
                        dynamic::same_text(&mut self.heap, r!(left), r!(right))? == when,
                        target
                    );
                }
                I::JumpIfEqual { when, left, right, target } => {
                    jump_if!(dynamic::equal(r!(left), r!(right)) == when, target);
                }

                I::Call { to, frame, function } => call!(routines[function], frame, to),
                I::CallValue { to, frame, .. } => {
                    if r!(frame).kind == ValueKind::Null {
                        return Err(Failure::unset_function());
                    }
                    call!(routines[r!(frame).function()], frame, to);
                }
                I::CallDynamic { to, frame, arguments } => {
                    let callee = r!(frame);
                    if !matches!(callee.kind, ValueKind::Closure | ValueKind::Primitive)
                        || routines[callee.function()].parameters != arguments
                    {
                        return Err(dynamic::wrong_call(self.program, callee, arguments));
                    }
                    call!(routines[callee.function()], frame, to);
                }
                I::Unpack { first, .. } => {
                    for (to, capture) in (first..).zip(self.heap.captures(r!(0_u32))) {
                        r!(to) = *capture;
                    }
                }
                I::Return { from } => {
                    let result = r!(from);
                    let Some(caller) = self.stack.frames.pop() else { return Ok(result.int()) };
                    (base, *next) = (caller.base, caller.next as usize);
                    registers = &mut self.stack.values[base..];
                    r!(caller.result) = result;
                }
                I::ReturnNothing => {
                    let Some(caller) = self.stack.frames.pop() else { return Ok(0) };
                    (base, *next) = (caller.base, caller.next as usize);
                    registers = &mut self.stack.values[base..];
                }
                I::Step => {
                    if self.steps_left == 0 {
                        self.stack.base = base;
                        return Err(Failure::OutOfSteps.into());
                    }
                    self.steps_left -= 1;
                }

                I::Length { to, array } => r!(to) = self.heap.length(r!(array)).into(),
                I::Index { to, array, index } => {
                    let (array, index) = (r!(array), r!(index).int());
                    let element = self.heap.load(array, index);
                    r!(to) = element.ok_or_else(|| self.heap.bad_index(array, index))?;
                }
                I::IndexConstant { to, array, index } => {
                    let array = r!(array);
                    let element = self.heap.load(array, index);
                    r!(to) = element.ok_or_else(|| self.heap.bad_index(array, index))?;
                }
                I::SetIndex { array, index, from } => {
                    let (array, index) = (r!(array), r!(index).int());
                    let stored = self.heap.store(array, index, r!(from));
                    stored.ok_or_else(|| self.heap.bad_index(array, index))?;
                }
                I::AddressOfIndex { to, array, index } => {
                    r!(to) = self.heap.address_of(r!(array), r!(index).int())?;
                }
                I::Load { to, address } => {
                    let address = r!(address);
                    let element = self.heap.load(address, address.index());
                    r!(to) = element.ok_or_else(|| self.heap.bad_address(address))?;
                }
                I::Store { address, from } => {
                    let address = r!(address);
                    let stored = self.heap.store(address, address.index(), r!(from));
                    stored.ok_or_else(|| self.heap.bad_address(address))?;
                }
                I::Offset { to, address, elements } => {
                    r!(to) = arrays::offset(r!(address), r!(elements).int())?;
                }
                I::Distance { to, left, right } => r!(to) = arrays::distance(r!(left), r!(right))?,
                I::GetField { to, object, site } => {
                    r!(to) = match self.slots.cached(&mut self.heap, r!(object), site) {
                        Some(slot) => *slot,
                        None => self.slots.get(&self.heap, r!(object), site, self.program)?,
                    };
                }

                I::SetField { object, from, site }
                    if let Some(slot) = self.slots.cached(&mut self.heap, r!(object), site) =>
                {
                    *slot = r!(from);
                }

                I::Append { to, left, right } => {
                    r!(to) = dynamic::append(&mut self.heap, r!(left), r!(right))?;
                    collect_if_due!();
                }
                I::NewString { to, literal } => {
                    r!(to) = Value::string(self.heap.string_of(*self.heap.text(literal)));
                    collect_if_due!();
                }
                I::SubString { to, string, first } => {
                    r!(to) =
                        dynamic::substring(&mut self.heap, r!(string), r!(first), r!(first + 1))?;
                    collect_if_due!();
                }
                I::SetField { .. }
                | I::NewCell { .. }
                | I::NewArray { .. }
                | I::ArrayOf { .. }
                | I::NewClosure { .. }
                | I::Recapture { .. }
                | I::NewObject { .. }
                | I::Intrinsic { .. }
                | I::Dynamic { .. }
                | I::CallNative { .. }
                | I::Fail { .. } => {
                    self.execute_allocating(instruction, base, *next as Position - 1)?;
                    registers = &mut self.stack.values[base..];
                }
            }
        }
    }
}

/// # Safety
///
/// The frame has this register. Testing that would add up to four branches to each instruction.
#[inline(always)]
unsafe fn register(frame: &mut [Value], number: Register) -> &mut Value {
    debug_assert!((number as usize) < frame.len());
    // SAFETY: The caller has promised it.
    unsafe { frame.get_unchecked_mut(number as usize) }
}

/// The loop is a fifth slower if its few first instructions happen to lie across two cache lines.
#[inline(always)]
fn start_a_cache_line() {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: The directive only pads the code with instructions that do nothing.
    unsafe {
        std::arch::asm!(".p2align 6", options(nomem, nostack, preserves_flags));
    }
}
