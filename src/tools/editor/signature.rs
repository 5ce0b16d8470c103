//! The function whose arguments are being typed.
//!
//! The call is seldom whole at that moment, so it is found by going back over the tokens.

use std::ops::Range;

use super::Analysis;
use crate::core::index::{Access, Symbol, SymbolKind};
use crate::core::source::Span;

pub struct SignatureHelp<'a> {
    pub signature: &'a str,
    /// Where each stands in the signature.
    pub parameters: Vec<Range<usize>>,
    /// The number of the argument at the cursor, from 0. There may be no such parameter.
    pub argument: usize,
    pub description: String,
}

impl Analysis {
    pub fn signature_help(&self, cursor: u32) -> Option<SignatureHelp<'_>> {
        let (callee, argument) = self.open_call(cursor)?;
        let (signature, mut parameters) = (callee.signature.as_str(), Vec::new());
        let mut done = signature.find('(')? + 1;
        for parameter in callee.parameters.as_ref()? {
            let start = done + signature[done..].find(parameter)?;
            done = start + parameter.len();
            parameters.push(start..done);
        }
        Some(SignatureHelp {
            signature,
            parameters,
            argument,
            description: self.description(callee),
        })
    }

    /// The callee of the innermost call around the cursor, and the commas between the two.
    fn open_call(&self, cursor: u32) -> Option<(&Symbol, usize)> {
        let (mut depth, mut commas) = (0, 0);
        let mut tokens = self.tokens_before(cursor).peekable();
        while let Some(token) = tokens.next() {
            match self.source.slice(token) {
                ")" | "]" | "}" => depth += 1,
                "(" | "[" | "{" if depth > 0 => depth -= 1,
                _ if depth > 0 => {}
                ";" | "{" => return None,
                "," => commas += 1,
                "(" if let Some(mention) =
                    tokens.peek().and_then(|name| self.mention_of(*name)) =>
                {
                    let symbol = &self.index().symbols[mention.symbol?];
                    return (mention.access != Access::Declare)
                        .then_some((self.callable(symbol)?, commas));
                }
                // Those commas were an array's, or a lambda's.
                "(" | "[" => commas = 0,
                _ => {}
            }
        }
        None
    }

    /// A field is a method if it is given a function by name, as in `this.next = next;`.
    fn callable<'a>(&'a self, symbol: &'a Symbol) -> Option<&'a Symbol> {
        if symbol.kind != SymbolKind::Field {
            return Some(symbol);
        }
        symbol.mentions.iter().find_map(|mention| {
            let following: Vec<Span> = self.tokens_after(mention.span.end).take(3).collect();
            let &[equals, name, end] = &following[..] else { return None };
            let value = &self.index().symbols[self.mention_of(name)?.symbol?];
            let is_whole = [equals, end].map(|token| self.source.slice(token)) == ["=", ";"];
            (is_whole && value.parameters.is_some()).then_some(value)
        })
    }
}
