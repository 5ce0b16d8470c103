//! Footle's statements. Each form takes how much deeper it may nest, and may yield several.

use super::kinds::Kind;
use super::tree::Node;
use super::{DEPTH, Generator, Place};
use crate::tools::generate::dice::{Form, Generate};

const FORMS: &[Form<Generator, usize, Vec<Node>>] = &[
    (3, Generator::declaration),
    (6, Generator::assignment_statement),
    (3, |generator, depth| Some(vec![generator.print(depth + 1)])),
    (3, Generator::call_statement),
    (3, Generator::branch),
    (4, Generator::counted_loop),
    (3, Generator::local_functions),
    (4, Generator::family),
    (2, Generator::recursion),
    (2, Generator::late_field),
    (2, Generator::test_of_kind),
    (1, Generator::foreign_constructor),
    (1, Generator::early_return),
];

pub fn print_line(value: Node) -> Node {
    let line_end = Node::Literal("LitStr", "\n".into());
    Node::Sequence([value, line_end].map(|part| Node::primitive("print", [part])).into())
}

impl Generator {
    pub fn statement(&mut self, depth: usize) -> Vec<Node> {
        self.one_of(FORMS, depth).unwrap_or_default()
    }

    pub fn statements(&mut self, depth: usize) -> Vec<Node> {
        let mut statements = vec![self.print(depth)];
        statements.extend((0..self.dice.within(0..=depth + 1)).flat_map(|_| self.statement(depth)));
        statements
    }

    fn block(&mut self, depth: usize) -> Node {
        Node::Sequence(self.scoped(|generator| generator.statements(depth)))
    }

    pub fn print(&mut self, depth: usize) -> Node {
        let kind = self.dice.pick_if(&self.world.kinds, |kind| {
            !matches!(kind, Kind::Function(_) | Kind::Object(_))
        });
        print_line(self.value(kind.unwrap_or(Kind::Int), depth.min(DEPTH)))
    }

    fn declaration(&mut self, depth: usize) -> Option<Vec<Node>> {
        let kind = self.dice.pick(&self.world.kinds);
        Some(vec![self.declare(kind, depth)])
    }

    pub fn declare(&mut self, kind: Kind, depth: usize) -> Node {
        let (value, may_assign) = (self.value(kind, depth), !self.dice.one_in(4));
        Node::Var(self.bind("v", kind, may_assign), value.into())
    }

    fn assignment_statement(&mut self, depth: usize) -> Option<Vec<Node>> {
        let kind = self.dice.pick(&self.places).kind;
        let kind =
            if self.dice.one_in(4) { self.dice.pick_if(&self.fields(), |_| true)?.2 } else { kind };
        Some(vec![self.assignment((kind, depth))?])
    }

    fn call_statement(&mut self, depth: usize) -> Option<Vec<Node>> {
        let result = self.dice.pick(&self.world.signatures).result;
        Some(vec![self.call((result, depth))?])
    }

    fn branch(&mut self, depth: usize) -> Option<Vec<Node>> {
        let inner = depth.checked_sub(1)?;
        let condition = self.value(Kind::Bool, depth);
        Some(vec![Node::If([condition, self.block(inner), self.block(inner)].into())])
    }

    fn counted_loop(&mut self, depth: usize) -> Option<Vec<Node>> {
        let inner = depth.checked_sub(1)?;
        let (name, rounds) = (self.bind("i", Kind::Int, false), self.dice.pick(&[1, 2, 3, 5]));
        let mut test = Node::primitive("<", [Node::name(&name), Node::int(rounds)]);
        if self.dice.one_in(4) {
            test = Node::primitive("&&", [test, self.value(Kind::Bool, depth)]);
        }
        let next = Node::primitive("+", [Node::name(&name), Node::int(1)]);
        let body = Node::Sequence(vec![Node::Assign(name.clone(), next.into()), self.block(inner)]);
        Some(vec![Node::Var(name, Node::int(0).into()), Node::While([test, body].into())])
    }

    /// Closures, of which the last may outlive its block in some outer place.
    fn local_functions(&mut self, depth: usize) -> Option<Vec<Node>> {
        let (inner, last) = (depth.checked_sub(1)?, self.world.signatures.len() - 1);
        let signatures: Vec<usize> =
            (0..self.dice.within(1..=2)).map(|_| self.dice.within(0..=last)).collect();
        let home = self.target(Kind::Function(*signatures.last()?), 0);
        let mut statements = vec![self.functions(&signatures, inner.min(1))];
        let closure = self.places.last()?.node.clone();
        statements.extend(home.map(|home| home.assigned(closure)));
        Some(statements)
    }

    /// A field that no constructor sets, on an object, a string or a closure.
    fn late_field(&mut self, depth: usize) -> Option<Vec<Node>> {
        let has_fields =
            |kind: &Kind| matches!(kind, Kind::Text | Kind::Function(_) | Kind::Object(_));
        let owner = self.dice.pick_if(&self.world.kinds, has_fields)?;
        let number = self.dice.within(0..=self.world.kinds.len() - 1);
        let (kind, object) = (self.world.kinds[number], self.value(owner, depth));
        let name = self.bind("o", owner, false);
        // Its name goes with its kind, since any alias of the object may set it too.
        let node = Node::Field(Node::name(&name).into(), format!("late{number}"));
        let mut statements = vec![Node::Var(name, object.into())];
        if !self.dice.fault(10) {
            statements.push(node.clone().assigned(self.value(kind, depth)));
        }
        self.places.push(Place { node, kind, may_assign: true });
        Some(statements)
    }

    /// Makes a value of mixed kinds usable as one, which the inference cannot see.
    fn test_of_kind(&mut self, depth: usize) -> Option<Vec<Node>> {
        let inner = depth.checked_sub(1)?;
        let mixed = self
            .dice
            .pick_if(&self.world.kinds, |kind| matches!(kind, Kind::Any | Kind::Number))?;
        let tests = [
            ("int?", Kind::Int),
            ("float?", Kind::Float),
            ("bool?", Kind::Bool),
            ("string?", Kind::Text),
        ];
        let (value, (test, kind)) = (self.value(mixed, depth), self.dice.pick(&tests));
        let name = self.bind("t", mixed, false);
        let then = self.scoped(|generator| {
            generator.places.push(Place { node: Node::name(&name), kind, may_assign: false });
            generator.block(inner)
        });
        let test = Node::primitive(test, [Node::name(&name)]);
        Some(vec![Node::Var(name, value.into()), Node::when(test, then)])
    }

    /// Puts anything into a `constructor` field that nothing calls, and perhaps reads it back.
    fn foreign_constructor(&mut self, depth: usize) -> Option<Vec<Node>> {
        let owner = self.dice.pick_if(&self.world.kinds, |kind| match *kind {
            Kind::Object(class) => {
                self.world.classes[class].fields.iter().all(|field| field.0 != "constructor")
            }
            kind => kind == Kind::Text,
        })?;
        let (object, value) = (self.value(owner, depth), self.value(Kind::Any, depth));
        let name = self.bind("o", owner, false);
        let field = Node::Field(Node::name(&name).into(), "constructor".into());
        let mut statements = vec![Node::Var(name, object.into()), field.clone().assigned(value)];
        statements.extend(self.dice.one_in(3).then(|| print_line(field)));
        Some(statements)
    }

    fn early_return(&mut self, depth: usize) -> Option<Vec<Node>> {
        let value = self.value(self.result?, depth);
        Some(vec![Node::when(self.value(Kind::Bool, depth), Node::Return(value.into()))])
    }
}
