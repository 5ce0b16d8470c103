//! Mini: a C-like language with doubles and strings. `docs/mini.md` is its reference.

mod ast;
mod check;
mod initialization;
mod lexer;
mod literals;
mod lower;
mod mistakes;
mod print;

use bumpalo::Bump;

use super::front_end::FrontEnd;
use crate::core::ir;
use crate::core::source::Span;
use crate::core::syntax::{self, Context, LabelTree, TokenClass};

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

    fn read<'a>(arena: &'a Bump, context: &mut Context<'a>) -> Option<ast::Program<'a>> {
        syntax::parse::<Self>(arena, context)
    }

    fn lower<'a>(tree: &ast::Program<'a>, context: &mut Context<'a>) -> ir::Program {
        check::program(tree, context)
    }

    fn label_tree(tree: &ast::Program<'_>) -> LabelTree {
        print::program(tree)
    }
}
