//! Rewrites what is too wide for the JVM: parameter lists, array literals and string constants.

use rustc_hash::FxHashMap;

use crate::core::ir::{Expr, FunctionId, Intrinsic, Op, Program, Strings, Type};

/// The JVM allows 255, and a closure needs one for itself.
const MAX_PARAMETER_SLOTS: usize = 254;

/// The longest `call` method of `Obj.java`, with `this` counted.
pub const MAX_DYNAMIC_ARGUMENTS: usize = 8;

/// A longer literal becomes statements, between which a method can be split.
const MAX_LITERAL_ELEMENTS: usize = 64;

/// A constant has at most 65,535 bytes, and the JVM's encoding is at most twice as long as UTF-8.
const MAX_STRING_BYTES: usize = 32_767;

/// Whether a function with these parameters takes them in one array.
pub fn is_wide(parameters: impl IntoIterator<Item = Type>) -> bool {
    let slots = |ty| if matches!(ty, Type::Long | Type::Double) { 2 } else { 1 };
    parameters.into_iter().map(slots).sum::<usize>() > MAX_PARAMETER_SLOTS
}

/// A quick test, which holds for every node that [`narrow`] would rewrite or `New` would lead to.
pub fn may_be_wide(expr: &Expr, strings: &Strings) -> bool {
    match expr.op {
        Op::Block => false,
        Op::CallNative(_) => true,
        Op::Str(text) => strings[text].len() > MAX_STRING_BYTES,
        _ => expr.args.len() > MAX_DYNAMIC_ARGUMENTS,
    }
}

/// Gives the functions whose parameters were packed, and how many each had.
pub fn narrow(program: &mut Program, has_wide_nodes: bool) -> FxHashMap<FunctionId, usize> {
    let mut packed = FxHashMap::default();
    for id in program.functions.ids() {
        if is_wide(program.parameter_types(id)) {
            packed.insert(id, program.functions[id].parameters.len());
            pack_parameters(program, id);
        }
    }
    if !has_wide_nodes {
        return packed;
    }
    program.edit_bodies(|program, _, body| {
        body.rewrite(&mut |expr| match expr.op {
            Op::Call(id) if packed.contains_key(&id) => pack_arguments(program, expr, expr.op, 0),
            Op::CallClosure(id) if packed.contains_key(&id) => {
                pack_arguments(program, expr, expr.op, 1)
            }
            Op::CallValue if is_wide_call(program, expr) => {
                pack_arguments(program, expr, Op::CallPacked, 1)
            }
            Op::CallNative(id) => pack_arguments(program, expr, Op::CallNativePacked(id), 0),
            Op::ArrayOf => spell_out_if_long(program, expr),
            Op::Str(text) if program.strings[text].len() > MAX_STRING_BYTES => {
                *expr = in_pieces(&program.strings[text].clone(), program).at(expr.line);
            }
            _ => {}
        });
    });
    packed
}

fn is_wide_call(program: &Program, call: &Expr) -> bool {
    match call.args[0].ty {
        Type::Function(signature) => {
            is_wide(program.types.signature(signature).parameters.iter().copied())
        }
        _ => call.args.len() - 1 > MAX_DYNAMIC_ARGUMENTS,
    }
}

/// `f(a, b) { … }`  ⇒  `f(all) { let a = all[0]; let b = all[1]; … }`
fn pack_parameters(program: &mut Program, id: FunctionId) {
    let array = program.types.array(Type::Dyn);
    let all = program.add_variable("", array);
    let parameters = std::mem::replace(&mut program.functions[id].parameters, vec![all]);
    let unpack = |(index, parameter)| {
        let element = program.index(program.get(all), Expr::int(index));
        Expr::bind(parameter, element.convert(program.variables[parameter].ty))
    };
    let mut statements: Vec<Expr> = (0..).zip(parameters).map(unpack).collect();
    statements.push(program.functions[id].body.take());
    program.functions[id].body = Expr::block(statements);
}

/// `f(a, b)`  ⇒  `f([a, b])`, where the operands before `first` are no arguments.
fn pack_arguments(program: &mut Program, call: &mut Expr, op: Op, first: usize) {
    let mut operands = std::mem::take(&mut call.args).into_vec();
    let arguments: Vec<Expr> = operands.drain(first..).map(|arg| arg.convert(Type::Dyn)).collect();
    let mut array = Expr::new(Op::ArrayOf, program.types.array(Type::Dyn), arguments);
    spell_out_if_long(program, &mut array);
    operands.push(array);
    (call.op, call.args) = (op, operands.into());
}

/// `[a, b]`  ⇒  `{ let t = new[2]; t[0] = a; t[1] = b; t }`
fn spell_out_if_long(program: &mut Program, literal: &mut Expr) {
    if literal.args.len() <= MAX_LITERAL_ELEMENTS {
        return;
    }
    let (elements, mut statements) = (std::mem::take(&mut literal.args), Vec::new());
    let empty = Expr::new(Op::NewArray, literal.ty, [Expr::int(elements.len() as i32)]);
    let (array, ty) =
        (program.temporary(empty, &mut statements), program.types.element(literal.ty));
    let store =
        |(index, element)| Expr::new(Op::SetIndex, ty, [array.clone(), Expr::int(index), element]);
    statements.extend((0..).zip(elements).map(store));
    *literal = Expr::sequence(statements, array).at(literal.line);
}

/// Halves and not a chain, so that joining the pieces does not take quadratic time.
fn in_pieces(text: &str, program: &mut Program) -> Expr {
    if text.len() <= MAX_STRING_BYTES {
        return program.string(text);
    }
    let (left, right) = text.split_at(text.floor_char_boundary(text.len() / 2));
    Expr::intrinsic(Intrinsic::Concat, [in_pieces(left, program), in_pieces(right, program)])
}
