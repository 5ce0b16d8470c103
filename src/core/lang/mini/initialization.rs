//! Makes reading a variable that has no value a run-time error.
//!
//! Definite assignment proves most reads safe. Only a variable with another read gets a flag:
//!
//! ```text
//! int x;     ⇒  let x = 0; let flag = false
//! x = e      ⇒  { x = e; flag = true; x }
//! x          ⇒  { if (!flag) fail; x }        (just the reads that are not proved)
//! ```

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::core::ir::{Expr, Op, Program, RuntimeError, Type, VariableId};

/// `unset` holds the variables of this body that are declared without a value. Reads have lines.
pub fn guard_reads(body: &mut Expr, unset: &[VariableId], program: &mut Program) {
    if unset.is_empty() {
        return;
    }
    let mut analysis = Analysis {
        program,
        latest: unset.iter().map(|&variable| (variable, None)).collect(),
        facts: Vec::new(),
        suspended: Vec::new(),
        reachable: true,
        flags: FxHashMap::default(),
    };
    analysis.visit(body);
    if !analysis.flags.is_empty() {
        body.rewrite(&mut |expr| maintain_flags(expr, &analysis.flags));
    }
}

/// "This variable has a value."
struct Fact {
    variable: VariableId,
    /// The variable's fact before this one, which is suspended.
    previous: Option<usize>,
}

/// Facts are kept on one stack and never copied, so the time is linear however branches nest.
struct Analysis<'p> {
    program: &'p mut Program,
    /// For each variable without an initial value, the position of its latest fact.
    latest: FxHashMap<VariableId, Option<usize>>,
    facts: Vec<Fact>,
    /// For each `else` branch that we are in, the facts of its `then` branch, in rising order.
    suspended: Vec<Range<usize>>,
    reachable: bool,
    flags: FxHashMap<VariableId, VariableId>,
}

impl Analysis<'_> {
    fn visit(&mut self, expr: &mut Expr) {
        if !self.reachable {
            return;
        }
        match (expr.op, &mut *expr.args) {
            (Op::Get(variable), _) if !self.is_assigned(variable) => {
                *expr = self.guarded(expr.take(), variable);
                // Whatever gets past the guard has a value.
                self.assign(variable);
            }
            (Op::If, [condition, then, otherwise]) => {
                self.visit(condition);
                self.branches(then, otherwise);
            }
            (Op::And | Op::Or | Op::While, [first, optional]) => {
                self.visit(first);
                let (start, reachable) = (self.facts.len(), self.reachable);
                self.visit(optional);
                self.forget_from(start);
                self.reachable = reachable && !(expr.op == Op::While && first.op == Op::Bool(true));
            }
            (op, args) => {
                args.iter_mut().for_each(|arg| self.visit(arg));
                match op {
                    Op::Set(variable) => self.assign(variable),
                    Op::Return => self.reachable = false,
                    _ => {}
                }
            }
        }
    }

    /// Keeps the facts that hold at the end of each branch whose end can be reached.
    fn branches(&mut self, then: &mut Expr, otherwise: &mut Expr) {
        let (start, reachable) = (self.facts.len(), self.reachable);
        self.visit(then);
        if !std::mem::replace(&mut self.reachable, reachable) {
            self.forget_from(start);
            return self.visit(otherwise);
        }
        let middle = self.facts.len();
        self.suspended.push(start..middle);
        self.visit(otherwise);
        self.suspended.pop();
        if !std::mem::replace(&mut self.reachable, true) {
            return self.forget_from(middle);
        }
        let in_both: Vec<VariableId> = (self.facts[middle..].iter())
            .filter(|fact| fact.previous.is_some_and(|position| position >= start))
            .map(|fact| fact.variable)
            .collect();
        self.forget_from(start);
        in_both.into_iter().for_each(|variable| self.assign(variable));
    }

    fn is_assigned(&self, variable: VariableId) -> bool {
        let Some(&latest) = self.latest.get(&variable) else { return true };
        latest.is_some_and(|position| {
            let nearest = self.suspended.partition_point(|range| range.end <= position);
            !self.suspended.get(nearest).is_some_and(|range| range.contains(&position))
        })
    }

    fn assign(&mut self, variable: VariableId) {
        if !self.is_assigned(variable) {
            let previous = self.latest.insert(variable, Some(self.facts.len())).flatten();
            self.facts.push(Fact { variable, previous });
        }
    }

    fn forget_from(&mut self, start: usize) {
        for fact in self.facts.drain(start..).rev() {
            self.latest.insert(fact.variable, fact.previous);
        }
    }

    fn guarded(&mut self, read: Expr, variable: VariableId) -> Expr {
        let program = &mut *self.program;
        let flag =
            *self.flags.entry(variable).or_insert_with(|| program.add_variable("", Type::Bool));
        let message =
            RuntimeError::UnsetVariable { name: &program.variables[variable].name }.to_string();
        let line = read.line;
        let fail = program.fail(&message, line);
        let guard = Expr::branch(Expr::not(program.get(flag)), fail, Expr::nothing());
        Expr::sequence(vec![guard], read).at(line)
    }
}

fn maintain_flags(expr: &mut Expr, flags: &FxHashMap<VariableId, VariableId>) {
    match expr.op {
        Op::Set(variable) if let Some(&flag) = flags.get(&variable) => {
            let (value, line) = (Expr::leaf(Op::Get(variable), expr.ty), expr.line);
            let steps = vec![expr.take(), Expr::set(flag, Expr::bool(true))];
            *expr = Expr::sequence(steps, value).at(line);
        }
        Op::Block => {
            let mut statements = Vec::with_capacity(expr.args.len());
            for statement in std::mem::take(&mut expr.args) {
                if let Op::Let(variable) = statement.op
                    && let Some(&flag) = flags.get(&variable)
                {
                    statements.push(Expr::bind(flag, Expr::bool(false)).at(statement.line));
                }
                statements.push(statement);
            }
            expr.args = statements.into();
        }
        _ => {}
    }
}
