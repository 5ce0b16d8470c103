//! What a register holds.

use crate::core::ir::FunctionId;

/// An operation on a static type takes the bits on trust. Only dynamic operations and the collector
/// look at the kind, so a static value needs no conversion to become a dynamic one.
#[derive(Debug, Clone, Copy)]
pub struct Value {
    pub kind: ValueKind,
    pub bits: u64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ValueKind {
    Null,
    Void,
    Bool,
    /// An `Int` is widened to 64 bits, so that it compares just as a `Long` does.
    Integer,
    Float,
    /// From here on, the low half of the bits is a handle.
    ///
    /// The high half of an address is an index. An array is the address of its first element.
    Address,
    /// The high half of this and the next is a function's number.
    Primitive,
    /// From here on, a dynamic value is an object, with slots.
    Closure,
    String,
    Plain,
}

/// The number of an object's entry in the heap's table.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Handle(pub u32);

impl Handle {
    /// Its entry is always free, so a null address has no elements.
    pub const NONE: Self = Self(0);
}

impl Value {
    pub const NULL: Self = Self { kind: ValueKind::Null, bits: 0 };
    pub const VOID: Self = Self { kind: ValueKind::Void, bits: 0 };

    pub fn on_heap(kind: ValueKind, handle: Handle, high_half: u32) -> Self {
        Self { kind, bits: u64::from(high_half) << 32 | u64::from(handle.0) }
    }

    pub fn address(handle: Handle, index: i32) -> Self {
        Self::on_heap(ValueKind::Address, handle, index as u32)
    }

    pub fn string(handle: Handle) -> Self {
        Self::on_heap(ValueKind::String, handle, 0)
    }

    pub fn bool(self) -> bool {
        self.bits != 0
    }

    pub fn int(self) -> i32 {
        self.bits as i32
    }

    pub fn long(self) -> i64 {
        self.bits as i64
    }

    pub fn double(self) -> f64 {
        f64::from_bits(self.bits)
    }

    pub fn handle(self) -> Handle {
        Handle(self.bits as u32)
    }

    pub fn index(self) -> i32 {
        (self.bits >> 32) as i32
    }

    pub fn function(self) -> FunctionId {
        FunctionId((self.bits >> 32) as u32)
    }

    pub fn is_on_heap(self) -> bool {
        self.kind >= ValueKind::Address
    }

    pub fn is_object(self) -> bool {
        self.kind >= ValueKind::Closure
    }

    /// How a message speaks of a dynamic value.
    pub fn describe(self) -> &'static str {
        match self.kind {
            ValueKind::Null | ValueKind::Void => "void",
            ValueKind::Bool => "a boolean",
            ValueKind::Integer => "an integer",
            ValueKind::Float => "a float",
            ValueKind::Address => "an address",
            ValueKind::Primitive => "a primitive",
            ValueKind::Closure => "a closure",
            ValueKind::String => "a string",
            ValueKind::Plain => "a plain object",
        }
    }
}

impl From<bool> for Value {
    fn from(value: bool) -> Self {
        Self { kind: ValueKind::Bool, bits: value.into() }
    }
}

impl From<i32> for Value {
    fn from(value: i32) -> Self {
        i64::from(value).into()
    }
}

impl From<i64> for Value {
    fn from(value: i64) -> Self {
        Self { kind: ValueKind::Integer, bits: value as u64 }
    }
}

impl From<f64> for Value {
    fn from(value: f64) -> Self {
        Self { kind: ValueKind::Float, bits: value.to_bits() }
    }
}
