//! Moves pieces of a function into parts, from the leaves up, until each piece that is left fits.
//!
//! A part that can leave by `break`, `continue` or `return` says so by its result, and its caller
//! does the same in turn:
//!
//! ```text
//! { let exit = part(); if exit == 1 { break }; if exit == 3 { return result }; value }
//! ```

use std::cmp::Reverse;

use super::size;
use crate::core::ir::{
    Comparison, Expr, FunctionId, Line, NO_LINE, Op, Program, Role, Type, VariableId,
};

const EXITS: [Op; 3] = [Op::Break, Op::Continue, Op::Return];

/// The exit code of a part that ran to its end. The others are positions in [`EXITS`], from 1.
const FINISHED: i32 = 0;

/// A piece this long is sure to shrink by being replaced with a call.
const WORTH_A_CALL: usize = 200;

/// As yet, the parts take no parameters and name each other's variables.
#[derive(Default)]
pub struct Parts {
    pub functions: Vec<FunctionId>,
    /// Variables without a `Let`, which carry values out of parts that yield an exit code.
    pub carriers: Vec<VariableId>,
}

pub fn outline(program: &mut Program, function: FunctionId, max_bytes: usize) -> Parts {
    let mut body = program.functions[function].body.take();
    let prologue = size::PARAMETER * program.functions[function].parameters.len();
    let budget =
        max_bytes.saturating_sub(size::OVERHEAD_OF_METHOD + WORTH_A_CALL).max(max_bytes / 2);
    let mut outliner =
        Outliner { program, function, budget, parts: Parts::default(), result: None };
    if outliner.shrink(&mut body, NO_LINE) + prologue > budget {
        outliner.cut_out(&mut body, NO_LINE);
    }
    outliner.program.functions[function].body = body;
    outliner.parts
}

struct Outliner<'a> {
    program: &'a mut Program,
    function: FunctionId,
    budget: usize,
    parts: Parts,
    /// Carries the function's result out of its parts.
    result: Option<VariableId>,
}

impl Outliner<'_> {
    /// Makes the expression fit the budget, and gives its size then.
    fn shrink(&mut self, expr: &mut Expr, inherited: Line) -> usize {
        let line = if expr.line == NO_LINE { inherited } else { expr.line };
        let sizes: Vec<usize> = expr.args.iter_mut().map(|arg| self.shrink(arg, line)).collect();
        let total = size::own(expr) + sizes.iter().sum::<usize>();
        match expr.op {
            _ if total <= self.budget => total,
            Op::Block => self.shrink_block(expr, sizes, line),
            _ => self.shrink_operands(expr, &sizes, total, line),
        }
    }

    #[inline(never)]
    fn shrink_operands(
        &mut self,
        expr: &mut Expr,
        sizes: &[usize],
        mut total: usize,
        line: Line,
    ) -> usize {
        let mut operands: Vec<(&mut Expr, &usize)> = expr.args.iter_mut().zip(sizes).collect();
        operands.sort_by_key(|&(_, &size)| Reverse(size));
        for (operand, &size) in operands {
            if total > self.budget && size > size::CALL_OF_PART {
                total = total - size + self.cut_out(operand, line);
            }
        }
        total
    }

    /// Cuts out runs of statements, then runs of the calls that replaced them, and so on.
    #[inline(never)]
    fn shrink_block(&mut self, block: &mut Expr, mut sizes: Vec<usize>, line: Line) -> usize {
        let mut least_run = WORTH_A_CALL.min(self.budget / 2);
        loop {
            let mut statements = std::mem::take(&mut block.args).into_iter().zip(sizes).peekable();
            let mut calls = Vec::new();
            while let Some((first, mut length)) = statements.next() {
                let mut run = vec![first];
                while let Some((next, size)) =
                    statements.next_if(|next| length < least_run || length + next.1 <= self.budget)
                {
                    run.push(next);
                    length += size;
                }
                let ty = if statements.peek().is_none() { block.ty } else { Type::Void };
                let mut piece = Expr::new(Op::Block, ty, run);
                let size = self.cut_out(&mut piece, line);
                calls.push((piece, size));
            }
            let statements: Vec<Expr>;
            (statements, sizes) = calls.into_iter().unzip();
            (block.args, least_run) = (statements.into(), WORTH_A_CALL);
            let total = sizes.iter().sum();
            if total <= self.budget.max(WORTH_A_CALL) {
                return total;
            }
        }
    }

    /// Replaces the piece with a call of a new part, and gives the size of that.
    fn cut_out(&mut self, piece: &mut Expr, inherited: Line) -> usize {
        let mut body = piece.take().or_at(inherited);
        let (ty, finishes, line) = (body.ty, body.can_finish(), first_line(&body));
        let mut exits = [false; EXITS.len()];
        self.redirect_exits(&mut body, false, &mut exits);

        let (mut steps, mut value) = (Vec::new(), Expr::nothing());
        if exits.contains(&true) {
            if finishes && ty != Type::Void {
                let carrier = self.carrier(ty);
                (body, value) = (Expr::set(carrier, body), self.program.get(carrier));
            }
            let call = self
                .add_part(Expr::block([body, Expr::return_value(Expr::int(FINISHED))]), Type::Int);
            let code = self.program.temporary(call, &mut steps);
            for (position, exit) in
                EXITS.into_iter().enumerate().filter(|&(position, _)| exits[position])
            {
                let is_taken = Expr::compare(Comparison::Equal, code.clone(), exit_code(position));
                steps.push(Expr::branch(is_taken, self.exit(exit), Expr::nothing()));
            }
        } else if finishes && ty != Type::Void {
            value = self.add_part(Expr::return_value(body), ty);
        } else {
            steps.push(self.add_part(Expr::block([body]), Type::Void));
        }
        if !finishes {
            value = Expr { ty, ..self.program.fail("unreachable", NO_LINE) };
        }
        *piece = Expr::sequence(steps, value).at(line);
        size::total(piece) + size::CALL_OF_PART
    }

    /// Turns each jump out of the piece into the return of its exit code.
    fn redirect_exits(&mut self, expr: &mut Expr, in_loop: bool, found: &mut [bool; EXITS.len()]) {
        for arg in &mut expr.args {
            self.redirect_exits(arg, in_loop || expr.op == Op::While, found);
        }
        let Some(position) = EXITS.iter().position(|&exit| exit == expr.op) else { return };
        if in_loop && expr.op != Op::Return {
            return;
        }
        found[position] = true;
        let mut steps = Vec::new();
        if let [value] = &mut *expr.args {
            let result = self.result();
            if value.op != Op::Get(result) {
                steps.push(Expr::new(
                    Op::Set(result),
                    self.program.variables[result].ty,
                    [value.take()],
                ));
            }
        }
        *expr = Expr::sequence(steps, Expr::new(Op::Return, expr.ty, [exit_code(position)]))
            .at(expr.line);
    }

    fn exit(&mut self, exit: Op) -> Expr {
        if exit == Op::Return && self.program.functions[self.function].result != Type::Void {
            let result = self.result();
            return Expr::return_value(self.program.get(result));
        }
        Expr::leaf(exit, Type::Void)
    }

    fn result(&mut self) -> VariableId {
        let result = self
            .result
            .unwrap_or_else(|| self.carrier(self.program.functions[self.function].result));
        *self.result.insert(result)
    }

    fn carrier(&mut self, ty: Type) -> VariableId {
        let carrier = self.program.add_variable("", ty);
        self.parts.carriers.push(carrier);
        carrier
    }

    /// Gives a call of the new part.
    fn add_part(&mut self, body: Expr, result: Type) -> Expr {
        let part = self.program.add_function("", Role::Part, result);
        self.program.functions[part].name = self.program.functions[self.function].name.clone();
        self.program.functions[part].body = body;
        self.parts.functions.push(part);
        Expr::leaf(Op::Call(part), result)
    }
}

fn exit_code(position: usize) -> Expr {
    Expr::int(position as i32 + 1)
}

/// A call of a part needs some line, for its frame to count in a trace.
fn first_line(expr: &Expr) -> Line {
    let inner = || expr.args.iter().map(first_line).find(|&line| line != NO_LINE);
    if expr.line == NO_LINE { inner().unwrap_or(NO_LINE) } else { expr.line }
}
