//! Moves the variables that several parts name into frames: arrays that every part is passed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::outline::Parts;
use crate::core::ir::{Expr, FunctionId, Op, Program, Role, Type, VariableId};

/// There is one frame for each primitive type, and one for all the others.
fn frame_element(ty: Type) -> Type {
    if let Type::Bool | Type::Int | Type::Long | Type::Double = ty { ty } else { Type::Dyn }
}

#[derive(Default)]
struct Frames {
    /// Each frame's element type and length.
    shapes: Vec<(Type, i32)>,
    /// Each shared variable's frame, and its index there.
    places: FxHashMap<VariableId, (usize, i32)>,
}

impl Frames {
    fn add(&mut self, variable: VariableId, program: &Program) {
        let element = frame_element(program.variables[variable].ty);
        self.places.entry(variable).or_insert_with(|| {
            let frame =
                self.shapes.iter().position(|shape| shape.0 == element).unwrap_or_else(|| {
                    self.shapes.push((element, 0));
                    self.shapes.len() - 1
                });
            self.shapes[frame].1 += 1;
            (frame, self.shapes[frame].1 - 1)
        });
    }

    /// `arrays` are the variables that hold the frames in the function that `expr` is in.
    fn redirect(&self, expr: &mut Expr, arrays: &[VariableId], program: &Program) {
        if let Op::Call(callee) = expr.op
            && program.functions[callee].role == Role::Part
        {
            expr.args = arrays.iter().map(|&array| program.get(array)).collect();
        }
        let (Op::Let(variable) | Op::Get(variable) | Op::Set(variable)) = expr.op else { return };
        let Some(&(frame, index)) = self.places.get(&variable) else { return };
        let (array, index, element) =
            (program.get(arrays[frame]), Expr::int(index), self.shapes[frame].0);
        let access = match &mut *expr.args {
            [value] => {
                Expr::new(Op::SetIndex, element, [array, index, value.take().convert(element)])
            }
            _ => program.index(array, index),
        };
        *expr = access.convert(program.variables[variable].ty).at(expr.line);
    }
}

pub fn share_variables(
    program: &mut Program,
    root: FunctionId,
    parts: &Parts,
    globals: &FxHashSet<VariableId>,
) {
    let frames = plan(program, root, parts, globals);
    for &function in parts.functions.iter().chain([&root]) {
        let types: Vec<Type> =
            frames.shapes.iter().map(|shape| program.types.array(shape.0)).collect();
        let arrays: Vec<VariableId> =
            types.into_iter().map(|ty| program.add_variable("", ty)).collect();
        let mut body = program.functions[function].body.take();
        body.rewrite(&mut |expr| frames.redirect(expr, &arrays, program));
        if function == root {
            body = Expr::sequence(prologue(program, root, &frames, &arrays), body);
        } else {
            program.functions[function].parameters = arrays;
        }
        program.functions[function].body = body;
    }
}

fn plan(
    program: &Program,
    root: FunctionId,
    parts: &Parts,
    globals: &FxHashSet<VariableId>,
) -> Frames {
    let mut frames = Frames::default();
    parts.carriers.iter().for_each(|&carrier| frames.add(carrier, program));
    let mut first_users: FxHashMap<VariableId, FunctionId> =
        program.functions[root].parameters.iter().map(|&parameter| (parameter, root)).collect();
    for &function in parts.functions.iter().chain([&root]) {
        program.functions[function].body.walk(&mut |expr| {
            if let Op::Let(variable) | Op::Get(variable) | Op::Set(variable) = expr.op
                && *first_users.entry(variable).or_insert(function) != function
                && !globals.contains(&variable)
            {
                frames.add(variable, program);
            }
        });
    }
    frames
}

/// Makes the frames, and copies the shared parameters into them.
fn prologue(
    program: &Program,
    root: FunctionId,
    frames: &Frames,
    arrays: &[VariableId],
) -> Vec<Expr> {
    let allocate = |(&array, &(_, length)): (&VariableId, &(Type, i32))| {
        Expr::bind(array, Expr::new(Op::NewArray, program.variables[array].ty, [Expr::int(length)]))
    };
    let mut steps: Vec<Expr> = arrays.iter().zip(&frames.shapes).map(allocate).collect();
    for &parameter in
        program.functions[root].parameters.iter().filter(|id| frames.places.contains_key(id))
    {
        let mut copy = Expr::set(parameter, program.get(parameter));
        frames.redirect(&mut copy, arrays, program);
        steps.push(copy);
    }
    steps
}
