//! Random C4, with every extension but C functions, and its twin in Java.
//!
//! Every loop counts its rounds. Every function that calls another first spends a unit of `fuel`,
//! a variable of `main` that is passed on by reference, and returns at once if none is left.

mod expressions;
mod places;
mod statements;
mod types;

use super::Program;
use super::twin::Code;
use crate::tools::generate::dice::{Dice, Generate};
use types::{Signature, Slot, Type};

/// How deep statements nest, and expressions.
const DEPTH: usize = 3;

#[derive(Clone)]
struct Variable {
    /// Unique in Java. In C4 it may hide an outer variable.
    name: Code,
    /// None within its own initializer, where it must not be used.
    ty: Option<Type>,
}

#[derive(Clone)]
struct Function {
    name: String,
    /// Without the first parameter, `int& fuel`, of a function that takes it.
    signature: Signature,
    takes_fuel: bool,
}

/// What the function being written allows.
#[derive(Clone)]
struct Context {
    result: Slot,
    may_call: bool,
    in_loop: bool,
    /// How many variables were declared outside the innermost block.
    outer_variables: usize,
}

struct Generator {
    dice: Dice,
    types: Vec<Type>,
    functions: Vec<Function>,
    variables: Vec<Variable>,
    context: Context,
    names: usize,
}

impl Generate for Generator {
    fn dice(&mut self) -> &mut Dice {
        &mut self.dice
    }
}

pub fn generate(mut dice: Dice, rounds: usize) -> Program {
    let function_count = dice.within(1..=4);
    let types = Type::family(&mut dice);
    let function = |number| {
        let signature = match dice.pick(&types) {
            Type::Function(signature) => *signature,
            _ => Signature::random(&mut dice, &types),
        };
        Function { name: format!("f{number}"), signature, takes_fuel: !dice.one_in(3) }
    };
    let functions: Vec<Function> = (0..function_count).map(function).collect();
    let context = Context {
        result: Slot::value(Type::Int),
        may_call: true,
        in_loop: false,
        outer_variables: 0,
    };
    let mut generator = Generator {
        dice,
        types,
        functions: functions.clone(),
        variables: Vec::new(),
        context,
        names: 0,
    };

    let (mut parts, definitions): (Vec<Code>, Vec<Code>) =
        functions.iter().map(|function| generator.function(function)).unzip();
    parts.extend(definitions);
    parts.push(generator.countdown());
    parts.push(generator.main(rounds));
    let Code { own, java } = Code::join(&parts, "\n");
    Program { text: own.to_string(), twin: Some(java) }
}

impl Generator {
    /// The forward declaration, and the definition.
    fn function(&mut self, Function { name, signature, takes_fuel }: &Function) -> (Code, Code) {
        let fuel = takes_fuel.then(|| Code::new("int& fuel", "Ref fuel = (Ref) all[0];"));
        let (header, body) = self.definition("all", signature, fuel, *takes_fuel, Some(DEPTH - 1));
        let java = format!("Object {name}(Object[] all) @");
        (
            Code::new(format!("def {name}{header};"), format!("final Fn {name} = this::{name};")),
            Code::fill(&format!("def {name}{header} @"), &java, &[body]),
        )
    }

    /// C4's header, and the body. The twin takes its arguments in the array `all`.
    /// Without a depth, the body only returns.
    fn definition(
        &mut self,
        all: &str,
        signature: &Signature,
        fuel: Option<Code>,
        may_call: bool,
        depth: Option<usize>,
    ) -> (String, Code) {
        let (result, outer_variables) = (signature.result.clone(), self.variables.len());
        let context = Context { result, may_call, in_loop: false, outer_variables };
        let outer = std::mem::replace(&mut self.context, context);
        let mut parameters = Vec::from_iter(fuel);
        for slot in &signature.parameters {
            let name = self.fresh("p");
            let argument = slot.bind(Code::same(&format!("{all}[{}]", parameters.len())));
            let java = format!("Ref {name} = {};", argument.java);
            parameters.push(Code::new(format!("{} {name}", slot.name()), java));
            self.variables.push(Variable { name: Code::same(&name), ty: Some(slot.ty.clone()) });
        }
        let mut body = vec![Code::new("", Code::join(&parameters, " ").java)];
        if may_call {
            let own = "if ((fuel = fuel - 1) < 0) @";
            let java = "if ((int) fuel.set((int) fuel.get() - 1).get() < 0) @";
            body.push(Code::fill(own, java, &[self.return_statement(0)]));
        }
        body.extend(depth.map(|depth| self.statements(depth)).unwrap_or_default());
        body.push(self.return_statement(depth.unwrap_or(0)));
        self.variables.truncate(outer_variables);
        self.context = outer;
        let header =
            format!("({}) -> {}", Code::join(&parameters, ", ").own, signature.result.name());
        (header, Code::block(&body))
    }

    /// A small recursion on an `int`, whose base case the pass `peel` may move to its calls.
    fn countdown(&mut self) -> Code {
        let base = self.dice.pick(&["x", "x * n - 3", "x / 2", "x / (n + 1)", "n < 0 ? x : 7"]);
        let step = self.dice.pick(&[
            "down(n - 1, x + n) + down(n - 2, x = x * 3)",
            "down(n = n - 1, n) - x",
            "x + down(n - 2, down(n - 1, x) % 5)",
            "down(n - 1, x + 1) / (x - 3)",
        ]);
        let body = match self.dice.within(0..=2) {
            0 => format!("if (n < 1) return {base}; return {step};"),
            1 => format!("if (n > 0) return {step}; else return {base};"),
            _ => format!("return n > 0 ? {step} : ({base});"),
        };
        Code::new(
            format!("def down(int n, int x) -> int {{ {body} }}"),
            format!("int down(int n, int x) {{ {body} }}"),
        )
    }

    fn main(&mut self, rounds: usize) -> Code {
        let mut body = vec![Code::new("var int fuel = 9;", "Ref fuel = new Ref(9);")];
        for ty in self.types.clone() {
            body.push(self.declare(&Slot::value(ty), 1));
        }
        for _ in 0..rounds {
            body.push(Code::new("fuel = 20;", "fuel.set(20);"));
            body.push(self.statement(DEPTH));
            body.push(self.print_statement(DEPTH));
        }
        let start = self.dice.int();
        body.push(Code::same(&format!("print(down({}, {start}));", self.dice.within(0..=5))));
        for variable in self.visible() {
            if let Some(ty @ (Type::Int | Type::Bool)) = &variable.ty {
                body.push(Code::fill("print(@);", "print(@);", &[places::load(ty, variable.name)]));
            }
        }
        body.push(self.return_statement(1));
        Code::fill("def main() -> int @", "int main() @", &[Code::block(&body)])
    }

    fn fresh(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn visible(&self) -> Vec<Variable> {
        let is_hidden = |index: usize| {
            let name = &self.variables[index].name.own;
            self.variables[index + 1..].iter().any(|later| later.name.own == *name)
        };
        let indices = (0..self.variables.len()).filter(|&index| !is_hidden(index));
        indices.map(|index| self.variables[index].clone()).collect()
    }
}
