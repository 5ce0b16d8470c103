//! What a batch knows of the program that it is a part of.

use rustc_hash::FxHashMap;

use super::{FieldId, FunctionId, Line, Program, VariableId};
use crate::core::table::Table;

/// How some functions, which are compiled apart from the rest, belong to their program.
#[derive(Debug)]
pub struct Batch {
    pub number: u32,
    /// If not, [`Program::entry`] means nothing.
    pub has_entry: bool,
    /// That of the whole source.
    pub last_line: Line,
    /// The top-level functions' numbers in the whole program, which are the same in every batch.
    pub numbers: FxHashMap<FunctionId, u32>,
    /// Present if the program has dynamic values.
    pub agreement: Option<Agreement>,
}

/// What all batches of a program with dynamic values must see alike.
#[derive(Debug)]
pub struct Agreement {
    /// The top-level variables that this batch names. The batch with the entry declares them.
    pub globals: FxHashMap<VariableId, Global>,
    pub field_numbers: Table<FieldId, u32>,
    /// Some batch names the field `constructor`, or uses `instanceof`.
    pub looks_at_constructors: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct Global {
    pub number: u32,
    /// The function whose closure it holds for the whole run, if there is one.
    pub holds: Option<FunctionId>,
}

impl Program {
    /// The number by which all batches know a top-level function. `None` if there are no batches.
    pub fn number_in_whole(&self, id: FunctionId) -> Option<u32> {
        self.batch.as_ref()?.numbers.get(&id).copied()
    }

    pub fn has_entry(&self) -> bool {
        self.batch.as_ref().is_none_or(|batch| batch.has_entry)
    }

    pub fn agreement(&self) -> Option<&Agreement> {
        self.batch.as_ref()?.agreement.as_ref()
    }

    /// The variables that other batches may name too, in no order.
    pub fn agreed_globals(&self) -> impl Iterator<Item = (VariableId, Global)> {
        self.agreement().into_iter().flat_map(|it| &it.globals).map(|(&id, &global)| (id, global))
    }

    /// A global variable's number, which is the same in every batch.
    pub fn global_number(&self, id: VariableId) -> u32 {
        self.agreement().map_or(id.0, |agreement| agreement.globals[&id].number)
    }

    /// A field's number, which is the same in every batch.
    pub fn field_number(&self, id: FieldId) -> u32 {
        self.agreement().map_or(id.0, |agreement| agreement.field_numbers[id])
    }
}
