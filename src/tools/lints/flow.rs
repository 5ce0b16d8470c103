//! Unreachable code: what follows a statement that never finishes, and branches that are never taken.

use crate::core::source::{Code, Diagnostic, Span};
use crate::core::syntax::{Construct, ConstructKind as Kind};

pub fn check(program: &Construct) -> Vec<Diagnostic> {
    let mut flow = Flow { lints: Vec::new(), has_break: false };
    flow.barrier(program);
    flow.lints
}

/// A place that control does not get past, and why.
type Barrier = (Span, &'static str);

struct Flow {
    lints: Vec<Diagnostic>,
    /// Whether a `break` of the innermost loop can be reached.
    has_break: bool,
}

impl Flow {
    /// Reports what is unreachable within a construct, and tells if control cannot get past it.
    fn barrier(&mut self, construct: &Construct) -> Option<Barrier> {
        let span = construct.span;
        match (construct.kind, &construct.parts[..]) {
            (Kind::Program | Kind::Block, statements) => self.sequence(statements),
            (Kind::If, [condition, branches @ ..]) => self.choice(span, condition, branches),
            (Kind::While, [condition, body]) => self.repetition(condition, body),
            (kind, parts) => {
                // An expression or a function may hold blocks, but control gets past those.
                parts.iter().for_each(|part| _ = self.barrier(part));
                self.has_break |= kind == Kind::Break;
                if matches!(kind, Kind::Return | Kind::Break | Kind::Continue) {
                    return Some((span, "control leaves here"));
                }
                let fails = kind == Kind::Assert && parts[0].kind == Kind::Truth(false);
                fails.then_some((span, "this always fails"))
            }
        }
    }

    fn sequence(&mut self, statements: &[Construct]) -> Option<Barrier> {
        let mut rest = statements.iter();
        let barrier = rest.find_map(|statement| self.barrier(statement))?;
        // A function is not run where it stands, and may be called from above.
        for run in
            rest.as_slice().chunk_by(|a, b| a.kind != Kind::Function && b.kind != Kind::Function)
        {
            if run[0].kind == Kind::Function {
                self.barrier(&run[0]);
            } else {
                self.report(run[0].span.to(run[run.len() - 1].span), barrier);
            }
        }
        Some(barrier)
    }

    fn choice(
        &mut self,
        whole: Span,
        condition: &Construct,
        branches: &[Construct],
    ) -> Option<Barrier> {
        self.barrier(condition);
        if let Kind::Truth(holds) = condition.kind {
            if let Some(dead) = branches.get(usize::from(holds)) {
                self.report_branch(dead, condition);
            }
            return self.barrier(branches.get(usize::from(!holds))?);
        }
        let stopped = branches.iter().filter_map(|branch| self.barrier(branch)).count();
        (stopped == 2).then_some((whole, "control leaves in both branches"))
    }

    fn repetition(&mut self, condition: &Construct, body: &Construct) -> Option<Barrier> {
        self.barrier(condition);
        if condition.kind == Kind::Truth(false) {
            self.report_branch(body, condition);
            return None;
        }
        let outer = std::mem::replace(&mut self.has_break, false);
        self.barrier(body);
        let has_break = std::mem::replace(&mut self.has_break, outer);
        let is_endless = condition.kind == Kind::Truth(true) && !has_break;
        is_endless.then_some((condition.span, "this loop never ends"))
    }

    fn report_branch(&mut self, branch: &Construct, condition: &Construct) {
        // Mini needs an `else {}` even where there is nothing to do.
        if branch.kind != Kind::Block || !branch.parts.is_empty() {
            self.report(branch.span, (condition.span, "the condition is constant"));
        }
    }

    fn report(&mut self, code: Span, (barrier, reason): Barrier) {
        let lint = Diagnostic::warning(Code::Unreachable, "this code can never run");
        self.lints.push(lint.at(code, "").related(barrier, reason));
    }
}
