//! A table of objects, and a mark-and-sweep collector for it.
//!
//! Allocating never collects. The machine does that between instructions, when every value in use
//! is in a register or a global.

use std::ops::{Index, IndexMut};

use super::failure::{Failure, Fallible};
use super::memory;
use super::slots::ShapeId;
use super::spares::Spares;
use super::text::{Bookmark, Content, Text};
use super::value::{Value, ValueKind};
use crate::core::ir::FunctionId;

/// The least that is allocated between two collections: small enough to stay in the cache.
const MIN_ALLOWANCE: usize = 256 << 10;

const SMALL_CAPACITY: usize = 256;

/// What `malloc` adds to each block.
const BLOCK_OVERHEAD: usize = 16;

/// An object's place in the table.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Handle(pub u32);

impl Handle {
    /// Its entry is always free, so a null address has no elements.
    pub const NONE: Self = Self(0);
}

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
    fn size(&self) -> usize {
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

    fn for_each_child(&self, mut visit: impl FnMut(Handle)) {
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

#[derive(Debug)]
pub struct Heap {
    objects: Vec<Object>,
    free: Vec<Handle>,
    constants: Vec<Value>,
    /// The bytes that survived the last collection, and those allocated since.
    used: usize,
    collect_at: usize,
    pub bookmark: Bookmark,
    pub spare_ints: Spares<i32>,
    pub spare_values: Spares<Value>,
}

impl Heap {
    pub fn new() -> Self {
        Self {
            objects: vec![Object::Free],
            free: Vec::new(),
            constants: Vec::new(),
            used: 0,
            collect_at: MIN_ALLOWANCE,
            bookmark: Bookmark::default(),
            spare_ints: Spares::default(),
            spare_values: Spares::default(),
        }
    }

    #[inline(always)]
    pub fn allocate(&mut self, object: Object) -> Handle {
        self.allocate_with(|| object)
    }

    /// Finds the entry first, so that the object can be built in it and need not be copied there.
    #[inline(always)]
    pub fn allocate_with(&mut self, make: impl FnOnce() -> Object) -> Handle {
        let handle = self.free.pop().unwrap_or_else(|| self.add_entry());
        let entry = &mut self.objects[handle.0 as usize];
        // A free entry owns nothing, and not dropping it saves a call.
        std::mem::forget(std::mem::replace(entry, make()));
        self.used += entry.size();
        handle
    }

    #[cold]
    fn add_entry(&mut self) -> Handle {
        self.objects.push(Object::Free);
        Handle(self.objects.len() as u32 - 1)
    }

    pub fn new_closure(&mut self, function: FunctionId, captures: Box<[Value]>) -> Value {
        let closure = self.allocate(Object::Closure { captures, slots: Handle::NONE });
        Value::on_heap(ValueKind::Closure, closure, function.0)
    }

    pub fn captures(&mut self, closure: Value) -> &mut [Value] {
        match &mut self[closure.handle()] {
            Object::Closure { captures, .. } => captures,
            _ => unreachable!("only a closure has captures"),
        }
    }

    pub fn keep_forever(&mut self, constant: Value) -> Value {
        self.constants.push(constant);
        constant
    }

    /// Notes that an object has grown.
    pub fn charge(&mut self, bytes: usize) {
        self.used += bytes;
    }

    /// Whether it is time to collect, before allocating this much more.
    pub fn is_due(&self, coming: usize) -> bool {
        self.used + coming > self.collect_at
    }

    /// Frees what the roots do not lead to. Fails if that leaves no room for `coming` bytes.
    ///
    /// A register that is no longer in use may name a freed object, which does no harm.
    pub fn collect(&mut self, roots: [&[Value]; 2], coming: usize) -> Fallible<()> {
        let marked = self.mark(roots);
        self.used = 0;
        self.free.clear();
        // Backwards, so that the lowest entries are used again first.
        for (index, object) in self.objects.iter_mut().enumerate().skip(1).rev() {
            if marked[index] && !matches!(object, Object::Free) {
                self.used += object.size();
                continue;
            }
            match object {
                // These own nothing, and not dropping them saves a call.
                Object::Free | Object::Cell(_) | Object::String { .. } => {
                    std::mem::forget(std::mem::replace(object, Object::Free));
                }
                _ => match std::mem::replace(object, Object::Free) {
                    Object::Ints(ints) => self.spare_ints.keep(ints),
                    Object::Values(values) | Object::Plain { values, .. } => {
                        self.spare_values.keep(values)
                    }
                    _ => {}
                },
            }
            self.free.push(Handle(index as u32));
        }
        self.bookmark = Bookmark::default();

        // The next collection comes after as much allocation as this one had to look through.
        let needed = self.used + coming;
        let scanned =
            roots.map(size_of_val).iter().sum::<usize>() + size_of_val(&*self.objects) / 2;
        let allowance = needed.max(scanned).max(MIN_ALLOWANCE);
        let is_roomy = memory::allows(needed + allowance);
        self.collect_at = needed + if is_roomy { allowance } else { allowance / 3 };
        if memory::allows(needed) { Ok(()) } else { Err(Failure::out_of_memory()) }
    }

    /// Keeps a list of what is left to visit, as recursion would overflow on a long chain.
    fn mark(&self, roots: [&[Value]; 2]) -> Vec<bool> {
        let mut marked = vec![false; self.objects.len()];
        let mut reach = |handle: Handle, pending: &mut Vec<Handle>| {
            if !std::mem::replace(&mut marked[handle.0 as usize], true) {
                pending.push(handle);
            }
        };
        let mut pending = Vec::new();
        for root in roots.into_iter().chain([&*self.constants]).flat_map(handles) {
            reach(root, &mut pending);
        }
        while let Some(handle) = pending.pop() {
            self[handle].for_each_child(|child| reach(child, &mut pending));
        }
        marked
    }
}

fn handles(values: &[Value]) -> impl Iterator<Item = Handle> {
    values.iter().filter(|value| value.is_on_heap()).map(|value| value.handle())
}

/// An empty vector with this capacity, if the system has the memory.
pub fn try_with_capacity<T>(capacity: usize) -> Fallible<Vec<T>> {
    // Only a large request is likely to fail, and asking politely is slower.
    if capacity <= SMALL_CAPACITY {
        return Ok(Vec::with_capacity(capacity));
    }
    let mut vector = Vec::new();
    if memory::allows(capacity * size_of::<T>()) && vector.try_reserve_exact(capacity).is_ok() {
        return Ok(vector);
    }
    Err(Failure::out_of_memory())
}

impl Index<Handle> for Heap {
    type Output = Object;

    fn index(&self, handle: Handle) -> &Object {
        &self.objects[handle.0 as usize]
    }
}

impl IndexMut<Handle> for Heap {
    fn index_mut(&mut self, handle: Handle) -> &mut Object {
        &mut self.objects[handle.0 as usize]
    }
}
