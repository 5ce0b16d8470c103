//! Joins strings in a `StringBuilder`, where joining them pair by pair would copy too much.
//!
//! That is so for a chain such as `a + b + c`, and for a variable that a loop appends to.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::core::ir::{Expr, Intrinsic, Op, Program, Type, VariableId};

const CONCAT: Op = Op::Intrinsic(Intrinsic::Concat);

/// A longer chain would need too many temporaries.
const MAX_PIECES_AHEAD: usize = 12;

/// Runs after closure conversion, when each variable but the global ones belongs to one function.
pub fn use_builders(program: &mut Program, globals: &FxHashSet<VariableId>) {
    program.edit_bodies(|program, id, body| {
        let mut survey = Survey::default();
        let mut parameters = std::mem::take(&mut program.functions[id].parameters);
        survey.depths.extend(
            parameters
                .iter()
                .filter(|&&id| program.variables[id].ty == Type::Str)
                .map(|&id| (id, 0)),
        );
        survey.visit(body, 0, true);
        let Survey { mut growing, unfit, .. } = survey;
        growing.retain(|variable| !unfit.contains(variable) && !globals.contains(variable));
        // f(s) { … }  ⇒  f(t) { let s = t; … }
        let mut prologue = Vec::new();
        for parameter in parameters.iter_mut().filter(|parameter| growing.contains(parameter)) {
            let local = std::mem::replace(parameter, program.add_variable("", Type::Str));
            prologue.push(Expr::bind(local, program.get(*parameter)));
        }
        program.functions[id].parameters = parameters;
        *body = Expr::sequence(prologue, body.take());
        growing.iter().for_each(|&variable| program.variables[variable].ty = Type::Builder);
        Rewriter { program, growing }.expr(body);
    });
}

#[derive(Default)]
struct Survey {
    /// For each string variable, the number of loops around its `Let`.
    depths: FxHashMap<VariableId, usize>,
    /// Those that a loop appends to.
    growing: FxHashSet<VariableId>,
    /// Those that a loop reads, as each read copies a builder, or that are set within an expression.
    unfit: FxHashSet<VariableId>,
}

impl Survey {
    fn visit(&mut self, expr: &Expr, loops: usize, is_statement: bool) {
        let is_repeated = |variable| self.depths.get(&variable).is_some_and(|&depth| depth < loops);
        match expr.op {
            Op::Let(variable) if expr.args[0].ty == Type::Str => {
                _ = self.depths.insert(variable, loops)
            }
            Op::Get(variable) if is_repeated(variable) => _ = self.unfit.insert(variable),
            Op::Set(variable) if !is_statement => _ = self.unfit.insert(variable),
            Op::Set(variable) if is_repeated(variable) && starts_with(&expr.args[0], variable) => {
                self.growing.insert(variable);
                let mut chain = &expr.args[0];
                while let (CONCAT, [left, right]) = (chain.op, &*chain.args) {
                    self.visit(right, loops, false);
                    chain = left;
                }
                return;
            }
            _ => {}
        }
        let holds_statements = is_statement && expr.ty == Type::Void;
        for (position, arg) in expr.args.iter().enumerate() {
            let is_statement = holds_statements
                && (expr.op == Op::Block || position > 0 && matches!(expr.op, Op::If | Op::While));
            self.visit(arg, loops + usize::from(expr.op == Op::While), is_statement);
        }
    }
}

fn starts_with(mut chain: &Expr, variable: VariableId) -> bool {
    while chain.op == CONCAT {
        chain = &chain.args[0];
    }
    chain.op == Op::Get(variable)
}

struct Rewriter<'a> {
    program: &'a mut Program,
    growing: FxHashSet<VariableId>,
}

impl Rewriter<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        match (expr.op, &mut *expr.args) {
            (Op::Get(variable), _) if self.growing.contains(&variable) => {
                *expr = Expr { ty: Type::Builder, ..expr.take() }.convert(Type::Str);
            }
            (Op::Let(variable), [value]) if self.growing.contains(&variable) => {
                self.build(value, None)
            }
            (Op::Set(variable), [value]) if self.growing.contains(&variable) => {
                // In `s = s + a + s`, the second `s` must not have grown.
                let mut reads = 0;
                value.walk(&mut |part| reads += usize::from(part.op == Op::Get(variable)));
                self.build(value, (reads == 1).then_some(variable));
                expr.ty = Type::Builder;
            }
            (CONCAT, [left, _]) if left.op == CONCAT => {
                let mut steps = Vec::new();
                self.build(expr, None);
                self.evaluate_first(expr, MAX_PIECES_AHEAD, &mut steps);
                *expr = Expr::sequence(steps, expr.take().convert(Type::Str));
            }
            (_, args) => args.iter_mut().for_each(|arg| self.expr(arg)),
        }
    }

    /// When nothing else happens between the appends, HotSpot makes the string in one step.
    fn evaluate_first(&mut self, chain: &mut Expr, room: usize, steps: &mut Vec<Expr>) -> bool {
        let [builder, piece] = &mut *chain.args else { return true };
        let is_short = room > 0 && self.evaluate_first(builder, room - 1, steps);
        if is_short && !matches!(piece.op, Op::Str(_)) {
            *piece = self.program.temporary(piece.take(), steps);
        }
        is_short
    }

    /// `a + b`  ⇒  `append(append(new builder, a), b)`. A chain that replaces the variable that it
    /// starts with appends to that variable's own builder.
    fn build(&mut self, chain: &mut Expr, replaced: Option<VariableId>) {
        if replaced.is_some_and(|variable| chain.op == Op::Get(variable)) {
            return chain.ty = Type::Builder;
        }
        let (builder, mut piece) = if let (CONCAT, [left, right]) = (chain.op, &mut *chain.args) {
            self.build(left, replaced);
            (left.take(), right.take())
        } else {
            (Expr::leaf(Op::NewBuilder, Type::Builder), chain.take())
        };
        self.expr(&mut piece);
        if piece.op == Op::Intrinsic(Intrinsic::IntToStr) {
            piece = piece.args[0].take();
        }
        *chain = Expr::new(Op::Append, Type::Builder, [builder, piece]).at(chain.line);
    }
}
