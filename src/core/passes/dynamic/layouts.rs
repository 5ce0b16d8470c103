//! Foresees the fields that each `new` should make room for.
//!
//! A wrong guess costs only speed or space: any object can still be given any field.

use rustc_hash::{FxHashMap, FxHashSet};

use super::flow::Node;
use super::infer::Inference;
use crate::core::ir::{FieldId, FunctionId, LayoutId, Program};

/// Every dynamic class has two virtual methods for each field that any layout has.
const MAX_FIELDS_IN_PROGRAM: usize = 512;

const MAX_FIELDS_IN_LAYOUT: usize = 64;

/// A field that is set outside the constructor may never be set at all.
const MAX_LATE_FIELDS: usize = 16;

/// Fills in `program.layouts`, and gives the layout of each of the inference's allocations.
pub fn choose(program: &mut Program, inference: &Inference) -> Vec<LayoutId> {
    let group = |node| inference.graph.group(node);
    let sites: Vec<(Node, Option<FunctionId>)> = inference
        .allocations
        .iter()
        .map(|&(object, constructor)| (group(object), constructor))
        .collect();
    let constructors: FxHashSet<FunctionId> = sites.iter().filter_map(|site| site.1).collect();
    let stores = || inference.stores.iter().filter(|store| store.field != Program::CONSTRUCTOR);

    let (mut early, mut claimed) = (FxHashMap::default(), FxHashSet::default());
    for store in stores() {
        if let Some(constructor) =
            store.on_this_of.filter(|function| constructors.contains(function))
        {
            add(early.entry(constructor).or_default(), store.field, MAX_FIELDS_IN_LAYOUT);
            claimed.insert((group(store.object), store.field));
        }
    }
    let mut late = FxHashMap::default();
    for store in stores().filter(|store| !claimed.contains(&(group(store.object), store.field))) {
        add(late.entry(group(store.object)).or_default(), store.field, MAX_LATE_FIELDS);
    }

    let (mut admitted, mut known) = (FxHashSet::default(), FxHashMap::default());
    let layout_of = |(group, constructor): (Node, Option<FunctionId>)| {
        let lists = [constructor.and_then(|function| early.get(&function)), late.get(&group)];
        let mut fields: Vec<FieldId> = lists.into_iter().flatten().flatten().copied().collect();
        fields.sort();
        fields.dedup();
        fields.retain(|&field| {
            admitted.contains(&field)
                || admitted.len() < MAX_FIELDS_IN_PROGRAM && admitted.insert(field)
        });
        *known.entry(fields).or_insert_with_key(|fields| {
            let typed =
                |&field: &FieldId| (field, inference.graph.kinds(inference.fields[field]).ty());
            program.layouts.push(fields.iter().map(typed).collect())
        })
    };
    sites.into_iter().map(layout_of).collect()
}

fn add(fields: &mut Vec<FieldId>, field: FieldId, limit: usize) {
    if fields.len() < limit && !fields.contains(&field) {
        fields.push(field);
    }
}
