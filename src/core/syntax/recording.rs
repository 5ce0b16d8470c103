//! For tests: the steps that a generated parser takes, with none skipped.

use std::cell::RefCell;

pub enum Event {
    Shift,
    /// With LALRPOP's number for the production.
    Reduce(i32),
}

thread_local! {
    /// One list for each parse, while they are being recorded.
    static PARSES: RefCell<Option<Vec<Vec<Event>>>> = const { RefCell::new(None) };
}

/// After a syntax error `work` parses again, to recover. That is left out.
pub fn first_parse(work: impl FnOnce()) -> Vec<Event> {
    PARSES.set(Some(Vec::new()));
    work();
    PARSES.take().unwrap_or_default().into_iter().next().unwrap_or_default()
}

pub(super) fn start_parse() {
    PARSES.with_borrow_mut(|parses| parses.iter_mut().for_each(|all| all.push(Vec::new())));
}

/// Tells whether anyone is recording.
pub(super) fn note(event: Event) -> bool {
    PARSES.with_borrow_mut(|parses| {
        parses.as_mut().and_then(|all| all.last_mut()).map(|events| events.push(event)).is_some()
    })
}
