//! Random Mini, in each form of program, and its twin in Java.
//!
//! Every loop counts its rounds. Every call passes on a fraction of its caller's `fuel`, and a
//! function that gets none returns at once.

mod expressions;
mod statements;

use super::Program;
use super::twin::Code;
use crate::tools::generate::dice::{Dice, Generate};
use crate::tools::generate::phrase::Phrase;

/// How deep statements nest, and expressions.
const DEPTH: usize = 3;

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Int,
    Double,
    Bool,
    String,
    Void,
}

use Type::{Bool, Double, Int, Void};

const VALUE_TYPES: [Type; 6] = [Int, Int, Double, Double, Bool, Type::String];

impl Type {
    fn name(self) -> Code {
        match self {
            Int => Code::same("int"),
            Double => Code::same("double"),
            Bool => Code::new("bool", "boolean"),
            Self::String => Code::new("string", "String"),
            Void => Code::same("void"),
        }
    }

    /// The twin's type for a variable that may have no value.
    fn nullable_name(self) -> Code {
        let java = match self {
            Int => "Integer",
            Double => "Double",
            Bool => "Boolean",
            Self::String | Void => "String",
        };
        Code::new(self.name().own, java)
    }
}

#[derive(Clone)]
struct Variable {
    /// Unique in Java. In Mini it may hide an outer variable.
    name: Code,
    ty: Type,
    is_nullable: bool,
    /// Whether it is sure to have a value here.
    is_assigned: bool,
}

#[derive(Clone)]
struct Function {
    name: String,
    /// Those after `int fuel`.
    parameters: Vec<Type>,
    result: Type,
}

struct Generator {
    dice: Dice,
    functions: Vec<Function>,
    /// Those that can be named here.
    variables: Vec<Variable>,
    /// The names that the innermost block has declared.
    taken: Vec<Phrase>,
    result: Type,
    loops: u32,
    names: usize,
}

impl Generate for Generator {
    fn dice(&mut self) -> &mut Dice {
        &mut self.dice
    }
}

pub fn generate(mut dice: Dice, rounds: usize) -> Program {
    let function_count = dice.within(0..=4);
    let function = |number| {
        let count = if dice.one_in(10) { 9 } else { dice.within(0..=3) };
        let parameters = (0..count).map(|_| dice.pick(&VALUE_TYPES)).collect();
        let result = if dice.one_in(5) { Void } else { dice.pick(&VALUE_TYPES) };
        Function { name: format!("f{number}"), parameters, result }
    };
    let functions: Vec<Function> = (0..function_count).map(function).collect();
    let (variables, taken) = Default::default();
    let mut generator = Generator {
        dice,
        functions: functions.clone(),
        variables,
        taken,
        result: Int,
        loops: 0,
        names: 0,
    };

    let main = generator.main(rounds);
    let mut parts: Vec<Code> =
        functions.iter().map(|function| generator.function(function)).collect();
    parts.insert(generator.dice.within(0..=parts.len()), main);
    let Code { own, java } = Code::join(&parts, "\n");
    Program { text: own.to_string(), twin: Some(java) }
}

impl Generator {
    fn main(&mut self, rounds: usize) -> Code {
        let mut body = vec![Code::same("int fuel = 16;")];
        body.extend(VALUE_TYPES.map(|ty| self.declare(ty, 1)));
        for _ in 0..rounds {
            body.extend([self.statement(DEPTH), self.print(DEPTH)]);
        }
        for variable in self.variables.iter().filter(|variable| variable.is_assigned) {
            body.push(Code::fill("print @;", "print(@);", &[variable.read()]));
        }
        let ends_by_itself = self.dice.one_in(2);
        body.push(if ends_by_itself { Code::new("", "return 0;") } else { self.leave(1) });
        let main = Code::fill("int main() @", "int main() @", &[Code::block(&body)]);
        if self.dice.one_in(2) { main } else { Code::new(Code::join(&body, "\n").own, main.java) }
    }

    fn function(&mut self, Function { name, parameters, result }: &Function) -> Code {
        (self.variables, self.taken, self.result) = (Vec::new(), Vec::new(), *result);
        let mut header = vec![Code::same("int fuel")];
        for &ty in parameters {
            let name = self.new_name();
            header.push(Code::join(&[ty.name(), name.clone()], " "));
            self.variables.push(Variable { name, ty, is_nullable: false, is_assigned: true });
        }
        let guard = Code::fill("if (fuel == 0) @ else {}", "if (fuel == 0) @", &[self.leave(0)]);
        let mut body = vec![guard];
        let is_small = self.dice.one_in(3);
        if is_small {
            body.push(self.recursion(name));
        } else {
            body.extend(self.statements(DEPTH - 1));
        }
        body.push(match *result {
            Void => Code::same(""),
            _ if is_small => self.leave(1),
            _ if self.dice.fault(10) => Code::new("", "throw new IllegalStateException();"),
            _ => self.leave(DEPTH),
        });
        let pattern = format!("@ {name}(@) @");
        Code::fill(
            &pattern,
            &pattern,
            &[result.name(), Code::join(&header, ", "), Code::block(&body)],
        )
    }

    /// A call of the function that is being written, whose base case the pass `peel` may move here.
    fn recursion(&mut self, name: &str) -> Code {
        let own = self.functions.iter().filter(|function| function.name == name).cloned().collect();
        let all = std::mem::replace(&mut self.functions, own);
        let call = self.call((self.result, 1)).expect("the function has this result");
        self.functions = all;
        match self.result {
            Void => Code::fill("@;", "@;", &[call]),
            _ => Code::fill("print @;", "print(@);", &[call]),
        }
    }

    /// Takes a name for a variable, and forgets the outer one that had it.
    fn new_name(&mut self) -> Code {
        self.names += 1;
        let mut name = Code::same(&format!("v{}", self.names));
        let outer =
            self.dice.pick_if(&self.variables, |outer| !self.taken.contains(&outer.name.own));
        if let Some(hidden) = outer.filter(|_| self.dice.one_in(5)) {
            self.variables.retain(|variable| variable.name.own != hidden.name.own);
            name.own = hidden.name.own;
        }
        self.taken.push(name.own.clone());
        name
    }
}

impl Variable {
    fn read(&self) -> Code {
        match self.is_nullable {
            true => self.name.clone().in_java(&format!("(({}) assigned(@))", self.ty.name().java)),
            false => self.name.clone(),
        }
    }
}
