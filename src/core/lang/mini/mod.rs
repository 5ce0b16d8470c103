//! Mini: a C-like language with doubles and strings. `docs/mini.md` is its reference.

mod ast;
mod check;
mod initialization;
mod lexer;
mod literals;
mod lower;
mod mistakes;
mod outline;
mod print;

use bumpalo::Bump;

use super::batches::{self, Batches, Item, Plan};
use super::front_end::FrontEnd;
use crate::core::ir;
use crate::core::source::{Diagnostic, Source, Span};
use crate::core::syntax::{self, Construct, Context, LabelTree, Settings, TokenClass};

pub struct Mini;

syntax::grammar! {
    Mini reads "mini" into ast::Program<'a>;
    const INSERTIONS: &'static [&'static str] = &["else { }", "}"];
}

impl FrontEnd for Mini {
    type Tree<'a> = ast::Program<'a>;

    fn tokens(context: &mut Context) -> Vec<(Span, TokenClass)> {
        syntax::list_tokens::<Self>(context)
    }

    fn token_kinds(source: &Source) -> Option<syntax::TokenKinds<'_>> {
        Some(syntax::token_kinds::<Self>(source))
    }

    fn read<'a>(arena: &'a Bump, context: &mut Context<'a>) -> Option<ast::Program<'a>> {
        syntax::parse::<Self>(arena, context)
    }

    fn lower<'a>(tree: &ast::Program<'a>, context: &mut Context<'a>) -> ir::Program {
        check::program(tree, None, context)
    }

    fn in_batches(
        source: &Source,
        settings: Settings,
        then: &mut dyn FnMut(&Batches),
    ) -> Option<Vec<Diagnostic>> {
        let arena = Bump::new();
        let (headers, repairs) = batches::headers::<Self>(&arena, source, settings)?;
        let directory = check::directory(headers, settings.strict)?;
        let items = headers.iter().map(|item| Item {
            end: item.span().end,
            is_statement: matches!(item, ast::Item::Statement(_)),
        });
        let plan = Plan::new(source, settings, items, repairs);
        let lower = |batch| {
            let arena = Bump::new();
            let mut context = plan.context(batch);
            let tree = Self::read(&arena, &mut context)?;
            let program = check::program(tree, Some(&directory), &mut context);
            let numbers = directory.numbers(&program)?;
            plan.finish(batch, program, context, numbers, None)
        };
        plan.offer(&lower, then);
        plan.errors::<Self>(&arena, |again, excerpt| {
            let items = batches::graft(headers, again, excerpt, ast::Item::span)?;
            Some(arena.alloc_slice_copy(&items))
        })
    }

    fn outline(tree: &ast::Program<'_>) -> Option<Vec<Construct>> {
        Some(outline::program(tree))
    }

    fn label_tree(tree: &ast::Program<'_>) -> LabelTree {
        print::program(tree)
    }
}
