//! Lets LALRPOP's parser skip the unit reductions through the tiers of precedence.
//!
//! With one rule for each tier, the `x` of `return x;` is reduced to a `Primary`, that to a `Postfix`,
//! and so on, fifteen times. None of those reductions touches the value: each only replaces the state
//! on top of the stack. Where the chain ends depends on the state below, the first reduction and the
//! next token, so it is followed once and then remembered.
//!
//! ```text
//! Primary → Postfix → Unary → Multiplicative → … → Expression    ⇒    Primary → Expression
//! ```

use std::cell::Cell;

use lalrpop_util::state_machine::{
    ErrorRecovery, ParseError, ParseResult, Parser, ParserAction, ParserDefinition,
    SimulatedReduce, SymbolTriple, TokenTriple,
};

#[cfg(test)]
use super::recording::{self, Event};

/// The size of a cache of chains, each of which has one place in it.
const REMEMBERED: usize = 1024;

/// As [`Parser::drive`]. The build says of each reduction whether it is a unit one.
pub fn drive_with_shortcuts<D, State>(
    is_unit: &'static [bool],
    tables: D,
    tokens: impl Iterator<Item = Result<TokenTriple<D>, ParseError<D>>>,
) -> ParseResult<D>
where
    D: ParserDefinition<StateIndex = State, ReduceIndex = State, TokenIndex = usize>,
    State: Copy + Into<i32> + std::fmt::Debug,
{
    #[cfg(test)]
    recording::start_parse();
    let ends = [None; REMEMBERED];
    Parser::drive(Shortcuts { tables, is_unit, next_token: Cell::new(0), ends }, tokens)
}

/// A generated parser's tables and actions, with a quicker `reduce`.
pub struct Shortcuts<D: ParserDefinition> {
    tables: D,
    is_unit: &'static [bool],
    /// The driver does not tell `reduce`, but has just asked `action` about it.
    next_token: Cell<usize>,
    /// The start of a chain, packed into a number, and the state in which it ends.
    ends: [Option<(u64, D::StateIndex)>; REMEMBERED],
}

impl<D, State> Shortcuts<D>
where
    D: ParserDefinition<StateIndex = State, ReduceIndex = State, TokenIndex = usize>,
    State: Copy + Into<i32>,
{
    fn is_unit(&self, reduction: State) -> bool {
        self.is_unit.get(reduction.into() as usize) == Some(&true)
    }

    fn end_of_chain(&mut self, below: State, reduction: State) -> State {
        let token = self.next_token.get();
        let start = (below.into() as u64) << 32 | (reduction.into() as u64) << 16 | token as u64;
        // Fibonacci hashing.
        let place = (start.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize % REMEMBERED;
        if let Some((known, end)) = self.ends[place]
            && known == start
        {
            return end;
        }
        let end = self.follow_chain(below, reduction, token);
        self.ends[place] = Some((start, end));
        end
    }

    #[cold]
    fn follow_chain(&self, below: State, mut reduction: State, token: usize) -> State {
        loop {
            let SimulatedReduce::Reduce { nonterminal_produced, .. } =
                self.tables.simulate_reduce(reduction)
            else {
                unreachable!("accepting is no unit reduction")
            };
            let top = self.tables.goto(below, nonterminal_produced);
            match self.tables.action(top, token).as_reduce() {
                Some(next) if self.is_unit(next) => reduction = next,
                _ => return top,
            }
        }
    }
}

impl<D, State> ParserDefinition for Shortcuts<D>
where
    D: ParserDefinition<StateIndex = State, ReduceIndex = State, TokenIndex = usize>,
    State: Copy + Into<i32> + std::fmt::Debug,
{
    type Location = D::Location;
    type Error = D::Error;
    type Token = D::Token;
    type TokenIndex = usize;
    type Symbol = D::Symbol;
    type Success = D::Success;
    type StateIndex = State;
    type Action = Action<D::Action>;
    type ReduceIndex = State;
    type NonterminalIndex = D::NonterminalIndex;

    #[inline]
    fn action(&self, state: State, token: usize) -> Self::Action {
        self.next_token.set(token);
        Action(self.tables.action(state, token))
    }

    #[inline]
    fn reduce(
        &mut self,
        reduction: State,
        next_start: Option<&D::Location>,
        states: &mut Vec<State>,
        symbols: &mut Vec<SymbolTriple<Self>>,
    ) -> Option<ParseResult<Self>> {
        #[cfg(test)]
        if recording::note(Event::Reduce(reduction.into())) {
            return self.tables.reduce(reduction, next_start, states, symbols);
        }
        // At the end of the input there is no next token.
        if next_start.is_some()
            && self.is_unit(reduction)
            && let [.., below, top] = &mut states[..]
        {
            *top = self.end_of_chain(*below, reduction);
            return None;
        }
        self.tables.reduce(reduction, next_start, states, symbols)
    }

    // The rest are the tables' own.

    fn start_location(&self) -> D::Location {
        self.tables.start_location()
    }

    fn start_state(&self) -> State {
        self.tables.start_state()
    }

    fn token_to_index(&self, token: &D::Token) -> Option<usize> {
        self.tables.token_to_index(token)
    }

    fn error_action(&self, state: State) -> Self::Action {
        Action(self.tables.error_action(state))
    }

    fn eof_action(&self, state: State) -> Self::Action {
        Action(self.tables.eof_action(state))
    }

    fn goto(&self, state: State, nonterminal: D::NonterminalIndex) -> State {
        self.tables.goto(state, nonterminal)
    }

    fn token_to_symbol(&self, index: usize, token: D::Token) -> D::Symbol {
        #[cfg(test)]
        recording::note(Event::Shift);
        self.tables.token_to_symbol(index, token)
    }

    fn expected_tokens(&self, state: State) -> Vec<String> {
        self.tables.expected_tokens(state)
    }

    fn expected_tokens_from_states(&self, states: &[State]) -> Vec<String> {
        self.tables.expected_tokens_from_states(states)
    }

    fn uses_error_recovery(&self) -> bool {
        self.tables.uses_error_recovery()
    }

    fn error_recovery_symbol(&self, recovery: ErrorRecovery<Self>) -> D::Symbol {
        self.tables.error_recovery_symbol(recovery)
    }

    fn simulate_reduce(&self, reduction: State) -> SimulatedReduce<Self> {
        match self.tables.simulate_reduce(reduction) {
            SimulatedReduce::Reduce { states_to_pop, nonterminal_produced } => {
                SimulatedReduce::Reduce { states_to_pop, nonterminal_produced }
            }
            SimulatedReduce::Accept => SimulatedReduce::Accept,
        }
    }
}

/// An entry of the tables. The driver wants a type of its own for each parser.
#[derive(Debug, Clone, Copy)]
pub struct Action<Entry>(Entry);

impl<D, State> ParserAction<Shortcuts<D>> for Action<D::Action>
where
    D: ParserDefinition<StateIndex = State, ReduceIndex = State, TokenIndex = usize>,
    State: Copy + Into<i32> + std::fmt::Debug,
{
    fn as_shift(self) -> Option<State> {
        self.0.as_shift()
    }

    fn as_reduce(self) -> Option<State> {
        self.0.as_reduce()
    }

    fn is_shift(self) -> bool {
        self.0.is_shift()
    }

    fn is_reduce(self) -> bool {
        self.0.is_reduce()
    }

    fn is_error(self) -> bool {
        self.0.is_error()
    }
}
