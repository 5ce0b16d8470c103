//! Finds the least fixed point with a worklist of functions, or gives up when its budget is spent.

use rustc_hash::FxHashSet;

use super::cells::{Cells, Holder, Phase};
use super::functions::{Callee, Functions};
use super::values::MAX_CLOSURES;
use super::{Flow, Values};
use crate::core::ir::{Expr, FunctionId, KnownFunctions, Op, Program};
use crate::core::passes::Target;

/// In nodes visited and cells used. A usual program takes about five for each of its nodes.
const BUDGET: usize = 3_000_000;

/// A callee is visited from within its caller only while the recursion is shallower than this.
const MAX_DEPTH: usize = 200;

impl Flow {
    /// `None` if the budget does not suffice.
    pub fn of(program: &Program, known: &KnownFunctions, target: Target) -> Option<Self> {
        let functions = Functions::of(program, known.clone(), target.scaled(MAX_CLOSURES));
        let budget = target.scaled(BUDGET);
        let flow = Self {
            cells: Cells::new(program),
            functions,
            fields_read: FxHashSet::default(),
            method_calls: FxHashSet::default(),
            uses_string_identity: false,
        };
        let mut solver = Solver { flow, program, budget, operands: Vec::new(), depth: 0 };
        solver.flow.cells.reach(program.entry);
        while let Some(function) = solver.flow.cells.next_listed() {
            solver.function(function);
        }
        let mut flow = solver.flow;
        flow.cells.phase = Phase::Solved;
        (flow.cells.work <= budget).then_some(flow)
    }
}

struct Solver<'p> {
    flow: Flow,
    program: &'p Program,
    budget: usize,
    /// A stack of the sets of the operands that wait for their operation.
    operands: Vec<Values>,
    depth: usize,
}

impl Solver<'_> {
    fn function(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        let is_shared = self.flow.functions.is_shared(id);
        let count = function.parameters.len() as u32;
        let cells = &mut self.flow.cells;
        let work_before = cells.work;
        let outer = std::mem::replace(&mut cells.phase, Phase::Visiting(id));
        if is_shared {
            for (position, &parameter) in (0..).zip(&function.parameters) {
                let argument = cells.read(Holder::SharedParameter { count, position });
                cells.write(Holder::Variable(parameter), argument);
            }
        }

        self.expr(id, &function.body);

        let cells = &mut self.flow.cells;
        if is_shared {
            cells.write(Holder::SharedResult { count }, cells.peek(Holder::Result(id)));
        }
        cells.charge(id, cells.work - work_before);
        cells.phase = outer;
    }

    fn expr(&mut self, function: FunctionId, expr: &Expr) -> Values {
        self.flow.cells.work += 1;
        if self.flow.cells.work > self.budget {
            return Values::NONE;
        }
        let callee =
            (expr.op == Op::CallValue).then(|| self.flow.functions.callee(expr, self.program));
        let first = self.operands.len();
        self.depth += 1;
        for (position, operand) in expr.args.iter().enumerate() {
            let is_implied = position == 0 && callee.is_some_and(|it| it != Callee::Unknown);
            let values = if is_implied { Values::NONE } else { self.expr(function, operand) };
            self.operands.push(values);
        }
        if let Some(Callee::Known(callee)) = callee {
            self.visit_ahead(callee, first);
        }
        self.depth -= 1;
        let operands = &self.operands[first..];
        let values = match callee {
            Some(callee) => self.flow.call(callee, operands, self.program),
            None => self.flow.step(function, expr.op, expr.ty, operands),
        };
        self.operands.truncate(first);
        values
    }

    /// Visits a callee before its caller reads its result, which saves the caller a second visit.
    fn visit_ahead(&mut self, callee: FunctionId, first_operand: usize) {
        if self.flow.cells.is_reached(callee) || self.depth > MAX_DEPTH {
            return;
        }
        let operands = &self.operands[first_operand..];
        self.flow.pass_arguments(callee, operands[1], &operands[2..], self.program);
        self.flow.cells.unlist(callee);
        self.function(callee);
    }
}
