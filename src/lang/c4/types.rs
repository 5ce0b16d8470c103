//! C4's types, interned so that comparing two takes constant time.

use crate::ir;
use crate::table::{Interner, Table, define_id};

define_id!(Type);

impl Type {
    /// The type of something that has been reported. It fits everywhere, so no error follows from it.
    pub const ERROR: Self = Self(0);
    pub const INT: Self = Self(1);
    pub const BOOL: Self = Self(2);
    /// The type of `null`, which converts to any pointer.
    pub const NULL: Self = Self(3);
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Kind {
    Error,
    Int,
    Bool,
    Null,
    Reference(Type),
    Pointer(Type),
    Array(Type),
    Function(Vec<Type>, Type),
}

/// A type that nests deeper is cut short in messages.
const MAX_SHOWN_LEVELS: usize = 8;

pub struct Types {
    kinds: Interner<Type, Kind>,
    lowered: Table<Type, ir::Type>,
}

impl Types {
    pub fn new(program: &mut ir::Program) -> Self {
        let mut types = Self { kinds: Interner::default(), lowered: Table::default() };
        for kind in [Kind::Error, Kind::Int, Kind::Bool, Kind::Null] {
            types.intern(kind, program);
        }
        types
    }

    pub fn intern(&mut self, kind: Kind, program: &mut ir::Program) -> Type {
        let known = self.kinds.len();
        let ty = self.kinds.intern(&kind);
        if self.kinds.len() > known {
            self.lowered.push(match kind {
                Kind::Error | Kind::Int => ir::Type::Int,
                Kind::Bool => ir::Type::Bool,
                Kind::Null => program.types.reference(ir::Type::Int),
                Kind::Reference(target) | Kind::Pointer(target) => {
                    program.types.reference(self.lower(target))
                }
                Kind::Array(element) => program.types.array(self.lower(element)),
                Kind::Function(parameters, result) => {
                    let parameters = parameters.iter().map(|&ty| self.lower(ty)).collect();
                    program.types.function(parameters, self.lower(result))
                }
            });
        }
        ty
    }

    pub fn kind(&self, ty: Type) -> &Kind {
        &self.kinds[ty]
    }

    pub fn lower(&self, ty: Type) -> ir::Type {
        self.lowered[ty]
    }

    /// `T`, if the type is `T&`.
    pub fn referent(&self, ty: Type) -> Option<Type> {
        if let Kind::Reference(target) = self.kinds[ty] { Some(target) } else { None }
    }

    pub fn is_pointer(&self, ty: Type) -> bool {
        matches!(self.kinds[ty], Kind::Pointer(_))
    }

    /// The type as it is written, in quotes.
    pub fn show(&self, ty: Type) -> String {
        format!("`{}`", self.spell(ty, MAX_SHOWN_LEVELS))
    }

    fn spell(&self, ty: Type, levels: usize) -> String {
        let Some(levels) = levels.checked_sub(1) else { return "…".to_owned() };
        let with_suffix = |inner: Type, suffix: &str| match self.kinds[inner] {
            Kind::Function(..) => format!("({}){suffix}", self.spell(inner, levels)),
            _ => self.spell(inner, levels) + suffix,
        };
        match &self.kinds[ty] {
            Kind::Error => "?".to_owned(),
            Kind::Int => "int".to_owned(),
            Kind::Bool => "bool".to_owned(),
            Kind::Null => "null".to_owned(),
            Kind::Reference(target) => with_suffix(*target, "&"),
            Kind::Pointer(target) => with_suffix(*target, "*"),
            Kind::Array(element) => with_suffix(*element, "[]"),
            Kind::Function(parameters, result) => {
                let parameters: Vec<_> =
                    parameters.iter().map(|&p| self.spell(p, levels)).collect();
                format!("({}) -> {}", parameters.join(", "), self.spell(*result, levels))
            }
        }
    }
}
