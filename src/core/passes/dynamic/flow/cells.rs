//! What the analysis knows of each place that holds values, and the worklist that follows from it.
//!
//! Reading a cell makes the present function depend on it. When a cell grows, the functions that
//! depend on it go on the worklist again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::values::{Atom, Values};
use crate::core::ir::{FieldId, FunctionId, Program, VariableId};
use crate::core::table::Table;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Holder {
    Variable(VariableId),
    Result(FunctionId),
    /// That field of all the objects that the atom stands for.
    Field(Atom, FieldId),
    /// All the shared functions with `count` parameters have these in common.
    SharedParameter {
        count: u32,
        position: u32,
    },
    SharedResult {
        count: u32,
    },
}

#[derive(Clone, Copy, Default)]
struct Cell {
    values: Values,
    /// Starts a linked list in [`Cells::readers`].
    last_reader: Option<u32>,
}

#[derive(Clone, Copy, Default)]
struct Progress {
    is_reached: bool,
    is_listed: bool,
    /// The work that its visits have taken so far.
    work: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    /// The cells may still grow, and this function is being visited.
    Visiting(FunctionId),
    Solved,
}

pub struct Cells {
    pub phase: Phase,
    /// Counts the reads and writes, and whatever else the solver adds.
    pub work: usize,
    variables: Table<VariableId, Cell>,
    results: Table<FunctionId, Cell>,
    others: FxHashMap<Holder, Cell>,
    /// Each is a function, and the reader before it.
    readers: Vec<(FunctionId, Option<u32>)>,
    progress: Table<FunctionId, Progress>,
    /// The function that has cost least comes first, so a long one waits until the others are stable.
    worklist: BinaryHeap<Reverse<(usize, FunctionId)>>,
}

impl Cells {
    pub fn new(program: &Program) -> Self {
        Self {
            phase: Phase::Visiting(program.entry),
            work: 0,
            variables: program.variables.map(|_| Cell::default()),
            results: program.functions.map(|_| Cell::default()),
            others: FxHashMap::default(),
            readers: Vec::new(),
            progress: program.functions.map(|_| Progress::default()),
            worklist: BinaryHeap::new(),
        }
    }

    /// What the place holds, with no note of who asked.
    pub fn peek(&self, holder: Holder) -> Values {
        match holder {
            Holder::Variable(variable) => self.variables[variable].values,
            Holder::Result(function) => self.results[function].values,
            Holder::Field(..) | Holder::SharedParameter { .. } | Holder::SharedResult { .. } => {
                self.others.get(&holder).map_or(Values::NONE, |cell| cell.values)
            }
        }
    }

    fn cell(&mut self, holder: Holder) -> &mut Cell {
        match holder {
            Holder::Variable(variable) => &mut self.variables[variable],
            Holder::Result(function) => &mut self.results[function],
            Holder::Field(..) | Holder::SharedParameter { .. } | Holder::SharedResult { .. } => {
                self.others.entry(holder).or_default()
            }
        }
    }

    pub fn read(&mut self, holder: Holder) -> Values {
        let Phase::Visiting(function) = self.phase else { return self.peek(holder) };
        self.work += 1;
        let cell = *self.cell(holder);
        if cell.last_reader.is_none_or(|last| self.readers[last as usize].0 != function) {
            self.cell(holder).last_reader = Some(self.readers.len() as u32);
            self.readers.push((function, cell.last_reader));
        }
        cell.values
    }

    pub fn write(&mut self, holder: Holder, values: Values) {
        self.work += 1;
        if values.is_within(self.peek(holder)) {
            return;
        }
        assert!(self.phase != Phase::Solved, "the program changed after the flow analysis");
        let cell = self.cell(holder);
        cell.values = cell.values.or(values);
        // A reader signs on again when it is visited.
        let mut next = cell.last_reader.take();
        while let Some(index) = next {
            let reader;
            (reader, next) = self.readers[index as usize];
            self.list(reader);
        }
    }

    /// Each field that some object is given, in a fixed order.
    pub fn fields(&self) -> Vec<(Atom, FieldId)> {
        let mut fields = Vec::new();
        for (&holder, cell) in &self.others {
            if let Holder::Field(atom, field) = holder
                && !cell.values.is_empty()
            {
                fields.push((atom, field));
            }
        }
        fields.sort_unstable();
        fields
    }

    pub fn is_reached(&self, function: FunctionId) -> bool {
        self.progress[function].is_reached
    }

    /// Notes that the function may be called.
    pub fn reach(&mut self, function: FunctionId) {
        if !self.is_reached(function) {
            assert!(self.phase != Phase::Solved, "the program changed after the flow analysis");
            self.progress[function].is_reached = true;
            self.list(function);
        }
    }

    fn list(&mut self, function: FunctionId) {
        let progress = &mut self.progress[function];
        if !std::mem::replace(&mut progress.is_listed, true) {
            self.worklist.push(Reverse((progress.work, function)));
        }
    }

    /// Takes the function off the worklist, and tells whether it was there.
    pub fn unlist(&mut self, function: FunctionId) -> bool {
        std::mem::take(&mut self.progress[function].is_listed)
    }

    pub fn next_listed(&mut self) -> Option<FunctionId> {
        loop {
            let Reverse((work, function)) = self.worklist.pop()?;
            // An entry from before the function's last visit is stale.
            if work == self.progress[function].work && self.unlist(function) {
                return Some(function);
            }
        }
    }

    pub fn charge(&mut self, function: FunctionId, work: usize) {
        self.progress[function].work += work;
        if self.unlist(function) {
            self.list(function);
        }
    }
}
