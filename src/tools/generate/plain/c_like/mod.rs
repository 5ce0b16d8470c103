//! C4 and Mini, which differ in little but their spelling. This file has programs and functions.
//!
//! Strict C4 cannot print. So `main` folds each value that it would print into `sum`, and returns that.

mod expressions;
mod extensions;
mod statements;

use super::{Draft, Insertion, block, depth_after, variable_name};
use crate::core::lang::Language;
use crate::tools::generate::dice::{Dice, Generate};
use crate::tools::generate::phrase::Phrase;
use crate::tools::generate::wrong::Position;
use crate::tools::generate::{Purpose, Stage};

/// A prime, so that no change of one value is lost in the sum but by a multiple of it.
const MODULUS: usize = 101;

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Int,
    Bool,
    Double,
    Text,
    Void,
}

impl Type {
    fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Bool => "bool",
            Self::Double => "double",
            Self::Text => "string",
            Self::Void => "void",
        }
    }
}

/// A parameter or a result.
#[derive(Clone, Copy, PartialEq)]
struct Slot {
    ty: Type,
    is_reference: bool,
}

impl Slot {
    fn name(self) -> String {
        format!("{}{}", self.ty.name(), if self.is_reference { "&" } else { "" })
    }
}

/// A variable, or with an extension some other place, such as `a[1]`.
#[derive(Clone)]
struct Variable {
    name: String,
    ty: Type,
    /// A counter of rounds or of calls may not be assigned or hidden.
    is_counter: bool,
}

#[derive(Clone)]
struct Function {
    name: String,
    parameters: Vec<Slot>,
    result: Slot,
}

/// What the statement being written may use.
#[derive(Clone, Default)]
struct Context {
    variables: Vec<Variable>,
    /// The names that the innermost block may not declare again.
    taken: Vec<String>,
    in_loop: bool,
    /// `None` in the main program.
    result: Option<Slot>,
}

#[derive(Clone)]
pub struct Generator {
    dice: Dice,
    is_c4: bool,
    is_strict: bool,
    /// If not, the program's status is 0.
    shows_its_sum: bool,
    has_main: bool,
    functions: Vec<Function>,
    definitions: Vec<String>,
    statements: Vec<String>,
    context: Context,
    names: usize,
}

impl Generate for Generator {
    fn dice(&mut self) -> &mut Dice {
        &mut self.dice
    }
}

impl Generator {
    pub fn new(purpose: Purpose, mut dice: Dice) -> Self {
        let is_c4 = purpose.language == Language::C4;
        Self {
            has_main: is_c4 || !dice.one_in(3),
            dice,
            is_c4,
            is_strict: purpose.settings.strict,
            shows_its_sum: is_c4 && purpose.stage == Stage::Run,
            functions: Vec::new(),
            definitions: Vec::new(),
            statements: Vec::new(),
            context: Context::default(),
            names: 0,
        }
    }

    fn some_type(&mut self) -> Type {
        use Type::{Bool, Double, Int, Text};
        let types: &[Type] = if self.is_c4 {
            &[Int, Int, Int, Bool]
        } else {
            &[Int, Int, Int, Int, Bool, Bool, Double, Double, Text]
        };
        self.dice.pick(types)
    }

    fn fresh_name(&mut self) -> String {
        self.names += 1;
        variable_name(self.names - 1)
    }

    fn bind(&mut self, name: &str, ty: Type, is_counter: bool) {
        self.context.variables.push(Variable { name: name.to_owned(), ty, is_counter });
        self.context.taken.push(name.to_owned());
    }

    fn signature(&mut self) -> Function {
        let mut parameters = Vec::new();
        for _ in 0..self.dice.pick(&[0, 1, 1, 2, 2, 3]) {
            parameters.push(Slot {
                ty: self.some_type(),
                is_reference: self.is_c4 && self.dice.one_in(2),
            });
        }
        let ty = if !self.is_c4 && self.dice.one_in(5) { Type::Void } else { self.some_type() };
        let is_reference =
            parameters.contains(&Slot { ty, is_reference: true }) && self.dice.one_in(3);
        Function {
            name: format!("f{}", self.functions.len() + 1),
            parameters,
            result: Slot { ty, is_reference },
        }
    }

    /// Defines a function, and calls it.
    fn add_function(&mut self) {
        let mut function = self.signature();
        let recurses =
            function.result == Slot { ty: Type::Int, is_reference: false } && self.dice.one_in(3);
        if recurses {
            function.parameters.insert(0, function.result);
        }
        let context = Context { result: Some(function.result), ..Context::default() };
        let main = std::mem::replace(&mut self.context, context);
        let mut header = Vec::new();
        let mut results = Vec::new();
        for (position, &slot) in function.parameters.iter().enumerate() {
            let is_counter = recurses && position == 0;
            let name = if is_counter { "n".to_owned() } else { self.fresh_name() };
            self.bind(&name, slot.ty, is_counter);
            header.push(format!("{} {name}", slot.name()));
            results.extend((slot == function.result).then_some(name));
        }
        let mut body =
            Vec::from_iter(self.assignment_statement(1).filter(|_| !self.dice.one_in(4)));
        // A small program has small functions.
        for _ in 0..self.dice.within(0..=2).min(self.statements.len() / 2) {
            body.push(self.statement(1));
        }
        body.extend(match function.result {
            Slot { ty: Type::Void, .. } => self.observation(1),
            Slot { is_reference: true, .. } => Some(self.return_of_reference(&results)),
            Slot { .. } if recurses => Some(self.recursion(&function)),
            Slot { ty, .. } => Some(format!("return {};", self.value(ty, 2))),
        });
        self.context = main;

        let (Function { name, result, .. }, header) = (&function, header.join(", "));
        self.definitions.push(match self.is_c4 {
            true => format!("def {name}({header}) -> {} {}", result.name(), block(&body)),
            false => format!("{} {name}({header}) {}", result.name(), block(&body)),
        });
        self.add_call(&function);
        self.functions.push(function);
    }

    fn return_of_reference(&mut self, parameters: &[String]) -> String {
        let (first, second) = (self.dice.pick(parameters), self.dice.pick(parameters));
        if first == second {
            return format!("return {first};");
        }
        format!("return ({}) ? {first} : {second};", self.value(Type::Bool, 1))
    }

    fn recursion(&mut self, function: &Function) -> String {
        let base = self.value(Type::Int, 0);
        let mut arguments = vec![Phrase::atom("n - 1")];
        for &slot in &function.parameters[1..] {
            arguments.push(self.argument(slot, 0).expect("the function has such a parameter"));
        }
        let operator = self.dice.pick(&["+", "-", "*"]);
        let step = self.binary(Phrase::call(&function.name, &arguments), operator, (Type::Int, 1));
        format!("if (n < 1) return {base}; else return {step};")
    }

    /// Declares what the call needs for its references, and shows its result.
    fn add_call(&mut self, function: &Function) {
        for slot in function.parameters.iter().filter(|slot| slot.is_reference) {
            if self.variable(slot.ty, true).is_none() {
                let declaration = self.declare(slot.ty, 0);
                self.statements.push(declaration);
            }
        }
        let call = self.call_of(function, 1).expect("each reference has a variable");
        let statement = self.show(function.result.ty, call);
        self.statements.push(statement);
    }
}

impl Draft for Generator {
    fn grow(&mut self) {
        if self.has_main && self.functions.len() <= self.statements.len() / 4 && self.dice.one_in(3)
        {
            return self.add_function();
        }
        let statement = match self.context.variables.len() < 2 && !self.dice.one_in(3) {
            true => self.declaration(1).unwrap_or_default(),
            false => self.statement(depth_after(self.statements.len())),
        };
        self.statements.push(statement);
    }

    fn text(&self, insertion: Option<Insertion>) -> String {
        let mut body = Insertion::among(insertion, Position::Statement, &self.statements);
        let mut ending = self.clone();
        for variable in &self.context.variables {
            body.push(ending.show(variable.ty, Phrase::atom(&variable.name)));
        }
        let mut parts = Insertion::among(insertion, Position::Function, &self.definitions);
        if !self.has_main && parts.is_empty() {
            return body.join("\n");
        }
        let has_sum = self.is_c4 && self.is_strict;
        if has_sum {
            body.insert(0, "var int sum = 0;".to_owned());
        }
        body.push(match (self.shows_its_sum, has_sum) {
            (true, true) => format!("return (sum + {MODULUS}) % {MODULUS};"),
            (true, false) => format!("return {};", self.statements.len() % MODULUS),
            (false, _) => "return 0;".to_owned(),
        });
        let header = if self.is_c4 { "def main() -> int" } else { "int main()" };
        parts.push(format!("{header} {}", block(&body)));
        parts.join("\n\n")
    }
}
