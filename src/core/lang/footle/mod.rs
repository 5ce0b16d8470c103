//! Footle: a dynamic language with closures and objects. `docs/footle.md` is its reference.
//!
//! It has two front ends over one tree: one reads source text, the other XML.

mod ast;
mod census;
mod check;
mod graft;
mod imports;
mod lexer;
mod lower;
mod mistakes;
mod names;
mod outline;
mod primitives;
mod print;
mod record;
mod top_level;
mod warnings;
mod xml;

use bumpalo::Bump;

use self::ast::{Notation, Program};
use self::imports::Imports;
use self::top_level::TopLevel;
use super::batches::{self, Batches, Plan};
use super::front_end::FrontEnd;
use crate::core::ir;
use crate::core::source::{Diagnostic, Source, Span};
use crate::core::syntax::{self, Construct, Context, LabelTree, Settings, TokenClass};

pub struct Footle;

syntax::grammar! {
    Footle reads "footle" into Program<'a>;
    const INSERTIONS: &'static [&'static str] = &["}"];
}

impl FrontEnd for Footle {
    type Tree<'a> = Program<'a>;

    fn tokens(context: &mut Context) -> Vec<(Span, TokenClass)> {
        syntax::list_tokens::<Self>(context)
    }

    fn token_kinds(source: &Source) -> Option<syntax::TokenKinds<'_>> {
        Some(syntax::token_kinds::<Self>(source))
    }

    fn read<'a>(arena: &'a Bump, context: &mut Context<'a>) -> Option<Program<'a>> {
        let tree = syntax::parse::<Self>(arena, context)?;
        check::constraints(tree, Notation::Source, context);
        Some(tree)
    }

    fn lower<'a>(tree: &Program<'a>, context: &mut Context<'a>) -> ir::Program {
        lower::program(tree, Notation::Source, None, context)
    }

    fn in_batches(
        source: &Source,
        settings: Settings,
        then: &mut dyn FnMut(&Batches),
    ) -> Option<Vec<Diagnostic>> {
        let arena = Bump::new();
        let (headers, repairs) = batches::headers::<Self>(&arena, source, settings)?;
        let top_level = TopLevel::of(headers, source.text())?;
        let mut plan = Plan::new(source, settings, top_level.items.iter().copied(), repairs);
        plan.untyped_tokens = Some(top_level.census.tokens);
        let lower = |batch| {
            let (arena, mut imports) = (Bump::new(), Imports::new(&top_level));
            let mut context = plan.context(batch);
            let tree = Self::read(&arena, &mut context)?;
            let program = match batch {
                0 => lower::program(tree, Notation::Source, Some(&mut imports), &mut context),
                _ => lower::functions(tree, &mut imports, &mut context)?,
            };
            let (numbers, agreement) = imports.finish(&program);
            plan.finish(batch, program, context, numbers, Some(agreement))
        };
        plan.offer(&lower, then);
        plan.errors::<Self>(&arena, |again, excerpt| graft::graft(headers, again, excerpt, &arena))
    }

    fn outline(tree: &Program<'_>) -> Option<Vec<Construct>> {
        Some(outline::statements(tree))
    }

    fn label_tree(tree: &Program<'_>) -> LabelTree {
        print::program(tree).label_tree()
    }

    fn print<'a>(tree: &Program<'a>, context: &mut Context<'a>) -> String {
        xml::write(&print::program(tree), context)
    }
}

pub struct FootleXml;

impl FrontEnd for FootleXml {
    type Tree<'a> = Program<'a>;

    fn tokens(context: &mut Context) -> Vec<(Span, TokenClass)> {
        xml::list_tokens(context)
    }

    fn read<'a>(arena: &'a Bump, context: &mut Context<'a>) -> Option<Program<'a>> {
        let outcome = xml::read(arena, context.source.text(), context.settings.max_depth);
        let tree = outcome.map_err(|error| context.report(error)).ok()?;
        check::constraints(tree, Notation::Xml, context);
        Some(tree)
    }

    fn lower<'a>(tree: &Program<'a>, context: &mut Context<'a>) -> ir::Program {
        let program = lower::program(tree, Notation::Xml, None, context);
        let text = context.source.text();
        context.record(|index| xml::correct_spans(text, index));
        program
    }

    fn label_tree(tree: &Program<'_>) -> LabelTree {
        Footle::label_tree(tree)
    }

    fn print<'a>(tree: &Program<'a>, context: &mut Context<'a>) -> String {
        Footle::print(tree, context)
    }
}
