//! C4's types, interned so that comparing two takes constant time.

use crate::core::ir;
use crate::core::table::{Interner, Table, define_id};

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
pub enum Structure {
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

/// So is a longer list of parameters, which each of many messages would otherwise spell out.
const MAX_SHOWN_PARAMETER_BYTES: usize = 200;

pub struct Types {
    structures: Interner<Type, Structure>,
    lowered: Table<Type, ir::Type>,
}

impl Types {
    pub fn new(program: &mut ir::Program) -> Self {
        let mut types = Self { structures: Interner::default(), lowered: Table::default() };
        for structure in [Structure::Error, Structure::Int, Structure::Bool, Structure::Null] {
            types.intern(structure, program);
        }
        types
    }

    pub fn intern(&mut self, structure: Structure, program: &mut ir::Program) -> Type {
        let known = self.structures.len();
        let ty = self.structures.intern(&structure);
        if self.structures.len() > known {
            self.lowered.push(match structure {
                Structure::Error | Structure::Int => ir::Type::Int,
                Structure::Bool => ir::Type::Bool,
                Structure::Null => program.types.reference(ir::Type::Int),
                Structure::Reference(target) | Structure::Pointer(target) => {
                    program.types.reference(self.lower(target))
                }
                Structure::Array(element) => program.types.array(self.lower(element)),
                Structure::Function(parameters, result) => {
                    let parameters = parameters.iter().map(|&ty| self.lower(ty)).collect();
                    program.types.function(parameters, self.lower(result))
                }
            });
        }
        ty
    }

    pub fn structure(&self, ty: Type) -> &Structure {
        &self.structures[ty]
    }

    pub fn lower(&self, ty: Type) -> ir::Type {
        self.lowered[ty]
    }

    /// `T`, if the type is `T&`.
    pub fn referent(&self, ty: Type) -> Option<Type> {
        if let Structure::Reference(target) = self.structures[ty] { Some(target) } else { None }
    }

    pub fn is_pointer(&self, ty: Type) -> bool {
        matches!(self.structures[ty], Structure::Pointer(_))
    }

    /// The type as it is written, in quotes.
    pub fn show(&self, ty: Type) -> String {
        format!("`{}`", self.name(ty))
    }

    pub fn name(&self, ty: Type) -> String {
        self.spell(ty, MAX_SHOWN_LEVELS)
    }

    fn spell(&self, ty: Type, levels: usize) -> String {
        let Some(levels) = levels.checked_sub(1) else { return "…".to_owned() };
        let with_suffix = |inner: Type, suffix: &str| match self.structures[inner] {
            Structure::Function(..) => format!("({}){suffix}", self.spell(inner, levels)),
            _ => self.spell(inner, levels) + suffix,
        };
        match &self.structures[ty] {
            Structure::Error => "?".to_owned(),
            Structure::Int => "int".to_owned(),
            Structure::Bool => "bool".to_owned(),
            Structure::Null => "null".to_owned(),
            Structure::Reference(target) => with_suffix(*target, "&"),
            Structure::Pointer(target) => with_suffix(*target, "*"),
            Structure::Array(element) => with_suffix(*element, "[]"),
            Structure::Function(parameters, result) => {
                let mut list = String::new();
                for &parameter in parameters {
                    if !list.is_empty() {
                        list += ", ";
                    }
                    if list.len() > MAX_SHOWN_PARAMETER_BYTES {
                        list += "…";
                        break;
                    }
                    list += &self.spell(parameter, levels);
                }
                format!("({list}) -> {}", self.spell(*result, levels))
            }
        }
    }
}
