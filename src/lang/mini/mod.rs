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
use crate::ir;
use crate::source::Diagnostic;
use crate::syntax::{self, Builder, Context, Grammar, Mistake, Outline, ParseError, Tokens};

syntax::include_grammar!("mini");

pub struct Mini;

impl Grammar for Mini {
    type Token = lexer::Token;
    type Tree<'a> = ast::Program<'a>;

    const INSERTIONS: &'static [&'static str] = &["else { }", "}"];

    fn parse<'a>(
        builder: &Builder<'a>,
        tokens: &mut Tokens<'_, Self::Token>,
    ) -> Result<Self::Tree<'a>, ParseError<Self::Token>> {
        grammar::ProgramParser::new().parse(builder, tokens)
    }

    fn explain(mistake: &Mistake) -> Option<Diagnostic> {
        mistakes::explain(mistake)
    }

    fn explain_character(rest: &str) -> Option<&'static str> {
        mistakes::explain_character(rest)
    }
}

impl FrontEnd for Mini {
    type Tree<'a> = ast::Program<'a>;

    fn read<'a>(arena: &'a Bump, context: &mut Context<'a>) -> Option<ast::Program<'a>> {
        syntax::parse::<Self>(arena, context)
    }

    fn lower<'a>(tree: &ast::Program<'a>, context: &mut Context<'a>) -> ir::Program {
        check::program(tree, context)
    }

    fn outline(tree: &ast::Program<'_>) -> Outline {
        print::program(tree)
    }
}
