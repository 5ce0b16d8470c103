//! Puts the results of work on several cores back into the order of their numbers.

use std::collections::BTreeMap;

pub struct InOrder<T> {
    next: usize,
    /// The results that came before their turn.
    waiting: BTreeMap<usize, T>,
}

impl<T> InOrder<T> {
    pub fn new() -> Self {
        Self { next: 0, waiting: BTreeMap::new() }
    }

    pub fn put(&mut self, number: usize, result: T) {
        self.waiting.insert(number, result);
    }

    /// The result whose turn it is, if that has come.
    pub fn take(&mut self) -> Option<T> {
        let result = self.waiting.remove(&self.next)?;
        self.next += 1;
        Some(result)
    }
}
