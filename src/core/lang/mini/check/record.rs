//! Tells the index what the checker finds. Without an index, each of these is one branch.

use super::{Callee, Checker, UNKNOWN};
use crate::core::index::{Access, Recorder, ScopeKind, Symbol, SymbolKind};
use crate::core::ir::Type;
use crate::core::lang::function_rules::why_name_is_fixed;
use crate::core::lang::mini::ast::{Function, Parameter, type_name};
use crate::core::lang::mini::lower::BuiltIn;
use crate::core::source::Span;
use crate::core::syntax::Name;

impl Checker<'_, '_> {
    pub(super) fn record_built_ins(&mut self) {
        self.context.record(Recorder::keep_functions_apart);
        if self.context.settings.strict {
            return;
        }
        self.context.record(|index| {
            for (name, built_in) in BuiltIn::ALL {
                let parameters = Vec::from_iter(built_in.parameter().map(|ty| typed(ty, "value")));
                let kind = SymbolKind::BuiltInFunction;
                index.predeclare(function_symbol(name, kind, parameters, built_in.result()));
            }
        });
    }

    pub(super) fn record_function(&mut self, function: &Function) {
        self.context.record(|index| {
            let Function { result, name, parameters, body } = *function;
            let parameters = parameters.iter().map(|p| typed(p.ty.kind, p.name.text)).collect();
            let mut symbol =
                function_symbol(name.text, SymbolKind::Function, parameters, result.kind);
            symbol.fixed_because = why_name_is_fixed(name.text);
            index.declare(symbol, name.span, function.span());
            index.scope(name.span.after().to(body.span), ScopeKind::ClosedFunction);
        });
    }

    #[inline]
    pub(super) fn record_variable(&mut self, variable: Parameter, kind: SymbolKind, whole: Span) {
        self.context.record(|index| {
            let Parameter { ty, name } = variable;
            let symbol = Symbol::new(name.text, kind, typed(ty.kind, name.text));
            index.declare(symbol.visible_from(name.span.end), name.span, whole);
        });
    }

    #[inline]
    pub(super) fn record_use(&mut self, variable: Name, access: Access) {
        self.context.record(|index| {
            let declaration = self.scopes.find(variable.text).map(|binding| binding.name.span);
            index.mention(variable.span, declaration, access);
        });
    }

    #[inline]
    pub(super) fn record_call(&mut self, name: Name) {
        self.context.record(|index| match self.functions.get(name.text) {
            Some(Callee::Defined(_, function)) => {
                index.mention(name.span, Some(function.name.span), Access::Read);
            }
            Some(Callee::BuiltIn(_)) => {
                let kind = SymbolKind::BuiltInFunction;
                index.mention_predeclared(name.span, name.text, kind, Access::Read);
            }
            None => index.mention(name.span, None, Access::Read),
        });
    }

    #[inline]
    pub(super) fn record_type(&mut self, span: Span, ty: Type) {
        self.context.record(|index| {
            if ty != UNKNOWN {
                index.expression(span, type_name(ty));
            }
        });
    }
}

fn typed(ty: Type, name: &str) -> String {
    format!("{} {name}", type_name(ty))
}

fn function_symbol(name: &str, kind: SymbolKind, parameters: Vec<String>, result: Type) -> Symbol {
    let signature = format!("{}({})", typed(result, name), parameters.join(", "));
    Symbol::new(name, kind, signature).taking(parameters)
}
