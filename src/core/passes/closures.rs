//! Closure conversion. Afterwards no function names another's variable, and no variable has an address.
//!
//! A variable that has to be shared becomes a cell, which is an array of one element. A closure
//! becomes an object with a copy of each variable or cell that its function needs, and that object
//! is the function's new first parameter.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::core::ir::captures::{Captures, Storage};
use crate::core::ir::{Expr, FunctionId, Op, Program, Type, VariableId};
use crate::core::table::Table;

/// A class has room for only so many fields. Further captures go into an array, in one more.
const MAX_CAPTURE_FIELDS: usize = 200;

/// What the values of one function have in common.
pub struct ClosureClass {
    pub function: FunctionId,
    /// A function type, or `Dyn`.
    pub ty: Type,
    pub captures: Vec<Type>,
    /// There is only one such value, which `Op::FunctionValue` names.
    pub is_single: bool,
}

/// Gives the global variables, and the classes that the function values need.
pub fn convert(program: &mut Program) -> (FxHashSet<VariableId>, Vec<ClosureClass>) {
    let captures = Captures::of(program);
    let mut globals = FxHashSet::default();
    for variable in program.variables.ids() {
        match captures.storage(variable) {
            Storage::Local => {}
            Storage::Cell => {
                program.variables[variable].ty = program.types.array(program.variables[variable].ty)
            }
            Storage::Global => _ = globals.insert(variable),
        }
    }
    call_directly(program, &captures);
    let (is_needed, mut classes) = (needed_variables(program, &captures), Vec::new());
    program.edit_bodies(|program, function, body| {
        let mut converter = Converter {
            program,
            captures: &captures,
            is_needed: &is_needed,
            classes: &mut classes,
            environment: None,
            positions: captures.captured[function].iter().copied().zip(0..).collect(),
        };
        converter.function(function, body);
    });
    classes.sort_by_key(|class| class.function);
    classes.dedup_by_key(|class| class.function);
    (globals, classes)
}

/// A call of a known closure passes it on to its function, if that captures anything.
fn call_directly(program: &mut Program, captures: &Captures) {
    program.edit_bodies(|_, _, body| {
        body.rewrite(&mut |call| {
            let Op::CallClosure(function) = call.op else { return };
            call.op = Op::Call(function);
            if captures.captured[function].is_empty() {
                call.args = std::mem::take(&mut call.args).into_iter().skip(1).collect();
            } else {
                call.args[0] = call.args[0].take().convert(Type::Closure(function));
            }
        });
    });
}

/// A function that is only ever called directly needs neither a variable nor a class.
fn needed_variables(program: &Program, captures: &Captures) -> Table<VariableId, bool> {
    let mut is_needed = program.variables.map(|_| false);
    captures.captured.values().flatten().for_each(|&variable| is_needed[variable] = true);
    program.walk(|expr| {
        if let Op::Get(variable) | Op::Set(variable) | Op::AddressOf(variable) = expr.op {
            is_needed[variable] = true;
        }
    });
    is_needed
}

struct Converter<'a> {
    program: &'a mut Program,
    captures: &'a Captures,
    is_needed: &'a Table<VariableId, bool>,
    classes: &'a mut Vec<ClosureClass>,
    /// The function being converted and its new parameter, if it captures anything.
    environment: Option<(FunctionId, VariableId)>,
    positions: FxHashMap<VariableId, usize>,
}

impl Converter<'_> {
    fn function(&mut self, id: FunctionId, body: &mut Expr) {
        let mut parameters = std::mem::take(&mut self.program.functions[id].parameters);
        let mut prologue = Vec::new();
        // f(x) { … }  ⇒  f(t) { let x = [t]; … }
        for parameter in &mut parameters {
            if self.is_cell(*parameter) {
                let ty = self.program.types.element(self.program.variables[*parameter].ty);
                let cell = std::mem::replace(parameter, self.program.add_variable("", ty));
                prologue.push(self.bind(cell, self.program.get(*parameter)));
            }
        }
        if !self.positions.is_empty() {
            parameters.insert(0, self.program.add_variable("", Type::Closure(id)));
            self.environment = Some((id, parameters[0]));
        }
        self.program.functions[id].parameters = parameters;
        self.expr(body);
        *body = Expr::sequence(prologue, body.take());
    }

    fn expr(&mut self, expr: &mut Expr) {
        if expr.op == Op::Block
            && expr.args.iter().any(|statement| statement.op == Op::LetRecursive)
        {
            return self.block_with_groups(expr);
        }
        expr.args.iter_mut().for_each(|arg| self.expr(arg));
        let converted = match expr.op {
            Op::Let(variable) if self.is_cell(variable) => self.bind(variable, expr.args[0].take()),
            Op::Get(variable) if self.is_cell(variable) => {
                Expr::new(Op::Index, expr.ty, [self.holder(variable), Expr::int(0)])
            }
            Op::Get(variable) if self.positions.contains_key(&variable) => self.holder(variable),
            Op::Set(variable) if self.is_cell(variable) => Expr::new(
                Op::SetIndex,
                expr.ty,
                [self.holder(variable), Expr::int(0), expr.args[0].take()],
            ),
            Op::AddressOf(variable) => {
                Expr::new(Op::AddressOfCell, expr.ty, [self.holder(variable)])
            }
            Op::FunctionValue(function) => {
                let class =
                    ClosureClass { function, ty: expr.ty, captures: Vec::new(), is_single: true };
                return self.classes.push(class);
            }
            Op::Closure(function) => {
                let mut steps = Vec::new();
                let closure = self.allocate(function, expr.ty, &mut steps);
                self.capture(function, &closure, &mut steps);
                Expr::sequence(steps, closure.convert(expr.ty))
            }
            _ => return,
        };
        *expr = converted.at(expr.line);
    }

    /// The closures of a recursive group are all made before any captures the others.
    fn block_with_groups(&mut self, block: &mut Expr) {
        let mut statements = Vec::new();
        for mut statement in std::mem::take(&mut block.args) {
            if statement.op != Op::LetRecursive {
                self.expr(&mut statement);
                statements.push(statement);
                continue;
            }
            let mut made = Vec::new();
            for member in &statement.args {
                if let (Op::Let(variable), Op::Closure(function)) = (member.op, member.args[0].op)
                    && (self.is_needed[variable] || !self.captures.captured[function].is_empty())
                {
                    let ty = member.args[0].ty;
                    let closure = self.allocate(function, ty, &mut statements);
                    statements
                        .push(self.bind(variable, closure.clone().convert(ty)).at(member.line));
                    made.push((function, closure));
                }
            }
            made.iter()
                .for_each(|(function, closure)| self.capture(*function, closure, &mut statements));
        }
        block.args = statements.into();
    }

    /// Makes a closure with nothing in it yet.
    fn allocate(&mut self, function: FunctionId, ty: Type, steps: &mut Vec<Expr>) -> Expr {
        let captured = &self.captures.captured[function];
        let in_fields = captured.iter().take(MAX_CAPTURE_FIELDS);
        let mut captures: Vec<Type> =
            in_fields.map(|&variable| self.program.variables[variable].ty).collect();
        if captured.len() > MAX_CAPTURE_FIELDS {
            captures.push(self.program.types.array(Type::Dyn));
        }
        self.classes.push(ClosureClass { function, ty, captures, is_single: false });
        let closure = Expr::leaf(Op::Closure(function), Type::Closure(function));
        if captured.is_empty() { closure } else { self.program.temporary(closure, steps) }
    }

    fn capture(&mut self, function: FunctionId, closure: &Expr, steps: &mut Vec<Expr>) {
        let mut values: Vec<Expr> =
            self.captures.captured[function].iter().map(|&v| self.holder(v)).collect();
        if values.len() > MAX_CAPTURE_FIELDS {
            let rest = values.split_off(MAX_CAPTURE_FIELDS);
            let ty = self.program.types.array(Type::Dyn);
            let array = self
                .program
                .temporary(Expr::new(Op::NewArray, ty, [Expr::int(rest.len() as i32)]), steps);
            for (index, value) in (0..).zip(rest) {
                steps.push(Expr::set_index(
                    array.clone(),
                    Expr::int(index),
                    value.convert(Type::Dyn),
                ));
            }
            values.push(array);
        }
        for (field, value) in (0..).zip(values) {
            steps.push(Expr::new(
                Op::SetCapture(function, field),
                Type::Void,
                [closure.clone(), value],
            ));
        }
    }

    /// The variable's cell if it has one, and otherwise its value.
    fn holder(&mut self, variable: VariableId) -> Expr {
        let (Some((function, environment)), Some(&position)) =
            (self.environment, self.positions.get(&variable))
        else {
            return self.program.get(variable);
        };
        let (ty, closure) = (self.program.variables[variable].ty, self.program.get(environment));
        let field = |position: usize, ty| {
            Expr::new(Op::GetCapture(function, position as u32), ty, [closure])
        };
        match position.checked_sub(MAX_CAPTURE_FIELDS) {
            None => field(position, ty),
            Some(index) => {
                let array = field(MAX_CAPTURE_FIELDS, self.program.types.array(Type::Dyn));
                self.program.index(array, Expr::int(index as i32)).convert(ty)
            }
        }
    }

    fn bind(&self, variable: VariableId, value: Expr) -> Expr {
        let ty = self.program.variables[variable].ty;
        Expr::bind(
            variable,
            if self.is_cell(variable) { Expr::new(Op::ArrayOf, ty, [value]) } else { value },
        )
    }

    fn is_cell(&self, variable: VariableId) -> bool {
        self.captures.storage(variable) == Storage::Cell
    }
}
