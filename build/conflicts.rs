//! Finds an automaton's conflicts and groups them by cause.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::automaton::{Automaton, Item, StateId};
use super::example::{self, Example, Piece};
use super::grammar::{END, ProductionId, Symbol};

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
    /// The productions to change, the example's first.
    pub blamed: Vec<ProductionId>,
}

pub fn grouped_by_cause(automaton: &Automaton) -> Vec<Group> {
    let mut alike: BTreeMap<_, Vec<Conflict>> = BTreeMap::new();
    for conflict in (0..automaton.states.len()).flat_map(|state| conflicts_in(automaton, state)) {
        let cause = likely_cause(automaton, &conflict);
        let other_rule = (cause == Cause::Overlap).then_some(conflict.rival);
        alike.entry((cause, conflict.reduce, other_rule)).or_default().push(conflict);
    }

    let mut groups = Vec::new();
    for ((likely, ..), mut conflicts) in alike {
        // `a + b * c` teaches more than `a + b + c`.
        conflicts.sort_by_key(|conflict| conflict.reduce.production == conflict.rival.production);
        let mut tries = conflicts.iter().take(MAX_TRIES).enumerate();
        let found = tries.find_map(|(index, c)| Some((index, example::find(automaton, c)?)));
        let Some((shown, example)) = found else { continue };
        conflicts.swap(0, shown);
        let cause = match likely {
            _ if !example.ambiguous => Cause::Lookahead,
            Cause::Precedence if !example.only_regroups(&automaton.grammar) => Cause::Ambiguity,
            confirmed => confirmed,
        };
        let blame = |conflict| blame(automaton, conflict, cause, &example);
        let blamed = conflicts.iter().flat_map(blame).collect();
        groups.push(Group { cause, conflicts, example, blamed });
    }
    groups.sort_by_key(|group| group.cause);
    merge(automaton, groups)
}

fn merge(automaton: &Automaton, separate: Vec<Group>) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for group in separate {
        match groups.iter_mut().find(|earlier| share_a_cure(automaton, earlier, &group)) {
            Some(earlier) => {
                earlier.conflicts.extend(group.conflicts);
                earlier.blamed.extend(group.blamed);
            }
            None => groups.push(group),
        }
    }
    groups
}

/// The two productions that compete. The items in conflict may be mere steps towards them, such
/// as `Sum = Product` and `ProductOp = "*"`.
fn blame(
    automaton: &Automaton,
    conflict: &Conflict,
    cause: Cause,
    example: &Example,
) -> [ProductionId; 2] {
    let grammar = &automaton.grammar;
    let Conflict { reduce, rival, .. } = *conflict;
    let is_step = reduce.dot == 1
        && !grammar.is_token(reduce.read(grammar)[0])
        && matches!(cause, Cause::Precedence | Cause::Dangling(_) | Cause::Ambiguity);
    let ending = example.enclosing_production(grammar).filter(|_| is_step);
    let is_opening = rival.dot == 0 && !rival.unread(grammar).is_empty();
    let going_on = going_on(automaton, conflict).find(|item| is_opening && item.dot > 0);
    [ending.unwrap_or(reduce.production), going_on.unwrap_or(rival).production]
}

fn share_a_cure(automaton: &Automaton, first: &Group, second: &Group) -> bool {
    let rule = |id: &ProductionId| automaton.grammar.productions[*id].rule;
    let rules = |group: &Group| group.blamed[..2].iter().map(rule).collect::<BTreeSet<_>>();
    let culprit = Piece::Open(first.blamed[0]);
    match (first.cause, second.cause) {
        (Cause::Precedence, Cause::Precedence) => true,
        // One loose operand, as in `"not" Expr`, upsets every tier, each in its own way.
        (Cause::Precedence, _) => second.example.readings.iter().all(|r| r.contains(&culprit)),
        (Cause::Dangling(_), _) => likely_cause(automaton, &second.conflicts[0]) == first.cause,
        (Cause::Ambiguity, Cause::Ambiguity) => rule(&first.blamed[0]) == rule(&second.blamed[0]),
        (one, other) => one == other && rules(first) == rules(second),
    }
}

/// The items that can take the token, perhaps through a rule such as `Operator` or `ElsePart`.
fn going_on(automaton: &Automaton, conflict: &Conflict) -> impl Iterator<Item = Item> {
    let Automaton { grammar, states } = automaton;
    let items = states[conflict.state].items.iter().copied();
    items.filter(|item| grammar.can_begin_with(item.unread(grammar), conflict.token))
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
    for item in going_on(automaton, conflict) {
        let (read, unread) = (item.read(grammar), item.unread(grammar));
        if read.len() == 1 && is_rule(&read[0]) && grammar.operators(unread[0]).is_some() {
            return if finished.is_empty() { Cause::Ambiguity } else { Cause::Precedence };
        }
        let is_nest = read.len() > 1 && read.last().is_some_and(is_rule);
        if is_nest && read.ends_with(finished) && (!finished.is_empty() || unread.len() == 1) {
            return Cause::Dangling(conflict.token);
        }
    }
    Cause::Ambiguity
}
