//! What Expr tells the index. No text declares a name: a variable is an argument of the program.

use crate::core::index::{Access, Recorder, Symbol, SymbolKind};
use crate::core::ir::Intrinsic;
use crate::core::source::Span;

/// Expr's only type.
pub const NUMBER: &str = "number";

pub fn built_ins(functions: &[Intrinsic], constants: &[(&str, f64)], index: &mut Recorder) {
    index.keep_functions_apart();
    for function in functions {
        let (name, parameters) = (function.name(), &["x", "y"][..function.parameters().len()]);
        let signature = format!("{name}({})", parameters.join(", "));
        let symbol = Symbol::new(name, SymbolKind::BuiltInFunction, signature);
        index.predeclare(symbol.taking(parameters.iter().map(|&name| name.into()).collect()));
    }
    for (name, value) in constants {
        let signature = format!("{name} = {value}");
        index.predeclare(Symbol::new(name, SymbolKind::BuiltInConstant, signature));
    }
}

pub fn variable(name: &str, span: Span, index: &mut Recorder) {
    index.predeclare(Symbol::new(name, SymbolKind::Variable, name.to_owned()));
    index.mention_predeclared(span, name, SymbolKind::Variable, Access::Read);
}

/// `access` is the span of the whole `record.name`.
pub fn field(name: &str, access: Span, index: &mut Recorder) {
    let span = Span::new(access.end - name.len() as u32, access.end);
    index.predeclare(Symbol::new(name, SymbolKind::Field, format!(".{name}")));
    index.mention_predeclared(span, name, SymbolKind::Field, Access::Read);
}
