//! Footle's functions, closures and objects. Each form declares some, and shows a call.

use super::{Callee, Generator, Kind};
use crate::tools::generate::plain::block;

impl Generator {
    /// The parameters and the body of a new function, which has its own `this` with these fields.
    fn definition(&mut self, callee: &Callee, fields: &[(&str, Kind)], depth: usize) -> String {
        self.scoped(|generator| {
            generator.scope.result = Some(callee.result);
            generator.scope.places.retain(|place| !place.name.starts_with("this."));
            for (field, kind) in fields {
                generator.bind(&format!("this.{field}"), *kind, false);
            }
            let mut parameters = Vec::new();
            for &kind in &callee.parameters {
                let name = generator.fresh_name();
                generator.bind(&name, kind, false);
                parameters.push(name);
            }
            let mut body =
                Vec::from_iter(generator.assignment(1).filter(|_| generator.dice.one_in(2)));
            if generator.dice.one_in(2) {
                body.push(generator.statement(depth));
            }
            body.push(format!("return {};", generator.value(callee.result, 2)));
            format!("({}) {}", parameters.join(", "), block(&body))
        })
    }

    fn signature(&mut self) -> Callee {
        let parameters = (0..self.dice.within(0..=2)).map(|_| self.some_kind()).collect();
        Callee { name: format!("f{}", self.fresh_name()), parameters, result: self.some_kind() }
    }

    /// Brings it into scope, and shows a call of it.
    fn introduce(&mut self, callee: Callee) -> String {
        let call = self.call_of(&callee, 1);
        let statement = self.show(callee.result, call);
        self.scope.callees.push(callee);
        statement
    }

    pub(super) fn function(&mut self, depth: usize) -> Option<String> {
        let (inner, callee) = (depth.checked_sub(1)?, self.signature());
        let definition =
            format!("function {}{}", callee.name, self.definition(&callee, &[], inner));
        Some(format!("{definition}\n{}", self.introduce(callee)))
    }

    /// Two adjacent functions that call each other.
    pub(super) fn recursion(&mut self, depth: usize) -> Option<String> {
        depth.checked_sub(2)?;
        let names = [self.fresh_name(), self.fresh_name()].map(|name| format!("f{name}"));
        let mut text = String::new();
        for (name, other) in [(&names[0], &names[1]), (&names[1], &names[0])] {
            let (base, term) = self.scoped(|generator| {
                generator.scope.places.retain(|place| !place.name.starts_with("this."));
                generator.bind("n", Kind::Int, true);
                (generator.value(Kind::Int, 0), generator.value(Kind::Int, 0))
            });
            let operator = self.dice.pick(&["+", "-", "*"]);
            text += &format!(
                "function {name}(n) {{ if (n < 1) {{ return {base}; }} return {other}(n - 1) {operator} {term}; }}\n"
            );
        }
        let [name, _] = names;
        Some(
            text + &self.introduce(Callee { name, parameters: vec![Kind::Int], result: Kind::Int }),
        )
    }

    /// Two closures of one function, each with a variable of its own.
    pub(super) fn counter(&mut self, depth: usize) -> Option<String> {
        depth.checked_sub(2)?;
        let maker = format!("make{}", self.fresh_name().to_uppercase());
        let mut text = format!(
            "function {maker}(total) {{ function add(n) {{ total = total + n; return total; }} return add; }}"
        );
        for _ in 0..2 {
            let callee = Callee {
                name: format!("f{}", self.fresh_name()),
                parameters: vec![Kind::Int],
                result: Kind::Int,
            };
            text += &format!("\nvar {} = {maker}({});\n", callee.name, self.value(Kind::Int, 0));
            text += &self.introduce(callee);
        }
        let first = self.scope.callees[self.scope.callees.len() - 2].clone();
        let again = self.call_of(&first, 0);
        Some(text + "\n" + &self.show(Kind::Int, again))
    }

    pub(super) fn higher_order(&mut self, _depth: usize) -> Option<String> {
        let fits = |it: &Callee| it.parameters == [it.result] && !it.name.contains('.');
        let callee = self.dice.pick_if(&self.scope.callees, fits)?;
        let name = format!("twice{}", self.fresh_name().to_uppercase());
        let call = super::Phrase::atom(format!(
            "{name}({}, {})",
            callee.name,
            self.value(callee.result, 0)
        ));
        Some(format!(
            "function {name}(f, n) {{ return f((f)(n)); }}\n{}",
            self.show(callee.result, call)
        ))
    }

    /// A constructor with a field and a method, and two objects or two names for one.
    pub(super) fn object(&mut self, depth: usize) -> Option<String> {
        depth.checked_sub(2)?;
        let (class, kind, method) = (
            format!("Thing{}", self.fresh_name().to_uppercase()),
            self.some_kind(),
            self.signature(),
        );
        let mut lines = vec![
            format!("function {}{}", method.name, self.definition(&method, &[("value", kind)], 0)),
            format!(
                "function {class}(value) {{ this.value = value; this.run = {}; }}",
                method.name
            ),
        ];
        let names = [self.fresh_name(), self.fresh_name()];
        for (position, name) in names.iter().enumerate() {
            let made = format!("new {class}({})", self.value(kind, 0));
            let is_alias = position == 1 && self.dice.one_in(2);
            lines.push(format!("var {name} = {};", if is_alias { &names[0] } else { &made }));
            self.bind(&format!("{name}.value"), kind, false);
        }
        let [first, second] = names;
        lines.push(self.introduce(Callee { name: format!("{first}.run"), ..method }));
        let tests = [
            format!("{first} == {second}"),
            format!("instanceof({first}, {class})"),
            format!("plain?({first})"),
        ];
        let test = super::Phrase::atom(self.dice.pick(&tests));
        lines.push(self.show(Kind::Bool, test));
        Some(lines.join("\n"))
    }
}
