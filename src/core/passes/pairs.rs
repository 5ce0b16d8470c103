//! Keeps a pointer that is moved about as two variables, an array and an index.
//!
//! Stepping it, using it and passing it to a function then make no `Pointer` object.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{ClosureClass, is_wide};
use crate::core::ir::{
    BinaryOp, Comparison, Expr, FunctionId, Line, Op, Program, Type, VariableId,
};

/// Runs after closure conversion, when each variable but the global ones belongs to one function.
/// `moved` are the types of the pointers.
pub fn split_pointers(
    program: &mut Program,
    moved: &FxHashSet<Type>,
    globals: &FxHashSet<VariableId>,
    closures: &[ClosureClass],
) {
    let values: FxHashSet<FunctionId> = closures.iter().map(|closure| closure.function).collect();
    let takes_pairs = |&id: &FunctionId| {
        !values.contains(&id) && !is_wide(program.parameter_types(id).flat_map(|ty| [ty; 2]))
    };
    let takes_pairs: FxHashSet<FunctionId> = program.functions.ids().filter(takes_pairs).collect();
    program.edit_bodies(|program, id, body| {
        let (pairs, prologue) = Default::default();
        let mut splitter = Splitter {
            program,
            moved,
            globals,
            takes_pairs: &takes_pairs,
            pairs,
            prologue,
            spare: None,
        };
        if takes_pairs.contains(&id) {
            splitter.parameters(id);
        }
        splitter.expr(body);
        *body = Expr::sequence(splitter.prologue, body.take());
    });
}

struct Splitter<'a> {
    program: &'a mut Program,
    moved: &'a FxHashSet<Type>,
    globals: &'a FxHashSet<VariableId>,
    takes_pairs: &'a FxHashSet<FunctionId>,
    /// The index of each variable that has become an array.
    pairs: FxHashMap<VariableId, VariableId>,
    /// Declares the indices.
    prologue: Vec<Expr>,
    /// Holds a pointer's index for the moment that its array is put on the stack.
    spare: Option<VariableId>,
}

impl Splitter<'_> {
    fn parameters(&mut self, id: FunctionId) {
        for parameter in std::mem::take(&mut self.program.functions[id].parameters) {
            self.program.functions[id].parameters.push(parameter);
            if self.moved.contains(&self.program.variables[parameter].ty) {
                let index = self.program.add_variable("", Type::Int);
                self.pair(parameter, index);
                self.program.functions[id].parameters.push(index);
            }
        }
    }

    fn pair(&mut self, variable: VariableId, index: VariableId) {
        self.program.variables[variable].ty = self.array_type(self.program.variables[variable].ty);
        self.pairs.insert(variable, index);
    }

    fn expr(&mut self, expr: &mut Expr) {
        match expr.op {
            Op::Let(variable)
                if self.moved.contains(&expr.args[0].ty) && !self.globals.contains(&variable) =>
            {
                let index = self.new_index();
                expr.args[0] = self.take_apart(expr.args[0].take(), index);
                self.pair(variable, index);
            }
            Op::Set(variable) if let Some(&index) = self.pairs.get(&variable) => {
                let set = self.assign(variable, index, expr.args[0].take());
                *expr =
                    Expr::sequence(vec![set], self.join(variable, index, expr.ty)).at(expr.line);
            }
            Op::Get(variable) if let Some(&index) = self.pairs.get(&variable) => {
                *expr = self.join(variable, index, expr.ty).at(expr.line);
            }
            Op::Call(callee) if self.takes_pairs.contains(&callee) => {
                let arguments = std::mem::take(&mut expr.args).into_iter();
                expr.args = arguments.flat_map(|argument| self.argument(argument)).collect();
            }
            Op::Block if expr.ty == Type::Void => {
                expr.args.iter_mut().for_each(|statement| self.statement(statement))
            }
            Op::Distance => expr.args.iter_mut().for_each(|address| self.address(address)),
            Op::Load | Op::Store => {
                self.address(&mut expr.args[0]);
                expr.args[1..].iter_mut().for_each(|value| self.expr(value));
            }
            _ => expr.args.iter_mut().for_each(|arg| self.expr(arg)),
        }
    }

    /// The back end uses the halves of a `PointerAt` here directly, null or not.
    fn address(&mut self, address: &mut Expr) {
        let ty = address.ty;
        let mut halves = self.argument(address.take());
        *address = if let [whole] = &mut *halves {
            whole.take()
        } else {
            Expr::new(Op::PointerAt, ty, halves)
        };
    }

    /// An assignment whose value is not used need not join the halves again.
    fn statement(&mut self, statement: &mut Expr) {
        if let Op::Set(variable) = statement.op
            && let Some(&index) = self.pairs.get(&variable)
        {
            *statement = self.assign(variable, index, statement.args[0].take()).at(statement.line);
        } else {
            self.expr(statement);
        }
    }

    fn assign(&mut self, variable: VariableId, index: VariableId, pointer: Expr) -> Expr {
        let array = self.take_apart(pointer, index);
        // A step leaves the array as it is.
        let is_step = array.args.last().is_some_and(|last| last.op == Op::Get(variable));
        if is_step { array } else { Expr::set(variable, array) }
    }

    fn argument(&mut self, mut argument: Expr) -> Vec<Expr> {
        if !self.moved.contains(&argument.ty) {
            self.expr(&mut argument);
            return vec![argument];
        }
        if let Some(pair) = self.as_pair(&argument) {
            return pair.into();
        }
        let spare = self.spare();
        vec![self.take_apart(argument, spare), self.program.get(spare)]
    }

    /// Sets `index` to the pointer's index, and yields its array, or null.
    fn take_apart(&mut self, mut pointer: Expr, index: VariableId) -> Expr {
        let mut steps = Vec::new();
        let [array, position] = match (pointer.op, &mut *pointer.args) {
            // p + n  ⇒  { if (p.array == null) fail; index = p.index + n; p.array }
            (Op::Offset, [base, count])
                if is_simple(count)
                    && let Some([array, start]) = self.as_pair(base) =>
            {
                steps.push(self.require(&array, pointer.line));
                [array, Expr::binary(BinaryOp::Add, start, count.take())]
            }
            (Op::Offset, [base, count]) => {
                let spare = self.spare();
                let array = self.take_apart(base.take(), spare);
                self.expr(count);
                let [array, start, count] = [array, self.program.get(spare), count.take()]
                    .map(|value| self.program.temporary(value, &mut steps));
                steps.push(self.require(&array, pointer.line));
                [array, Expr::binary(BinaryOp::Add, start, count)]
            }
            _ => self.as_pair(&pointer).unwrap_or_else(|| {
                let ty = self.array_type(pointer.ty);
                self.expr(&mut pointer);
                let whole = self.program.temporary(pointer, &mut steps);
                [
                    Expr::new(Op::PointerArray, ty, [whole.clone()]),
                    Expr::new(Op::PointerIndex, Type::Int, [whole]),
                ]
            }),
        };
        steps.push(Expr::set(index, position));
        Expr::sequence(steps, array)
    }

    fn as_pair(&self, pointer: &Expr) -> Option<[Expr; 2]> {
        let Op::Get(variable) = pointer.op else { return None };
        Some([variable, *self.pairs.get(&variable)?].map(|half| self.program.get(half)))
    }

    /// The test stands here and not in the library, so that HotSpot profiles each place apart.
    fn join(&self, array: VariableId, index: VariableId, ty: Type) -> Expr {
        let pointer =
            Expr::new(Op::PointerAt, ty, [array, index].map(|half| self.program.get(half)));
        Expr::choose(is_null(self.program.get(array)), Expr::zero(ty), pointer)
    }

    fn require(&mut self, array: &Expr, line: Line) -> Expr {
        Expr::branch(
            is_null(array.clone()),
            self.program.fail("the pointer is null", line),
            Expr::nothing(),
        )
    }

    fn spare(&mut self) -> VariableId {
        let spare = self.spare.unwrap_or_else(|| self.new_index());
        *self.spare.insert(spare)
    }

    fn new_index(&mut self) -> VariableId {
        let index = self.program.add_variable("", Type::Int);
        self.prologue.push(Expr::bind(index, Expr::int(0)));
        index
    }

    fn array_type(&mut self, pointer: Type) -> Type {
        self.program.types.array(self.program.types.element(pointer))
    }
}

fn is_null(array: Expr) -> Expr {
    let null = Expr::zero(array.ty);
    Expr::compare(Comparison::Equal, array, null)
}

/// Whether it does not matter just when this `Int` is evaluated.
fn is_simple(count: &Expr) -> bool {
    matches!(count.op, Op::Int(_) | Op::Get(_) | Op::Negate) && count.args.iter().all(is_simple)
}
