//! The slots of dynamic objects.
//!
//! An object holds only its values. Their order is its shape, which it shares with all objects
//! that gained the same slots in the same order. Each access in the code remembers the shape that
//! it last saw, so it seldom has to look a name up.

use rustc_hash::FxHashMap;

use crate::core::interp::code::SiteId;
use crate::core::interp::failure::{Failure, Fallible};
use crate::core::interp::heap::Heap;
use crate::core::interp::object::{Object, ShapeId};
use crate::core::interp::value::{Handle, Value, ValueKind};
use crate::core::ir::{FieldId, Program, RuntimeError};
use crate::core::table::Table;

const EMPTY: ShapeId = ShapeId(0);
/// The shape of what `new` makes.
const CONSTRUCTED: ShapeId = ShapeId(1);
const NO_SHAPE: ShapeId = ShapeId(u32::MAX);

#[derive(Debug, Clone, Copy)]
struct Shape {
    size: u32,
    /// An index into [`Slots::positions`]. A shape lends its map to its first child, so positions
    /// from `size` on belong to descendants.
    map: usize,
}

/// One access of a field in the code.
#[derive(Debug, Clone, Copy)]
struct Site {
    field: FieldId,
    shape: ShapeId,
    /// Where an object of that shape has the field, or will have it.
    position: u32,
    /// The object's shape after an assignment.
    next_shape: ShapeId,
}

impl Site {
    fn new(field: FieldId) -> Self {
        Self { field, shape: NO_SHAPE, position: 0, next_shape: NO_SHAPE }
    }
}

#[derive(Debug)]
pub struct Slots {
    sites: Table<SiteId, Site>,
    shapes: Table<ShapeId, Shape>,
    positions: Vec<FxHashMap<FieldId, u32>>,
    children: FxHashMap<(ShapeId, FieldId), ShapeId>,
}

impl Slots {
    pub fn new(fields: &Table<SiteId, FieldId>) -> Self {
        let mut slots = Self {
            sites: fields.map(|&field| Site::new(field)),
            shapes: Table::default(),
            positions: vec![FxHashMap::default()],
            children: FxHashMap::default(),
        };
        slots.shapes.push(Shape { size: 0, map: 0 });
        slots.child(EMPTY, Program::CONSTRUCTOR);
        slots
    }

    /// The slot, if it exists and the site has seen this shape just before.
    #[inline(always)]
    pub fn cached<'h>(
        &self,
        heap: &'h mut Heap,
        object: Value,
        site: SiteId,
    ) -> Option<&'h mut Value> {
        let site = &self.sites[site];
        if object.kind == ValueKind::Plain
            && let Object::Plain { shape, values } = &mut heap[object.handle()]
            && *shape == site.shape
        {
            return values.get_mut(site.position as usize);
        }
        None
    }

    #[inline(never)]
    pub fn get(
        &mut self,
        heap: &Heap,
        object: Value,
        site: SiteId,
        program: &Program,
    ) -> Fallible<Value> {
        // An access of `this` leaves it to this rare path to find that there is none.
        if object.kind == ValueKind::Null {
            return Err(Failure::no_this());
        }
        let field = self.sites[site].field;
        let Some((shape, position, value)) = self.find(heap, object, field) else {
            let (kind, field) = (object.describe(), &program.fields[field]);
            return Err(Failure::of(RuntimeError::NoField { kind, field }));
        };
        self.sites[site] = Site { field, shape, position, next_shape: shape };
        Ok(value)
    }

    pub fn constructor(&self, heap: &Heap, object: Value) -> Option<Value> {
        self.find(heap, object, Program::CONSTRUCTOR).map(|(_, _, value)| value)
    }

    /// All the slots of an object, in the order in which it gained them.
    pub fn all(&self, heap: &Heap, object: Value) -> Vec<(FieldId, Value)> {
        let Some((shape, values)) = slots_of(heap, object) else { return Vec::new() };
        let Shape { size, map } = self.shapes[shape];
        let mut fields = Vec::from_iter(self.positions[map].iter().filter(|entry| *entry.1 < size));
        fields.sort_by_key(|&(_, position)| position);
        fields.into_iter().map(|(&field, _)| field).zip(values.iter().copied()).collect()
    }

    #[inline(always)]
    pub fn set(
        &mut self,
        heap: &mut Heap,
        (object, value): (Value, Value),
        site: SiteId,
        program: &Program,
    ) -> Fallible<()> {
        let holder = match object.kind {
            ValueKind::Plain => object.handle(),
            ValueKind::String | ValueKind::Closure => attach_holder(heap, object.handle()),
            _ => {
                let (kind, field) = (object.describe(), &program.fields[self.sites[site].field]);
                return Err(Failure::of(RuntimeError::CannotSetField { kind, field }));
            }
        };
        let Object::Plain { shape, values } = &mut heap[holder] else {
            unreachable!("slots are kept in a plain object");
        };
        if self.sites[site].shape != *shape {
            self.prepare_assignment(site, *shape);
        }
        let Site { position, next_shape, .. } = self.sites[site];
        if let Some(slot) = values.get_mut(position as usize) {
            *slot = value;
        } else {
            *shape = next_shape;
            values.push(value);
            heap.charge(size_of::<Value>());
        }
        Ok(())
    }

    #[inline(never)]
    fn prepare_assignment(&mut self, site: SiteId, shape: ShapeId) {
        let field = self.sites[site].field;
        let (position, next_shape) = match self.position(shape, field) {
            Some(position) => (position, shape),
            None => (self.shapes[shape].size, self.child(shape, field)),
        };
        self.sites[site] = Site { field, shape, position, next_shape };
    }

    fn find(&self, heap: &Heap, object: Value, field: FieldId) -> Option<(ShapeId, u32, Value)> {
        let (shape, values) = slots_of(heap, object)?;
        let position = self.position(shape, field)?;
        Some((shape, position, values[position as usize]))
    }

    fn position(&self, shape: ShapeId, field: FieldId) -> Option<u32> {
        let Shape { size, map } = self.shapes[shape];
        self.positions[map].get(&field).copied().filter(|&position| position < size)
    }

    /// The shape that has one more field.
    fn child(&mut self, parent: ShapeId, field: FieldId) -> ShapeId {
        *self.children.entry((parent, field)).or_insert_with(|| {
            let Shape { size, mut map } = self.shapes[parent];
            if self.positions[map].len() > size as usize {
                let own = self.positions[map].iter().filter(|&(_, &position)| position < size);
                let copy = own.map(|(&field, &position)| (field, position)).collect();
                map = self.positions.len();
                self.positions.push(copy);
            }
            self.positions[map].insert(field, size);
            self.shapes.push(Shape { size: size + 1, map })
        })
    }
}

pub fn new_object(heap: &mut Heap, constructor: Value) -> Value {
    let mut values = heap.spare_values.small();
    values.push(constructor);
    Value::on_heap(ValueKind::Plain, heap.allocate(Object::Plain { shape: CONSTRUCTED, values }), 0)
}

#[inline]
fn slots_of(heap: &Heap, object: Value) -> Option<(ShapeId, &[Value])> {
    let holder = match heap[object.is_object().then_some(object.handle())?] {
        Object::String { slots, .. } | Object::Closure { slots, .. } => slots,
        _ => object.handle(),
    };
    let Object::Plain { shape, values } = &heap[holder] else { return None };
    Some((*shape, values))
}

/// The plain object that holds the slots of a string or a closure.
fn attach_holder(heap: &mut Heap, owner: Handle) -> Handle {
    fn link(heap: &mut Heap, owner: Handle) -> &mut Handle {
        match &mut heap[owner] {
            Object::String { slots, .. } | Object::Closure { slots, .. } => slots,
            _ => unreachable!("a plain object holds its own slots"),
        }
    }
    if *link(heap, owner) == Handle::NONE {
        *link(heap, owner) = heap.allocate(Object::Plain { shape: EMPTY, values: Vec::new() });
    }
    *link(heap, owner)
}
