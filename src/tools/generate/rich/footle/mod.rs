//! Random Footle, as text or as XML, aimed at the inference in `src/core/passes/dynamic`.
//!
//! Every loop counts its rounds. Every function that calls another first spends a unit of the
//! global `fuel`, and returns at once if none is left.

mod expressions;
mod families;
mod kinds;
mod recursion;
mod statements;
mod tree;
mod xml_only;

use super::Program;
use crate::tools::generate::dice::{Dice, Generate};
use kinds::{Kind, Role, Signature, World};
use tree::{Function, Node};

/// How deep statements nest, and expressions.
const DEPTH: usize = 3;

/// A variable, or a field that is sure to exist.
#[derive(Clone)]
struct Place {
    node: Node,
    kind: Kind,
    may_assign: bool,
}

struct Generator {
    dice: Dice,
    world: World,
    is_xml: bool,
    places: Vec<Place>,
    /// Of the function being written, if any.
    result: Option<Kind>,
    names: usize,
}

impl Generate for Generator {
    fn dice(&mut self) -> &mut Dice {
        &mut self.dice
    }
}

pub fn generate_text(dice: Dice, rounds: usize) -> Program {
    Program { text: generate(dice, rounds, false).text(), twin: None }
}

pub fn generate_xml(dice: Dice, rounds: usize) -> Program {
    let text = format!("<Program>{}</Program>\n", generate(dice, rounds, true).xml());
    Program { text, twin: None }
}

fn generate(mut dice: Dice, rounds: usize, is_xml: bool) -> Node {
    let world = World::random(&mut dice);
    Generator { dice, world, is_xml, places: Vec::new(), result: None, names: 0 }.program(rounds)
}

impl Generator {
    fn program(&mut self, rounds: usize) -> Node {
        let mut body = vec![Node::Var("fuel".into(), Node::int(9).into())];
        for kind in [Kind::Int, Kind::Float] {
            let value = self.leaf(kind);
            body.push(Node::Var(self.bind("v", kind, true), value.into()));
        }
        // With a function of every signature in scope, any kind has a value.
        let mut signatures: Vec<usize> = (0..self.world.signatures.len()).collect();
        signatures.push(self.dice.pick(&signatures));
        body.push(self.functions(&signatures, DEPTH - 1));
        body.extend(self.world.kinds.clone().into_iter().map(|kind| self.declare(kind, 1)));
        for _ in 0..rounds {
            body.push(Node::Assign("fuel".into(), Node::int(20).into()));
            body.extend(self.statement(DEPTH));
            body.push(self.print(DEPTH));
        }
        body.extend(self.places.iter().map(|place| statements::print_line(place.node.clone())));
        Node::Sequence(body)
    }

    /// Adjacent functions, which may all call each other.
    fn functions(&mut self, signatures: &[usize], depth: usize) -> Node {
        let declare = |&signature: &usize| {
            // One that is never assigned is known, and is called directly.
            let may_assign = self.dice.one_in(4);
            (self.bind("f", Kind::Function(signature), may_assign), signature)
        };
        let declared: Vec<(String, usize)> = signatures.iter().map(declare).collect();
        let define = |(name, signature)| self.function(name, signature, depth);
        Node::Functions(declared.into_iter().map(define).collect())
    }

    /// An inner function does not inherit `this`.
    fn within_function<T>(&mut self, result: Kind, inside: impl FnOnce(&mut Self) -> T) -> T {
        let (outer_places, outer_result) = (self.places.clone(), self.result.replace(result));
        self.places.retain(|place| !place.node.starts_with_this());
        let made = inside(self);
        (self.places, self.result) = (outer_places, outer_result);
        made
    }

    fn function(&mut self, name: String, signature: usize, depth: usize) -> Function {
        let result = self.world.signatures[signature].result;
        self.within_function(result, |generator| generator.definition(name, signature, depth))
    }

    fn definition(&mut self, name: String, signature: usize, depth: usize) -> Function {
        let Signature { role, parameters, result } = self.world.signatures[signature].clone();
        let this = Node::name("this");
        let parameters = parameters.iter().map(|&kind| self.bind("p", kind, true)).collect();

        let mut body = Vec::new();
        if let Role::Constructor(class) = role {
            for (field, kind) in self.world.classes[class].fields.clone() {
                if field != "constructor" {
                    body.push(Node::SetField(
                        this.clone().into(),
                        field.into(),
                        self.leaf(kind).into(),
                    ));
                }
            }
        }
        if let Role::Constructor(class) | Role::Method(class) = role {
            self.places.push(Place { node: this, kind: Kind::Object(class), may_assign: false });
        }
        if self.dice.one_in(4) {
            // This spends no fuel, so it may capture nothing at all.
            body.push(Node::Return(self.last_resort(role, result).into()));
        } else {
            body.extend(self.fuelled_body(role, result, depth));
        }
        Function { name, parameters, body: Node::Sequence(body) }
    }

    /// A result that takes no fuel. That of a constructor is ignored, and must not need the constructor.
    fn last_resort(&mut self, role: Role, result: Kind) -> Node {
        if let Role::Constructor(_) = role { Node::int(0) } else { self.leaf(result) }
    }

    fn fuelled_body(&mut self, role: Role, result: Kind, depth: usize) -> Vec<Node> {
        let fuel = Node::name("fuel");
        let spend = fuel.clone().assigned(Node::primitive("-", [fuel.clone(), Node::int(1)]));
        let give_up = Node::Return(self.last_resort(role, result).into());
        let mut body = vec![spend, Node::when(Node::primitive("<", [fuel, Node::int(0)]), give_up)];
        body.extend(self.statements(depth));
        if result != Kind::Any || self.dice.one_in(2) {
            body.push(Node::Return(self.value(result, depth).into()));
        }
        body
    }

    fn fresh(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// Brings a new variable into scope.
    fn bind(&mut self, prefix: &str, kind: Kind, may_assign: bool) -> String {
        let name = self.fresh(prefix);
        self.places.push(Place { node: Node::name(&name), kind, may_assign });
        name
    }

    fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.places.len();
        let made = inside(self);
        self.places.truncate(outer);
        made
    }
}
