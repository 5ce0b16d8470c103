//! Variables, parameters and functions that nothing uses.

use std::cell::LazyCell;

use rustc_hash::FxHashMap;

use super::Text;
use crate::core::index::{Access, Index, Mention, Scope, ScopeKind, Symbol, SymbolKind};
use crate::core::source::{Code, Diagnostic};

pub fn check(index: &Index, text: Text) -> Vec<Diagnostic> {
    // A function's scope starts where its name ends.
    let mut functions = FxHashMap::default();
    for symbol in index.symbols.values().filter(|symbol| symbol.kind == SymbolKind::Function) {
        functions.extend(symbol.declaration.map(|declared| (declared.name.end, symbol)));
    }
    let mut lints = Vec::new();
    for scope in index.scopes.values() {
        let may_drop_parameters = LazyCell::new(|| may_drop_parameters(scope, &functions, text));
        for symbol in scope.symbols.iter().map(|&id| &index.symbols[id]) {
            if let Some(lint) = lint(symbol)
                && (symbol.kind != SymbolKind::Parameter || *may_drop_parameters)
            {
                lints.push(lint);
            }
        }
    }
    lints
}

/// A lambda, a method or a callback must take what its callers give, whether it needs it or not.
fn may_drop_parameters(scope: &Scope, functions: &FxHashMap<u32, &Symbol>, text: Text) -> bool {
    let is_call = |mention: &Mention| text.after(mention.span).next() == Some("(");
    scope.kind != ScopeKind::Header
        && functions.get(&scope.span.start).is_some_and(|owner| owner.mentions.iter().all(is_call))
}

fn lint(symbol: &Symbol) -> Option<Diagnostic> {
    let (declaration, name) = (symbol.declaration?, &symbol.name);
    let (code, what) = match symbol.kind {
        SymbolKind::Variable => (Code::UnusedVariable, "variable"),
        SymbolKind::Parameter => (Code::UnusedParameter, "parameter"),
        SymbolKind::Function => (Code::UnusedFunction, "function"),
        SymbolKind::Field
        | SymbolKind::Receiver
        | SymbolKind::BuiltInFunction
        | SymbolKind::BuiltInConstant => return None,
    };
    let is_own = |mention: &Mention| {
        symbol.kind == SymbolKind::Function && declaration.whole.covers(mention.span)
    };
    let is_use = |mention: &Mention| match mention.access {
        Access::Declare => false,
        Access::Write => symbol.is_reference,
        Access::Read | Access::Update | Access::Address => !is_own(mention),
    };
    if name.starts_with('_') || symbol.fixed_because.is_some() || symbol.mentions.iter().any(is_use)
    {
        return None;
    }
    let warning = |fault: &str| {
        Diagnostic::warning(code, format!("the {what} `{name}` is {fault}"))
            .at(declaration.name, "")
    };
    Some(match symbol.mentions.iter().find(|mention| mention.access != Access::Declare) {
        Some(write) if write.access == Access::Write => {
            warning("never read").related(write.span, "it is only assigned")
        }
        Some(call) => warning("never used").related(call.span, "only the function itself names it"),
        None => warning("never used"),
    })
}
