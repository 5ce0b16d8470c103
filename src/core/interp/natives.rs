//! Hands a call's arguments to C, and takes back what C wrote to them.

use super::failure::{Failure, Fallible};
use super::heap::Heap;
use super::object::Object;
use super::value::{Handle, Value};
use crate::core::ir::{NativeId, Type};

/// A program's C functions.
pub trait Natives {
    /// The arguments fit the function's declaration.
    fn call(
        &self,
        function: NativeId,
        arguments: &[Argument],
        arrays: &mut [Vec<i32>],
    ) -> Result<i32, NativeFailure>;
}

/// Why a call of C gave no result.
#[derive(Debug)]
pub enum NativeFailure {
    /// The message of the run-time error.
    Error(String),
    /// What C printed could not be written.
    LostOutput(std::io::Error),
}

#[derive(Debug, Clone, Copy)]
pub enum Argument {
    /// An `int` or a `bool`, or 0 for a null pointer.
    Plain(i32),
    /// An element of one of the call's arrays, or the place just after its last.
    Pointer { array: usize, index: i32 },
}

pub fn call(
    natives: &dyn Natives,
    function: NativeId,
    parameters: &[Type],
    values: &[Value],
    heap: &mut Heap,
) -> Fallible<i32> {
    // Each array is lent once, so that two names for one object are one address.
    let mut lent: Vec<Handle> = Vec::new();
    let mut arguments = Vec::with_capacity(parameters.len());
    for (parameter, &value) in parameters.iter().zip(values) {
        if matches!(parameter, Type::Int | Type::Bool) || !value.is_on_heap() {
            arguments.push(Argument::Plain(value.int()));
            continue;
        }
        if !(0..=heap.length(value)).contains(&value.index()) {
            return Err(heap.bad_address(value));
        }
        let array = lent.iter().position(|&handle| handle == value.handle()).unwrap_or_else(|| {
            lent.push(value.handle());
            lent.len() - 1
        });
        arguments.push(Argument::Pointer { array, index: value.index() });
    }

    let lend = |&handle: &Handle| match std::mem::replace(&mut heap[handle], Object::Free) {
        Object::Ints(ints) => ints,
        // It comes back as an array of length one, which serves as well.
        Object::Cell(value) => vec![value.int()],
        _ => unreachable!("C is given only pointers to `int`"),
    };
    let mut arrays: Vec<Vec<i32>> = lent.iter().map(lend).collect();
    let result = natives.call(function, &arguments, &mut arrays);
    for (handle, ints) in lent.into_iter().zip(arrays) {
        heap[handle] = Object::Ints(ints);
    }
    result.map_err(|failure| match failure {
        NativeFailure::Error(message) => Failure::Error(message).into(),
        NativeFailure::LostOutput(error) => Failure::LostOutput(error).into(),
    })
}

/// The caller's mistake and not the program's, so the JVM has no such message.
pub fn not_loaded() -> Box<Failure> {
    Failure::Error("the C functions are not loaded".to_owned()).into()
}
