//! A loop whose condition nothing changes, as when `i = i + 1` was forgotten.
//!
//! A variable can change in three ways: by its name, through a reference or a pointer, and in a
//! closure that the loop calls. The first is exact. For the others, any write to memory and any
//! call of the program's own functions count.

use crate::core::index::{Access, Index, ScopeKind, Symbol, SymbolId, SymbolKind};
use crate::core::source::{Code, Diagnostic, Span};
use crate::core::syntax::{Construct, ConstructKind as Kind};
use crate::core::table::Table;

pub fn check(program: &Construct, index: &Index) -> Vec<Diagnostic> {
    // Where the innermost function around each scope lies.
    let mut functions = index.scopes.map(|scope| scope.span);
    for (id, scope) in index.scopes.iter() {
        if let (ScopeKind::Block, Some(parent)) = (scope.kind, scope.parent) {
            functions[id] = functions[parent];
        }
    }
    let variables =
        index.symbols.map(|symbol| Variable::of(symbol, |at| functions[index.scope_at(at)]));
    let mut loops = Loops { index, variables, lints: Vec::new() };
    loops.search(program);
    loops.lints
}

/// How a symbol can change.
struct Variable {
    /// Where it is assigned by name, in order.
    writes: Vec<u32>,
    has_other_names: bool,
    is_written_by_a_closure: bool,
}

impl Variable {
    fn of(symbol: &Symbol, function_at: impl Fn(u32) -> Span) -> Self {
        let (mut writes, mut has_other_names) = (Vec::new(), symbol.is_reference);
        for mention in &symbol.mentions {
            match mention.access {
                Access::Write | Access::Update => writes.push(mention.span.start),
                Access::Address => has_other_names = true,
                Access::Declare | Access::Read => {}
            }
        }
        let is_written_by_a_closure = symbol.declaration.is_some_and(|declaration| {
            writes.iter().any(|&write| function_at(write) != function_at(declaration.name.start))
        });
        Self { writes, has_other_names, is_written_by_a_closure }
    }

    fn is_written_in(&self, span: Span) -> bool {
        let first = self.writes.partition_point(|&write| write < span.start);
        self.writes.get(first).is_some_and(|&write| write < span.end)
    }
}

/// What running a construct may do.
#[derive(Default, Clone, Copy)]
struct Effects {
    assigns: bool,
    writes_memory: bool,
    /// Calls a function of the program's, or one that reads input.
    calls: bool,
    breaks: bool,
    returns: bool,
}

struct Loops<'a> {
    index: &'a Index,
    variables: Table<SymbolId, Variable>,
    lints: Vec<Diagnostic>,
}

impl Loops<'_> {
    fn search(&mut self, construct: &Construct) {
        if construct.kind == Kind::While {
            self.effects(construct);
        } else {
            construct.parts.iter().for_each(|part| self.search(part));
        }
    }

    /// Also lints each loop within it.
    fn effects(&mut self, construct: &Construct) -> Effects {
        let mut all = Effects::default();
        for part in &construct.parts {
            let more = self.effects(part);
            all.assigns |= more.assigns;
            all.writes_memory |= more.writes_memory;
            all.calls |= more.calls;
            all.breaks |= more.breaks;
            all.returns |= more.returns;
        }
        let kind = construct.kind;
        if matches!(kind, Kind::Function | Kind::Lambda) {
            return Effects::default();
        }
        if kind == Kind::While {
            self.lints.extend(self.lint(construct, all));
            all.breaks = false;
        }
        if matches!(kind, Kind::Assignment | Kind::Step) {
            let target = self.symbol(&construct.parts[0]);
            all.assigns = true;
            all.writes_memory |= target.is_none_or(|id| self.variables[id].has_other_names);
        }
        all.calls |= kind == Kind::Call && !self.is_computation(construct);
        all.breaks |= kind == Kind::Break;
        all.returns |= kind == Kind::Return;
        all
    }

    fn lint(&self, repetition: &Construct, effects: Effects) -> Option<Diagnostic> {
        let [condition, body] = &repetition.parts[..] else { return None };
        // With another way out, the condition may be meant only as a guard. That way is of no use
        // if every round is the same as the first.
        let has_exit = effects.breaks || effects.returns;
        if has_exit && (effects.assigns || effects.calls || ends_in_an_exit(body)) {
            return None;
        }
        let memory_may_change = effects.writes_memory || effects.calls;
        let mut names = Vec::new();
        for part in condition.descendants() {
            let may_change = match part.kind {
                Kind::Truth(_)
                | Kind::Literal
                | Kind::Unary
                | Kind::Binary { .. }
                | Kind::Conditional => false,
                Kind::Call => !self.is_computation(part),
                Kind::Access => memory_may_change,
                Kind::Name => {
                    let id = self.symbol(part)?;
                    let (symbol, variable) = (&self.index.symbols[id], &self.variables[id]);
                    if symbol.declaration.is_some() || symbol.kind == SymbolKind::Receiver {
                        names.push(&symbol.name);
                    }
                    variable.is_written_in(repetition.span)
                        || variable.has_other_names && memory_may_change
                        || variable.is_written_by_a_closure && effects.calls
                }
                Kind::Step | Kind::Assignment | Kind::Array | Kind::Allocation | Kind::Lambda => {
                    true
                }
                // These stand only within one of those.
                Kind::Program
                | Kind::Block
                | Kind::Function
                | Kind::If
                | Kind::While
                | Kind::Return
                | Kind::Break
                | Kind::Continue
                | Kind::Assert
                | Kind::Statement
                | Kind::Type
                | Kind::FunctionType => true,
            };
            if may_change {
                return None;
            }
        }
        // `while (true)` says what it means.
        let first = names.first()?;
        let label = match names.iter().find(|name| *name != first) {
            None => format!("`{first}` is the same in every round"),
            Some(_) => "its variables are the same in every round".to_owned(),
        };
        let lint = Diagnostic::warning(
            Code::UnchangingCondition,
            "nothing in this loop changes its condition",
        );
        Some(
            lint.at(condition.span, label)
                .help("change a variable of the condition in the loop's body"),
        )
    }

    /// A built-in function changes no variable, and its arguments decide its result. One that
    /// takes none reads input.
    fn is_computation(&self, call: &Construct) -> bool {
        let callee = self.symbol(&call.parts[0]).map(|id| self.index.symbols[id].kind);
        callee == Some(SymbolKind::BuiltInFunction) && call.parts.len() > 1
    }

    fn symbol(&self, construct: &Construct) -> Option<SymbolId> {
        let mention = self.index.mention_at(construct.span.start)?;
        mention.symbol.filter(|_| construct.kind == Kind::Name)
    }
}

fn ends_in_an_exit(statement: &Construct) -> bool {
    match (statement.kind, &statement.parts[..]) {
        (Kind::Block, [.., last]) => ends_in_an_exit(last),
        (Kind::If, [_, then, otherwise]) => ends_in_an_exit(then) && ends_in_an_exit(otherwise),
        (kind, _) => matches!(kind, Kind::Return | Kind::Break),
    }
}
