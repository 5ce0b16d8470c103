//! The variables and functions that a long program declares outside all blocks, which its batches share.

use rustc_hash::FxHashMap;

use super::ast::{Form, FormKind, Function, Program};
use super::census::{Census, Demand};
use super::primitives::primitive;
use crate::core::lang::batches::Item;
use crate::core::syntax::Name;

pub struct Declaration<'a> {
    /// The same in every batch.
    pub number: u32,
    pub name: Name<'a>,
    /// Its header, if it declares a function.
    pub function: Option<&'a Function<'a>>,
    /// Where its scope starts: after a `var`, or at the first function of a group.
    visible_from: u32,
}

pub struct TopLevel<'a> {
    pub census: Census<'a>,
    /// The functions and the statements between them, in order.
    pub items: Vec<Item>,
    declarations: Vec<Declaration<'a>>,
    /// The numbers of each name's declarations, in order.
    numbers: FxHashMap<&'a str, Vec<u32>>,
}

impl<'a> TopLevel<'a> {
    /// Gives `None` if one group has two functions of one name, which is worth a warning, or if a
    /// primitive's name is declared, which other batches would take for the primitive.
    pub fn of(headers: Program<'a>, text: &'a str) -> Option<Self> {
        let (items, declarations, numbers) = Default::default();
        let mut top_level = Self { census: Census::of(text)?, items, declarations, numbers };
        // A declaration is the last form of its sequence, and holds all that follows.
        let mut last: Option<Form> = headers.last().copied();
        while let Some(form) = last {
            last = match form.kind {
                FormKind::Sequence(forms) => forms.last().copied(),
                FormKind::Var(name, _, scope) => {
                    top_level.declare(name, None, scope.span.start)?;
                    Some(scope)
                }
                FormKind::Functions(group, scope) => {
                    top_level.declare_group(group, form.span.start)?;
                    Some(scope)
                }
                _ => None,
            };
        }
        top_level.items.push(Item { end: text.len() as u32, is_statement: true });
        Some(top_level)
    }

    fn declare_group(&mut self, group: &'a [Function<'a>], start: u32) -> Option<()> {
        self.items.push(Item { end: start, is_statement: true });
        for function in group {
            self.declare(function.name, Some(function), start)?;
            self.items.push(Item { end: function.span.end, is_statement: false });
        }
        Some(())
    }

    fn declare(
        &mut self,
        name: Name<'a>,
        function: Option<&'a Function<'a>>,
        visible_from: u32,
    ) -> Option<()> {
        if primitive(name.text).is_some() {
            return None;
        }
        let (number, namesakes) =
            (self.declarations.len() as u32, self.numbers.entry(name.text).or_default());
        if let Some(&latest) = namesakes.last()
            && self.declarations[latest as usize].name.span.start > visible_from
        {
            return None;
        }
        namesakes.push(number);
        self.declarations.push(Declaration { number, name, function, visible_from });
        Some(())
    }

    /// The declaration that a name means, unless an inner one hides it.
    pub fn meaning_of(&self, used: Name) -> Option<&Declaration<'a>> {
        self.latest(used.text, |declaration| declaration.visible_from <= used.span.start)
    }

    /// The declaration that has this very name, if it is at the top level.
    pub fn declaration_at(&self, name: Name) -> Option<&Declaration<'a>> {
        let found = self.latest(name.text, |earlier| earlier.name.span.start <= name.span.start);
        found.filter(|declaration| declaration.name.span == name.span)
    }

    /// The last declaration of the name that `is_early` holds for.
    fn latest(
        &self,
        name: &str,
        is_early: impl Fn(&Declaration) -> bool,
    ) -> Option<&Declaration<'a>> {
        let namesakes = self.numbers.get(name)?;
        let count = namesakes.partition_point(|&it| is_early(&self.declarations[it as usize]));
        Some(&self.declarations[*namesakes[..count].last()? as usize])
    }

    /// Whether the declaration's variable holds its function for the whole run.
    pub fn is_fixed(&self, declaration: &Declaration) -> bool {
        declaration.function.is_some()
            && self.census.demand(declaration.name.text) != Demand::Assigned
    }

    /// The functions whose closures some batch may read.
    pub fn function_values(&self) -> impl Iterator<Item = &Declaration<'a>> {
        // An object keeps its constructor only if the program can look at it.
        let least =
            if self.census.looks_at_constructors { Demand::Constructs } else { Demand::Value };
        let functions = self.declarations.iter().filter(|it| it.function.is_some());
        functions.filter(move |it| self.census.demand(it.name.text) >= least)
    }
}
