//! The functions that a batch may import, for a language in which a name means one function.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::MAX_NAME_BYTES;
use crate::core::ir::{FunctionId, Program, Role};

/// The top-level functions of a program, by name. `Header` is the language's tree for one.
pub struct Directory<'a, Header>(FxHashMap<&'a str, Listing<'a, Header>>);

pub struct Listing<'a, Header> {
    /// The same in every batch.
    pub number: u32,
    /// Its first declaration.
    pub header: &'a Header,
    has_body: bool,
}

impl<'a, Header> Directory<'a, Header> {
    /// Takes each declaration's name, its tree, and whether it has a body. Gives `None` unless each
    /// function has exactly one body, and a name that is short enough.
    pub fn of(declarations: impl Iterator<Item = (&'a str, &'a Header, bool)>) -> Option<Self> {
        let mut listings = FxHashMap::default();
        listings.reserve(declarations.size_hint().1.unwrap_or_default());
        for (number, (name, header, has_body)) in (0..).zip(declarations) {
            match listings.entry(name) {
                _ if name.len() > MAX_NAME_BYTES => return None,
                Entry::Vacant(entry) => _ = entry.insert(Listing { number, header, has_body }),
                Entry::Occupied(entry) if has_body && entry.get().has_body => return None,
                Entry::Occupied(entry) => entry.into_mut().has_body |= has_body,
            }
        }
        listings.values().all(|listing| listing.has_body).then_some(Self(listings))
    }

    pub fn get(&self, name: &str) -> Option<&Listing<'a, Header>> {
        self.0.get(name)
    }

    /// The numbers of the top-level functions that a batch defines or imports.
    pub fn numbers(&self, batch: &Program) -> Option<FxHashMap<FunctionId, u32>> {
        let mut numbers = FxHashMap::default();
        for (id, function) in batch.functions.iter() {
            if let Role::Exported | Role::Imported = function.role {
                numbers.insert(id, self.get(&function.name)?.number);
            }
        }
        Some(numbers)
    }
}
