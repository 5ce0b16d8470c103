//! Type inference: builds the graph of where a program's values flow, and solves it.
//!
//! Each variable, result, field name and expression is a node, and each assignment, argument and
//! `return` an edge. The kinds of value that reach a node are its type.
//!
//! ```text
//! var x = 1;          {integer} → x            x: integer
//! var y = x * 0.5;    x * {float} → y          y: float
//! ```

use super::flow::{Graph, Kinds, Node};
use crate::core::ir::{
    DynamicOp, Expr, FieldId, FunctionId, KnownFunctions, Line, Op, Program, Type, VariableId,
};
use crate::core::table::Table;

pub struct Inference {
    pub graph: Graph,
    pub variables: Table<VariableId, Node>,
    pub results: Table<FunctionId, Node>,
    /// All the fields of one name count as one.
    pub fields: Table<FieldId, Node>,
    /// Each `Dyn` expression, in the order in which [`Expr::rewrite`] comes to them.
    pub expressions: Vec<Visit>,
    /// Each `NewObject`, in that order too, with its constructor if that is known.
    pub allocations: Vec<(Node, Option<FunctionId>)>,
    pub stores: Vec<Store>,
    /// For each call of an unknown function, in that order too: its result and its arguments.
    pub calls: Vec<Vec<Node>>,
    /// The same for each function, as such calls see it.
    pub callees: Vec<(FunctionId, Vec<Node>)>,
}

/// An expression's node, with enough of the expression to tell if a later walk is out of step.
pub struct Visit {
    op: Op,
    line: Line,
    node: Node,
}

impl Visit {
    pub fn node_of(&self, expr: &Expr) -> Node {
        let same_op = std::mem::discriminant(&self.op) == std::mem::discriminant(&expr.op);
        assert!(same_op && self.line == expr.line, "the program changed after the inference");
        self.node
    }
}

/// A `SetField`.
pub struct Store {
    pub object: Node,
    pub field: FieldId,
    /// The function that it stands in, if the object is that function's `this`.
    pub on_this_of: Option<FunctionId>,
}

pub fn infer(program: &Program, known: &KnownFunctions) -> Inference {
    let (mut is_read, mut reads_constructors) = (program.variables.map(|_| false), false);
    program.walk(|expr| match expr.op {
        Op::Get(variable) => is_read[variable] = true,
        Op::GetField(Program::CONSTRUCTOR) => reads_constructors = true,
        _ => {}
    });
    let mut graph = Graph::default();
    let variables = is_read
        .map(|&read| if read { graph.node(Kinds::NONE) } else { graph.ungrouped(Kinds::NONE) });
    let results = program.functions.map(|_| graph.node(Kinds::NONE));
    let mut fields = program.fields.map(|_| graph.node(Kinds::NONE));
    // Unless a program reads that slot, being in it does not make all constructors one group.
    fields[Program::CONSTRUCTOR] =
        if reads_constructors { graph.node(Kinds::ALL) } else { graph.ungrouped(Kinds::ALL) };
    let nowhere = graph.ungrouped(Kinds::NONE);
    let (expressions, allocations, stores, calls, callees) = Default::default();
    let mut found = Inference {
        graph,
        variables,
        results,
        fields,
        expressions,
        allocations,
        stores,
        calls,
        callees,
    };
    for (id, function) in program.functions.iter() {
        Walker { program, known, found: &mut found, function: id, nowhere }.expr(&function.body);
    }
    found.graph.solve();
    found
}

struct Walker<'a> {
    program: &'a Program,
    known: &'a KnownFunctions,
    found: &'a mut Inference,
    function: FunctionId,
    /// Stands for an expression that yields no dynamic value.
    nowhere: Node,
}

impl Walker<'_> {
    fn expr(&mut self, expr: &Expr) -> Node {
        let operands: Vec<Node> = expr.args.iter().map(|arg| self.expr(arg)).collect();
        let node = self.operation(expr, &operands);
        if expr.ty != Type::Dyn {
            return self.nowhere;
        }
        self.found.expressions.push(Visit { op: expr.op, line: expr.line, node });
        node
    }

    #[inline(never)]
    fn operation(&mut self, expr: &Expr, operands: &[Node]) -> Node {
        use DynamicOp::{
            Add, CheckThis, Divide, Multiply, NewString, Print, ReadLine, StringAppend, SubString,
            Subtract, VoidValue,
        };
        let Inference {
            graph,
            variables,
            results,
            fields,
            allocations,
            stores,
            calls,
            callees,
            ..
        } = self.found;
        match (expr.op, operands) {
            (Op::Let(variable) | Op::Set(variable), &[value]) => {
                graph.flow(value, variables[variable]);
                value
            }
            (Op::Return, &[value]) => {
                graph.flow(value, results[self.function]);
                self.nowhere
            }
            _ if expr.ty != Type::Dyn => self.nowhere,
            (Op::Get(variable), _) => variables[variable],
            (Op::Convert, _) => graph.ungrouped(Kinds::of(expr.args[0].ty)),
            (Op::Block | Op::Dynamic(CheckThis), &[.., last]) => last,
            (Op::If, &[_, then, otherwise]) => {
                let either = graph.node(Kinds::NONE);
                graph.flow(then, either);
                graph.flow(otherwise, either);
                either
            }
            (Op::Dynamic(Add | Subtract | Multiply | Divide), &[left, right]) => {
                graph.arithmetic(left, right)
            }
            (Op::GetField(field), _) => fields[field],
            (Op::SetField(field), &[object, value]) => {
                let this = self.program.functions[self.function].parameters.first();
                let on_this_of =
                    this.filter(|&&this| variables[this] == object).map(|_| self.function);
                stores.push(Store { object, field, on_this_of });
                graph.flow(value, fields[field]);
                value
            }
            (Op::NewObject(_), &[constructor]) => {
                graph.flow(constructor, fields[Program::CONSTRUCTOR]);
                let object = graph.node(Kinds::OTHER);
                allocations.push((object, self.known.named_by(&expr.args[0])));
                object
            }
            (Op::Closure(function) | Op::FunctionValue(function), _) => {
                let (value, parameters) =
                    (graph.node(Kinds::OTHER), &self.program.functions[function].parameters);
                let ports = graph.signature(value, parameters.len());
                graph.flow(results[function], ports[0]);
                ports[1..]
                    .iter()
                    .zip(parameters)
                    .for_each(|(&port, &parameter)| graph.flow(port, variables[parameter]));
                callees.push((function, ports));
                value
            }
            (Op::CallValue, [callee, arguments @ ..]) => {
                let ports = match self.known.called_by(expr, self.program) {
                    Some(function) => {
                        let parameters = self.program.functions[function].parameters.iter();
                        std::iter::once(results[function])
                            .chain(parameters.map(|&id| variables[id]))
                            .collect()
                    }
                    None => calls.push_mut(graph.signature(*callee, arguments.len())).clone(),
                };
                arguments
                    .iter()
                    .zip(&ports[1..])
                    .for_each(|(&argument, &port)| graph.flow(argument, port));
                ports[0]
            }
            // A string, void or the null `this`: nothing that can be called, or that has a layout.
            (
                Op::Dynamic(VoidValue | NewString | SubString | StringAppend | Print | ReadLine),
                _,
            )
            | (Op::Null, _) => graph.ungrouped(Kinds::OTHER),
            (Op::Fail(_), _) => self.nowhere,
            (op, _) => unreachable!("the inference has no rule for a dynamic {op:?}"),
        }
    }
}
