//! Tells the index what the checker finds. Without an index, each of these is one branch.

use super::calls::Predeclared;
use super::{Checker, Meaning};
use crate::core::index::{Access, Declaration, Recorder, ScopeKind, Symbol, SymbolKind};
use crate::core::lang::c4::ast::{self, Body, ExprKind, Function, Parameter};
use crate::core::lang::c4::types::{Structure, Type, Types};
use crate::core::lang::function_rules::why_name_is_fixed;
use crate::core::source::Span;
use crate::core::syntax::Name;

impl Checker<'_, '_> {
    pub(super) fn record_predeclared(&mut self) {
        if self.context.settings.strict {
            return;
        }
        self.context.record(|index| {
            for (name, predeclared) in Predeclared::ALL {
                index.predeclare(predeclared_symbol(name, predeclared));
            }
        });
    }

    /// `is_repeated` says that the function of this name which is in scope is the same one.
    pub(super) fn record_function(&mut self, function: &Function, ty: Type, is_repeated: bool) {
        self.context.record(|index| {
            let Function { span: whole, name, .. } = *function;
            let symbol = function_symbol(function, ty, &self.types);
            match self.scopes.find(name.text).filter(|_| is_repeated) {
                Some(earlier) => {
                    let definition = matches!(function.body, Body::Defined(_)).then_some(symbol);
                    let place = Declaration { name: name.span, whole };
                    index.redeclare(earlier.name.span, place, definition);
                }
                None => index.declare(symbol, name.span, whole),
            }
        });
        // No scope of the checker holds the parameters of a function without a body.
        if let Body::Forward | Body::Extern = function.body {
            self.context.record(|index| record_header_alone(function, ty, &self.types, index));
        }
    }

    #[inline]
    pub(super) fn record_variable(&mut self, name: Name, ty: Type, kind: SymbolKind, whole: Span) {
        self.context.record(|index| {
            index.declare(variable_symbol(name, ty, kind, &self.types), name.span, whole);
        });
    }

    /// Every use is a read, until [`Checker::record_access`] says otherwise.
    #[inline]
    pub(super) fn record_name(&mut self, name: Name) {
        self.context.record(|index| {
            let binding = self.scopes.find(name.text);
            if let Some(Meaning::Predeclared(predeclared)) = binding.map(|found| found.meaning) {
                index.mention_predeclared(name.span, name.text, kind_of(predeclared), Access::Read);
            } else {
                index.mention(name.span, binding.map(|found| found.name.span), Access::Read);
            }
        });
    }

    /// Says what is done with the variables that this expression may stand for.
    #[inline]
    pub(super) fn record_access(&mut self, place: ast::Expr, access: Access) {
        self.context.record(|index| revise(place, access, index));
    }

    #[inline]
    pub(super) fn record_type(&mut self, span: Span, ty: Type) {
        self.context.record(|index| {
            if ty != Type::ERROR {
                index.expression(span, &self.types.name(ty));
            }
        });
    }
}

fn revise(place: ast::Expr, access: Access, index: &mut Recorder) {
    if let ExprKind::Name(_) = place.kind {
        index.revise(place.span, access);
    } else if let ExprKind::Conditional(_, then, otherwise) = place.kind {
        revise(then, access, index);
        revise(otherwise, access, index);
    } else if let ExprKind::Assign(target, _) = place.kind {
        revise(target, access, index);
    }
}

fn parameter_types(function: Type, types: &Types) -> Option<&[Type]> {
    let Structure::Function(parameters, _) = types.structure(function) else { return None };
    Some(parameters)
}

fn variable_symbol(name: Name, ty: Type, kind: SymbolKind, types: &Types) -> Symbol {
    let signature = format!("{} {}", types.name(ty), name.text);
    let mut symbol = Symbol::new(name.text, kind, signature).visible_from(name.span.end);
    symbol.is_reference = types.referent(ty).is_some();
    match parameter_types(types.referent(ty).unwrap_or(ty), types) {
        Some(parameters) => symbol.taking(parameters.iter().map(|&ty| types.name(ty)).collect()),
        None => symbol,
    }
}

fn function_symbol(function: &Function, ty: Type, types: &Types) -> Symbol {
    let Structure::Function(parameter_types, result) = types.structure(ty) else {
        unreachable!("a header has the type of a function")
    };
    let mut parameters = Vec::new();
    for (parameter, &ty) in function.header.parameters.iter().zip(parameter_types) {
        parameters.push(format!("{} {}", types.name(ty), parameter.name.text));
    }
    let keyword = if let Body::Extern = function.body { "extern def" } else { "def" };
    let (name, result) = (function.name, types.name(*result));
    let signature = format!("{keyword} {}({}) -> {result}", name.text, parameters.join(", "));
    let mut symbol = Symbol::new(name.text, SymbolKind::Function, signature);
    symbol.fixed_because = match function.body {
        Body::Extern => Some("that is its name in C"),
        Body::Defined(_) | Body::Forward => why_name_is_fixed(name.text),
    };
    symbol.taking(parameters).visible_from(name.span.end)
}

fn record_header_alone(function: &Function, ty: Type, types: &Types, index: &mut Recorder) {
    index.scope(function.name.span.after().to(function.span), ScopeKind::Header);
    let parameter_types = parameter_types(ty, types).unwrap_or_default();
    for (&Parameter { ty: written, name }, &ty) in
        function.header.parameters.iter().zip(parameter_types)
    {
        let symbol = variable_symbol(name, ty, SymbolKind::Parameter, types);
        index.declare(symbol, name.span, written.span.to(name.span));
    }
}

fn kind_of(predeclared: Predeclared) -> SymbolKind {
    if predeclared == Predeclared::Null {
        SymbolKind::BuiltInConstant
    } else {
        SymbolKind::BuiltInFunction
    }
}

fn predeclared_symbol(name: &str, predeclared: Predeclared) -> Symbol {
    let (parameter, result) = match predeclared {
        Predeclared::Print => (Some("int|bool value"), "int|bool"),
        Predeclared::PutChar => (Some("int code"), "int"),
        Predeclared::Read => (None, "int"),
        Predeclared::Len => (Some("T[] array"), "int"),
        Predeclared::Null => return Symbol::new(name, kind_of(predeclared), format!("T* {name}")),
    };
    let signature = format!("def {name}({}) -> {result}", parameter.unwrap_or_default());
    let parameters = Vec::from_iter(parameter.map(str::to_owned));
    Symbol::new(name, kind_of(predeclared), signature).taking(parameters)
}
