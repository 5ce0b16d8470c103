//! Finds an automaton's conflicts and groups them by cause.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::automaton::{Automaton, Item, StateId};
use super::example::{self, Example};
use super::grammar::{END, Symbol};

/// How many conflicts of one group to try for an example, since each try is a search.
const MAX_TRIES: usize = 8;

/// In `state`, before `token`, the parser could finish `reduce` or go on with `rival`.
#[derive(Clone, Copy)]
pub struct Conflict {
    pub state: StateId,
    pub token: Symbol,
    pub reduce: Item,
    pub rival: Item,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    /// `a + b * c`
    Precedence,
    /// `if a then if b then c else d`, with the token that dangles.
    Dangling(Symbol),
    /// A rule has the same alternative twice.
    Duplicate,
    /// Two rules match the same text.
    Overlap,
    /// Any other input with two trees.
    Ambiguity,
    /// No ambiguity was found, but the next token does not settle the choice.
    Lookahead,
}

pub struct Group {
    pub cause: Cause,
    /// The first is the one that `example` shows.
    pub conflicts: Vec<Conflict>,
    pub example: Example,
}

pub fn grouped_by_cause(automaton: &Automaton) -> Vec<Group> {
    let mut alike: BTreeMap<_, Vec<Conflict>> = BTreeMap::new();
    for conflict in (0..automaton.states.len()).flat_map(|state| conflicts_in(automaton, state)) {
        let cause = likely_cause(automaton, &conflict);
        let other_rule = (cause == Cause::Overlap).then_some(conflict.rival);
        alike.entry((cause, conflict.reduce, other_rule)).or_default().push(conflict);
    }

    let mut groups: Vec<Group> = Vec::new();
    for ((likely, ..), mut conflicts) in alike {
        // `a + b * c` teaches more than `a + b + c`.
        conflicts.sort_by_key(|conflict| conflict.reduce.production == conflict.rival.production);
        let mut tries = conflicts.iter().take(MAX_TRIES).enumerate();
        let found = tries.find_map(|(index, c)| Some((index, example::find(automaton, c)?)));
        let Some((shown, example)) = found else { continue };
        conflicts.swap(0, shown);
        let cause = if example.ambiguous { likely } else { Cause::Lookahead };
        let group = Group { cause, conflicts, example };
        match groups.iter_mut().find(|earlier| share_a_cure(automaton, earlier, &group)) {
            Some(earlier) => earlier.conflicts.extend(group.conflicts),
            None => groups.push(group),
        }
    }
    groups.sort_by_key(|group| group.cause);
    groups
}

fn share_a_cure(automaton: &Automaton, first: &Group, second: &Group) -> bool {
    let rules = |group: &Group| {
        let Conflict { reduce, rival, .. } = group.conflicts[0];
        BTreeSet::from([reduce, rival].map(|item| item.rule(&automaton.grammar)))
    };
    first.cause == second.cause
        && (matches!(first.cause, Cause::Precedence | Cause::Dangling(_))
            || rules(first) == rules(second))
}

fn conflicts_in(automaton: &Automaton, state: StateId) -> Vec<Conflict> {
    let grammar = &automaton.grammar;
    let items = automaton.states[state].items.iter().copied();
    let (reductions, unfinished): (Vec<_>, Vec<_>) =
        items.partition(|item| item.unread(grammar).is_empty());
    if reductions.len() == 1 && unfinished.is_empty() {
        return Vec::new();
    }
    let lookaheads: Vec<_> = reductions.iter().map(|&r| lookahead(automaton, state, r)).collect();
    let mut conflicts = Vec::new();
    for (index, &reduce) in reductions.iter().enumerate() {
        for &token in &lookaheads[index] {
            let shift = unfinished.iter().find(|item| item.unread(grammar)[0] == token);
            let later = (index + 1..reductions.len()).filter(|&i| lookaheads[i].contains(&token));
            let rivals = shift.copied().into_iter().chain(later.map(|i| reductions[i]));
            conflicts.extend(rivals.map(|rival| Conflict { state, token, reduce, rival }));
        }
    }
    conflicts
}

/// The tokens that can follow a finished item, found by walking back to whatever waits for it.
/// These are LALR(1) lookaheads: a clash of two that LR(1) would keep apart gets no example later.
fn lookahead(automaton: &Automaton, state: StateId, finished: Item) -> BTreeSet<Symbol> {
    let grammar = &automaton.grammar;
    let mut tokens = BTreeSet::new();
    let mut followers = HashSet::new();
    let mut seen = HashSet::new();
    let mut work = vec![(state, finished.rule(grammar), finished.dot)];
    while let Some(place @ (state, rule, distance)) = work.pop() {
        if !seen.insert(place) {
            continue;
        }
        if distance > 0 {
            let predecessors = &automaton.states[state].predecessors;
            work.extend(predecessors.iter().map(|&earlier| (earlier, rule, distance - 1)));
            continue;
        }
        if rule == grammar.start {
            tokens.insert(END);
        }
        for parent in automaton.waiting_for(state, rule) {
            let rest = &parent.unread(grammar)[1..];
            if followers.insert(parent) {
                tokens.extend(grammar.first(rest));
            }
            if grammar.is_nullable(rest) {
                work.push((state, parent.rule(grammar), parent.dot));
            }
        }
    }
    tokens
}

/// The cause that the shape of the productions suggests, if the conflict proves an ambiguity.
fn likely_cause(automaton: &Automaton, conflict: &Conflict) -> Cause {
    let grammar = &automaton.grammar;
    if conflict.rival == conflict.reduce {
        return Cause::Duplicate;
    }
    if conflict.rival.unread(grammar).is_empty() {
        return Cause::Overlap;
    }
    let is_rule = |symbol: &Symbol| !grammar.is_token(*symbol);
    let finished = conflict.reduce.read(grammar);
    // The token may belong to a rule of its own, such as `Operator` or `ElsePart`.
    let items = automaton.states[conflict.state].items.iter();
    let going_on =
        items.filter(|item| grammar.can_begin_with(item.unread(grammar), conflict.token));
    for item in going_on {
        let (read, unread) = (item.read(grammar), item.unread(grammar));
        if read.len() == 1 && is_rule(&read[0]) && grammar.operators(unread[0]).is_some() {
            return if finished.is_empty() { Cause::Ambiguity } else { Cause::Precedence };
        }
        let is_nest = read.len() > 1 && read.last().is_some_and(is_rule);
        if is_nest && (read == finished || finished.is_empty() && unread.len() == 1) {
            return Cause::Dangling(conflict.token);
        }
    }
    Cause::Ambiguity
}
