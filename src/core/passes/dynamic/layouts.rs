//! Chooses object layouts: the fields that each `new` makes room for.
//!
//! An object gets the *early* fields, which its constructor sets on `this`, and the *late* ones,
//! which other code sets on anything that it may be an alias of. Equal lists share one layout.
//!
//! ```text
//! function Point(x) { this.x = x; }
//! var p = new Point(1);                ⇒    layout { x: long, seen: bool }
//! p.seen = true;
//! ```
//!
//! A wrong guess costs only speed or space: any object can still be given any field.

use rustc_hash::{FxHashMap, FxHashSet};

use super::flow::Node;
use super::infer::Inference;
use crate::core::ir::{FieldId, FunctionId, LayoutId, Program};

/// Every dynamic class has two virtual methods for each field that any layout has.
const MAX_FIELDS_IN_PROGRAM: usize = 512;

const MAX_EARLY_FIELDS: usize = 64;

/// A field that is set outside the constructor may never be set at all.
const MAX_LATE_FIELDS: usize = 16;

/// The fields that the program sets.
#[derive(Default)]
struct Stores {
    /// By constructor.
    early: FxHashMap<FunctionId, Vec<FieldId>>,
    /// By group of aliases.
    late: FxHashMap<Node, Vec<FieldId>>,
}

/// Fills in `program.layouts`, and gives the layout of each of the inference's allocations.
pub fn choose(program: &mut Program, inference: &Inference) -> Vec<LayoutId> {
    let stores = sort_stores(inference);
    let mut admitted = FxHashSet::default();
    let mut layout_with = FxHashMap::default();
    let mut layouts = Vec::new();
    for &(object, constructor) in &inference.allocations {
        let mut fields: Vec<FieldId> = Vec::new();
        if let Some(early) = constructor.and_then(|function| stores.early.get(&function)) {
            fields.extend(early);
        }
        if let Some(late) = stores.late.get(&inference.graph.group(object)) {
            fields.extend(late);
        }
        fields.sort();
        fields.dedup();
        for &field in &fields {
            if admitted.len() < MAX_FIELDS_IN_PROGRAM {
                admitted.insert(field);
            }
        }
        fields.retain(|field| admitted.contains(field));

        let layout = layout_with.entry(fields).or_insert_with_key(|fields| {
            let type_of = |field| inference.graph.kinds(inference.fields[field]).ty();
            program.layouts.push(fields.iter().map(|&field| (field, type_of(field))).collect())
        });
        layouts.push(*layout);
    }
    layouts
}

fn sort_stores(inference: &Inference) -> Stores {
    let constructors: FxHashSet<FunctionId> =
        inference.allocations.iter().filter_map(|&(_, constructor)| constructor).collect();
    let mut stores = Stores::default();
    // A field that some constructor of a group sets is that constructor's, not the whole group's.
    let mut claimed = FxHashSet::default();
    for store in &inference.stores {
        if let Some(function) = store.on_this_of
            && constructors.contains(&function)
        {
            add(stores.early.entry(function).or_default(), store.field, MAX_EARLY_FIELDS);
            claimed.insert((inference.graph.group(store.object), store.field));
        }
    }
    for store in &inference.stores {
        let group = inference.graph.group(store.object);
        if !claimed.contains(&(group, store.field)) {
            add(stores.late.entry(group).or_default(), store.field, MAX_LATE_FIELDS);
        }
    }
    stores
}

/// Every plain object has room for `constructor` already.
fn add(fields: &mut Vec<FieldId>, field: FieldId, limit: usize) {
    if field != Program::CONSTRUCTOR && fields.len() < limit && !fields.contains(&field) {
        fields.push(field);
    }
}
