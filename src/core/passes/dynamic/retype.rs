//! Unboxing: rewrites dynamic code with the inferred types.
//!
//! Each expression that was `Dyn` stays so, by a conversion around its typed form. A parent that
//! can use the typed form takes that conversion off again.
//!
//! ```text
//! let y: dyn = @add(x, convert<dyn>(1L))    ⇒    let y: long = add(x, 1L)
//! ```

use super::infer::Inference;
use crate::core::ir::{
    BinaryOp, Comparison, DynamicOp, Expr, FunctionId, KnownFunctions, LayoutId, Op, Program,
    SignatureId, Type,
};

pub fn retype(
    program: &mut Program,
    known: &KnownFunctions,
    inference: &Inference,
    layouts: &[LayoutId],
    calls: &[Option<SignatureId>],
) {
    let narrow = |ty: &mut Type, node| {
        if *ty == Type::Dyn {
            *ty = inference.graph.kinds(node).ty();
        }
    };
    for (variable, &node) in inference.variables.iter() {
        narrow(&mut program.variables[variable].ty, node);
    }
    for (function, &node) in inference.results.iter() {
        narrow(&mut program.functions[function].result, node);
    }
    let (mut nodes, mut layouts, mut calls) =
        (inference.expressions.iter(), layouts.iter(), calls.iter());
    program.edit_bodies(|program, function, body| {
        body.rewrite(&mut |expr| {
            let node = (expr.ty == Type::Dyn)
                .then(|| nodes.next().expect("the inference saw the same nodes").node_of(expr));
            let yields = node.map_or(expr.ty, |node| inference.graph.kinds(node).ty());
            if let Op::NewObject(layout) = &mut expr.op {
                *layout = *layouts.next().expect("the inference saw the same nodes");
            }
            if expr.op == Op::CallValue
                && known.called_by(expr, program).is_none()
                && let Some(&Some(signature)) = calls.next()
            {
                expr.op = Op::CallUnboxed(signature);
            }
            Retyper { program, known, inference, function }.operation(expr, yields);
            if node.is_some() {
                coerce(expr, yields);
                *expr = expr.take().convert(Type::Dyn);
            }
        });
    });
    assert!(nodes.next().is_none(), "the program changed after the inference");
}

struct Retyper<'a> {
    program: &'a Program,
    known: &'a KnownFunctions,
    inference: &'a Inference,
    function: FunctionId,
}

impl Retyper<'_> {
    /// `yields` is the type of all that the expression can yield.
    fn operation(&self, expr: &mut Expr, yields: Type) {
        let Program { variables, functions, .. } = self.program;
        let field_type = |field| self.inference.graph.kinds(self.inference.fields[field]).ty();
        // The node's new type, and which of its operands must have it.
        let (ty, first_operand) = match expr.op {
            Op::Let(variable) => return coerce(&mut expr.args[0], variables[variable].ty),
            Op::Return => {
                return expr
                    .args
                    .iter_mut()
                    .for_each(|value| coerce(value, functions[self.function].result));
            }
            Op::Dynamic(operation) => return use_static_operator(expr, operation),
            Op::CallValue if let Some(function) = self.known.called_by(expr, self.program) => {
                let parameters = self.program.parameter_types(function);
                expr.args[1..]
                    .iter_mut()
                    .zip(parameters)
                    .for_each(|(argument, ty)| coerce(argument, ty));
                return (expr.op, expr.ty) =
                    (Op::CallClosure(function), functions[function].result);
            }
            Op::CallUnboxed(signature) => {
                let signature = self.program.types.signature(signature);
                expr.args[1..]
                    .iter_mut()
                    .zip(&signature.parameters)
                    .for_each(|(argument, &ty)| coerce(argument, ty));
                return expr.ty = signature.result;
            }
            Op::Get(variable) | Op::Set(variable) => (variables[variable].ty, 0),
            Op::GetField(field) | Op::SetField(field) => (field_type(field), 1),
            Op::If if expr.ty == Type::Dyn => (yields, 1),
            Op::Block if expr.ty == Type::Dyn => (yields, expr.args.len() - 1),
            _ => return,
        };
        expr.args[first_operand..].iter_mut().for_each(|operand| coerce(operand, ty));
        expr.ty = ty;
    }
}

/// Replaces a dynamic operation whose operands are known to be of the right kinds.
fn use_static_operator(expr: &mut Expr, operation: DynamicOp) {
    let types: Vec<Type> = expr.args.iter().map(unboxed_type).collect();
    let number = match *types {
        [Type::Long, Type::Long] => Some(Type::Long),
        [Type::Long | Type::Double, Type::Long | Type::Double] => Some(Type::Double),
        _ => None,
    };
    let boolean = types.iter().all(|&ty| ty == Type::Bool).then_some(Type::Bool);
    let (op, operand_type) = match operation {
        DynamicOp::Add => (Op::Binary(BinaryOp::Add), number),
        DynamicOp::Subtract => (Op::Binary(BinaryOp::Subtract), number),
        DynamicOp::Multiply => (Op::Binary(BinaryOp::Multiply), number),
        DynamicOp::Divide => (Op::Binary(BinaryOp::Divide), number),
        DynamicOp::Less => (Op::Compare(Comparison::Less), number),
        DynamicOp::LessOrEqual => (Op::Compare(Comparison::LessOrEqual), number),
        DynamicOp::Greater => (Op::Compare(Comparison::Greater), number),
        DynamicOp::GreaterOrEqual => (Op::Compare(Comparison::GreaterOrEqual), number),
        // An integer never equals a float.
        DynamicOp::Equal if types[0] == types[1] => {
            (Op::Compare(Comparison::Equal), number.or(boolean))
        }
        DynamicOp::And => (Op::Binary(BinaryOp::And), boolean),
        DynamicOp::Or => (Op::Binary(BinaryOp::Or), boolean),
        DynamicOp::Not => (Op::Not, boolean),
        _ => return,
    };
    let Some(operand_type) = operand_type else { return };
    expr.args.iter_mut().for_each(|operand| coerce(operand, operand_type));
    (expr.op, expr.ty) = (op, if let Op::Compare(_) = op { Type::Bool } else { operand_type });
}

fn is_boxing(expr: &Expr) -> bool {
    expr.op == Op::Convert && expr.ty == Type::Dyn
}

fn unboxed_type(expr: &Expr) -> Type {
    if is_boxing(expr) { expr.args[0].ty } else { expr.ty }
}

/// Converts to a type that the inference has shown to fit.
fn coerce(expr: &mut Expr, ty: Type) {
    let direct = unboxed_type(expr) == ty || (unboxed_type(expr), ty) == (Type::Long, Type::Double);
    if is_boxing(expr) && direct {
        *expr = expr.args[0].take().or_at(expr.line);
    }
    // An operand of type `Void` never finishes, and so fits as it is.
    if expr.ty != Type::Void {
        *expr = expr.take().convert(ty);
    }
}
