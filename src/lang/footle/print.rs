//! The tree as the elements of the specification's schema, to be written as XML or drawn.

use std::borrow::Cow;

use super::ast::{Form, Function, Kind, Program};
use crate::source::Span;
use crate::syntax::{Name, Outline};

pub struct Element<'a> {
    pub tag: &'static str,
    pub content: Content<'a>,
}

pub enum Content<'a> {
    /// The text, and where it comes from.
    Text(Cow<'a, str>, Span),
    Children(Vec<Element<'a>>),
}

impl Element<'_> {
    pub fn outline(&self) -> Outline {
        match &self.content {
            Content::Text(text, _) if self.tag == "LitStr" => {
                Outline::leaf(format!("LitStr {text:?}"))
            }
            Content::Text(text, _) => Outline::leaf(format!("{} {text}", self.tag)),
            Content::Children(children) => {
                Outline::new(self.tag, children.iter().map(Self::outline))
            }
        }
    }
}

pub fn program<'a>(program: Program<'a>) -> Element<'a> {
    parent("Program", [], program)
}

fn element<'a>(form: Form<'a>) -> Element<'a> {
    let leaf = |tag, text| Element { tag, content: Content::Text(text, form.span) };
    match form.kind {
        Kind::String(text) => leaf("LitStr", text.into()),
        Kind::Integer(value) => leaf("LitInt", value.to_string().into()),
        // Rust and XML Schema spell a double alike, but for infinity.
        Kind::Float(value) => leaf("LitFloat", format!("{value:?}").replace("inf", "INF").into()),
        Kind::Bool(value) => leaf("LitBool", value.to_string().into()),
        Kind::Variable(text) => leaf("Varref", text.into()),
        Kind::Sequence(forms) => parent("Sequence", [], forms),
        Kind::Var(variable, value, scope) => {
            parent("VarBind", [name("VarName", variable)], &[value, scope])
        }
        Kind::Functions(group, scope) => parent("FunBind", group.iter().map(function), &[scope]),
        Kind::If(condition, then, otherwise) => parent("If", [], &[condition, then, otherwise]),
        Kind::While(condition, body) => parent("While", [], &[condition, body]),
        Kind::Return(value) => parent("Return", [], &[value]),
        Kind::Assign(variable, value) => parent("SetVar", [name("VarSetName", variable)], &[value]),
        Kind::Call(callee, arguments) => parent("Application", [element(callee)], arguments),
        Kind::New(constructor, arguments) => parent("NewExp", [element(constructor)], arguments),
        Kind::Field(object, field) => {
            parent("FieldRef", [element(object), name("FieldRefName", field)], &[])
        }
        Kind::SetField(object, field, value) => {
            parent("FieldSet", [element(object), name("FieldSetName", field)], &[value])
        }
        Kind::CallMethod(object, method, arguments) => {
            parent("FieldCall", [element(object), name("FieldCalledName", method)], arguments)
        }
    }
}

fn function<'a>(function: &Function<'a>) -> Element<'a> {
    let parameters = function.parameters.iter().map(|&parameter| name("Param", parameter));
    let header = std::iter::once(name("Name", function.name)).chain(parameters);
    parent("FunBinding", header, &[function.body])
}

fn parent<'a>(
    tag: &'static str,
    first: impl IntoIterator<Item = Element<'a>>,
    rest: &[Form<'a>],
) -> Element<'a> {
    let children = first.into_iter().chain(rest.iter().copied().map(element));
    Element { tag, content: Content::Children(children.collect()) }
}

fn name<'a>(tag: &'static str, name: Name<'a>) -> Element<'a> {
    Element { tag, content: Content::Text(name.text.into(), name.span) }
}
