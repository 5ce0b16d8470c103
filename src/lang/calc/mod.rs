//! Calc: integer expressions with `READ` and `WRITE`. `docs/calc.md` is its reference.

mod ast;
mod lexer;
mod lower;
mod mistakes;
mod print;
#[cfg(test)]
mod tests;

use bumpalo::Bump;

use super::front_end::FrontEnd;
use crate::ir;
use crate::source::Diagnostic;
use crate::syntax::{self, Builder, Context, Grammar, Mistake, Outline, ParseError, Tokens};

syntax::include_grammar!("calc");

pub struct Calc;

impl Grammar for Calc {
    type Token = lexer::Token;
    type Tree<'a> = ast::Expr<'a>;

    const RECOVERS: bool = false;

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

impl FrontEnd for Calc {
    type Tree<'a> = ast::Expr<'a>;

    fn read<'a>(arena: &'a Bump, context: &mut Context<'a>) -> Option<ast::Expr<'a>> {
        syntax::parse::<Self>(arena, context)
    }

    fn lower<'a>(tree: &ast::Expr<'a>, context: &mut Context<'a>) -> ir::Program {
        lower::program(tree, context)
    }

    fn outline(tree: &ast::Expr<'_>) -> Outline {
        print::outline(tree)
    }

    fn print<'a>(tree: &ast::Expr<'a>, _context: &mut Context<'a>) -> String {
        print::text(tree)
    }
}
