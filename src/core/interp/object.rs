//! What the heap holds.

use super::value::{Handle, Value};
use crate::core::table::define_id;

define_id!(ShapeId);

/// What `malloc` adds to each block.
const BLOCK_OVERHEAD: usize = 16;

/// As many bytes as a `u128` has, so that appending and slicing are shifts.
pub const TINY: u32 = 16;

#[derive(Debug)]
pub enum Object {
    Free,
    /// A variable that has an address, or that closures share.
    Cell(Value),
    Ints(Vec<i32>),
    Bools(Vec<bool>),
    Values(Vec<Value>),
    /// The UTF-8 of one or more strings.
    Bytes(Vec<u8>),
    /// Few strings and closures ever get a slot, so `slots` is a `Plain` that is made on demand.
    String {
        text: Text,
        slots: Handle,
    },
    Closure {
        captures: Box<[Value]>,
        slots: Handle,
    },
    Plain {
        shape: ShapeId,
        values: Vec<Value>,
    },
}

impl Object {
    #[inline(always)]
    pub fn size(&self) -> usize {
        let block = match self {
            Self::Free | Self::Cell(_) | Self::String { .. } => return size_of::<Self>(),
            Self::Ints(ints) => size_of_val(&**ints),
            Self::Bools(bools) => bools.len(),
            Self::Bytes(bytes) => bytes.len(),
            Self::Closure { captures, .. } => size_of_val(&**captures),
            Self::Values(values) | Self::Plain { values, .. } => {
                values.capacity() * size_of::<Value>()
            }
        };
        size_of::<Self>() + BLOCK_OVERHEAD + block
    }

    pub fn for_each_child(&self, mut visit: impl FnMut(Handle)) {
        let values: &[Value] = match self {
            Self::Free | Self::Ints(_) | Self::Bools(_) | Self::Bytes(_) => &[],
            Self::Cell(value) => std::slice::from_ref(value),
            Self::Values(values) | Self::Plain { values, .. } => values,
            Self::Closure { captures, slots } => {
                visit(*slots);
                captures
            }
            Self::String { text, slots } => {
                visit(*slots);
                match text.content {
                    Content::Tiny(_) => {}
                    Content::Flat { buffer, .. } => visit(buffer),
                    Content::Joined(halves) => halves.into_iter().for_each(&mut visit),
                }
                &[]
            }
        };
        handles(values).for_each(visit);
    }
}

pub fn handles(values: &[Value]) -> impl Iterator<Item = Handle> {
    values.iter().filter(|value| value.is_on_heap()).map(|value| value.handle())
}

/// A string's characters.
#[derive(Debug, Clone, Copy)]
pub struct Text {
    pub content: Content,
    pub bytes: u32,
    pub code_points: u32,
}

#[derive(Debug, Clone, Copy)]
#[repr(u32)]
pub enum Content {
    /// Every string that fits is kept so, padded with zeros.
    Tiny([u8; TINY as usize]),
    Flat {
        buffer: Handle,
        start: u32,
    },
    Joined([Handle; 2]),
}

/// How an array stores its elements.
#[derive(Debug, Clone, Copy)]
pub enum Elements {
    Ints,
    Bools,
    Values,
}

impl Elements {
    pub fn size(self) -> usize {
        match self {
            Self::Ints => size_of::<i32>(),
            Self::Bools => size_of::<bool>(),
            Self::Values => size_of::<Value>(),
        }
    }
}
