//! Flow analysis (0-CFA): finds what each variable, result and field may hold, and what is called.
//!
//! This is abstract interpretation. The program is run on sets of [`Atom`]s in place of values,
//! with both branches of each `if` taken, and an assignment adds to a place's set. That goes on
//! until no set grows.
//!
//! ```text
//! function Point(x) { this.x = x; }     x, Point.x: {integer, float}
//! var p = new Point(1);                 p: {Point}
//! p = new Point(p.x * 0.5);             p.x * 0.5: {float}
//! ```
//!
//! Nothing is recorded about expressions. Whoever wants an expression's set asks [`Flow::step`] or
//! [`Flow::call`], as the solver did. Once solved, those assert that no set grows, so a program that
//! was edited after its analysis cannot be given wrong types.

mod cells;
mod functions;
mod solve;
mod values;

use rustc_hash::FxHashSet;

pub use cells::Holder;
pub use functions::Callee;
pub use values::{Atom, MAX_LAYOUTS, Values};

use crate::core::ir::{DynamicOp, FieldId, FunctionId, Op, Program, Type, UnboxedOp};
use cells::Cells;
use functions::Functions;

pub struct Flow {
    pub cells: Cells,
    pub functions: Functions,
    /// The fields that are read for their value, and not just to be called as methods.
    pub fields_read: FxHashSet<(Atom, FieldId)>,
    /// Each method call, and perhaps again with fewer receivers, from before the sets were complete.
    pub method_calls: FxHashSet<MethodCall>,
    /// Some string may be given a field, or be compared with another by identity.
    pub uses_string_identity: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct MethodCall {
    pub receivers: Values,
    pub field: FieldId,
    /// With `this`.
    pub arguments: usize,
    pub has_inert_arguments: bool,
}

impl Flow {
    /// Runs one operation of `function`, other than a call, and gives what it yields.
    pub fn step(&mut self, function: FunctionId, op: Op, ty: Type, operands: &[Values]) -> Values {
        match op {
            Op::Let(variable) | Op::Set(variable) => {
                self.cells.write(Holder::Variable(variable), operands[0]);
                if ty == Type::Void { Values::NONE } else { operands[0] }
            }
            Op::Return => {
                self.cells.write(Holder::Result(function), operands[0]);
                Values::NONE
            }
            Op::Dynamic(operation @ (DynamicOp::Equal | DynamicOp::InstanceOf)) => {
                // `instanceof` compares with a field, which may hold anything.
                let left = if operation == DynamicOp::Equal { operands[0] } else { Values::STRING };
                self.uses_string_identity |=
                    left.meets(Values::STRING) && operands[1].meets(Values::STRING);
                Values::BOOLEAN
            }
            _ if ty != Type::Dyn => Values::of_type(ty),
            Op::Get(variable) => self.cells.read(Holder::Variable(variable)),
            Op::Null => Values::of(Atom::NO_THIS),
            Op::Convert | Op::Block => operands[operands.len() - 1],
            Op::If => operands[1].or(operands[2]),
            Op::Fail(_) => Values::NONE,
            Op::Closure(made) | Op::FunctionValue(made) => Values::of(self.functions.atom(made)),
            Op::NewObject(layout) => {
                let atom = Atom::of_layout(layout);
                if let [constructor] = *operands {
                    self.cells.write(Holder::Field(atom, Program::CONSTRUCTOR), constructor);
                }
                Values::of(atom)
            }
            Op::GetField(field) => {
                for atom in operands[0].atoms() {
                    self.fields_read.insert((atom, field));
                }
                self.field(operands[0], field)
            }
            Op::SetField(field) => {
                self.uses_string_identity |= operands[0].meets(Values::STRING);
                for atom in operands[0].atoms().filter(|atom| atom.may_have_fields()) {
                    self.cells.write(Holder::Field(atom, field), operands[1]);
                }
                operands[1]
            }
            Op::Dynamic(operation) => result_of(operation, operands),
            Op::Unboxed(UnboxedOp::CheckInstance) => operands[0].without(Values::SCALARS),
            op => unreachable!("the flow analysis has no rule for a dynamic {op:?}"),
        }
    }

    /// What that field of any of these objects may hold.
    pub fn field(&mut self, objects: Values, field: FieldId) -> Values {
        let mut values = Values::NONE;
        for atom in objects.atoms() {
            values = values.or(self.cells.read(Holder::Field(atom, field)));
        }
        values
    }

    /// Runs a `CallValue`. The first operand is the callee, but counts only if that is `Unknown`.
    pub fn call(&mut self, callee: Callee, operands: &[Values], program: &Program) -> Values {
        let (this, arguments) = (operands[1], &operands[2..]);
        match callee {
            Callee::Known(function) => {
                self.pass_arguments(function, this, arguments, program);
                self.cells.read(Holder::Result(function))
            }
            Callee::Unknown => self.call_any(operands[0], this, arguments, program),
            Callee::Method { field, has_inert_arguments } => {
                let count = arguments.len() + 1;
                let call =
                    MethodCall { receivers: this, field, arguments: count, has_inert_arguments };
                self.method_calls.insert(call);
                // A method's `this` is only ever an object that it was found in.
                let mut result = Values::NONE;
                for atom in this.atoms() {
                    let methods = self.cells.read(Holder::Field(atom, field));
                    result =
                        result.or(self.call_any(methods, Values::of(atom), arguments, program));
                }
                result
            }
        }
    }

    fn call_any(
        &mut self,
        callees: Values,
        this: Values,
        arguments: &[Values],
        program: &Program,
    ) -> Values {
        let mut result = Values::NONE;
        for atom in callees.atoms() {
            if atom == Atom::SHARED_CLOSURE {
                result = result.or(self.call_shared(this, arguments));
            } else if let Some(function) = self.functions.of_atom(atom)
                && program.functions[function].parameters.len() == arguments.len() + 1
            {
                self.pass_arguments(function, this, arguments, program);
                result = result.or(self.cells.read(Holder::Result(function)));
            }
        }
        result
    }

    fn pass_arguments(
        &mut self,
        function: FunctionId,
        this: Values,
        arguments: &[Values],
        program: &Program,
    ) {
        self.cells.reach(function);
        let parameters = &program.functions[function].parameters;
        self.cells.write(Holder::Variable(parameters[0]), this);
        for (&parameter, &argument) in parameters[1..].iter().zip(arguments) {
            self.cells.write(Holder::Variable(parameter), argument);
        }
    }

    fn call_shared(&mut self, this: Values, arguments: &[Values]) -> Values {
        for function in self.functions.take_shared(arguments.len() + 1) {
            self.cells.reach(function);
        }
        let count = arguments.len() as u32 + 1;
        self.cells.write(Holder::SharedParameter { count, position: 0 }, this);
        for (position, &argument) in (1..).zip(arguments) {
            self.cells.write(Holder::SharedParameter { count, position }, argument);
        }
        self.cells.read(Holder::SharedResult { count })
    }
}

fn result_of(operation: DynamicOp, operands: &[Values]) -> Values {
    use DynamicOp::*;
    match operation {
        Add | Subtract | Multiply | Divide => operands[0].arithmetic(operands[1]),
        CheckThis => operands[0].without(Values::of(Atom::NO_THIS)),
        VoidValue | Print => Values::VOID,
        NewString | SubString | StringAppend => Values::STRING,
        ReadLine => Values::STRING.or(Values::VOID),
        StringLength => Values::INTEGER,
        IfCondition | WhileCondition | Less | LessOrEqual | Greater | GreaterOrEqual | Equal
        | And | Or | Not | StringEqual | StringLess | InstanceOf | IsInt | IsBool | IsFloat
        | IsVoid | IsString | IsClosure | IsPlain => Values::BOOLEAN,
    }
}
