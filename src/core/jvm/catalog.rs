//! The JVM's type for each of the IR's, and a record of the classes that the code so far needs.

use std::collections::BTreeSet;

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use super::classfile::JvmType;
use super::{MainClass, names};
use crate::core::ir::{FunctionId, LayoutId, Program, SignatureId, Type, VariableId};
use crate::core::passes::{AddressTypes, Prepared, is_wide};
use crate::core::table::Table;

/// The JVM allows 255. An array of anything deeper than this is an `Object[]`.
const MAX_DIMENSIONS: usize = 32;

pub const STRING_BUILDER: &str = "java/lang/StringBuilder";

pub struct Catalog<'a> {
    pub arena: &'a Bump,
    pub main_class: &'a MainClass,
    /// The class of which every function is a member.
    pub owner: &'a str,
    /// The global variables in use.
    pub globals: BTreeSet<VariableId>,
    /// The support classes in use, by their own names.
    pub support: Vec<(&'static str, &'a str)>,
    /// The function types in use, each of which is an abstract class.
    pub signatures: Vec<SignatureId>,
    /// The types that are converted for Java, perhaps with repeats.
    pub converted: Vec<Type>,
    /// The address types that need a `Pointer`. Any other is the address of a cell, and is that cell.
    pointer_types: AddressTypes,
    closure_classes: FxHashMap<FunctionId, &'a str>,
    /// Empty unless the program is a batch.
    function_types: Table<SignatureId, String>,
    jvm_types: FxHashMap<Type, JvmType<'a>>,
}

impl<'a> Catalog<'a> {
    pub fn new(arena: &'a Bump, main_class: &'a MainClass, prepared: &Prepared) -> Self {
        let program = &*prepared.program;
        let mut closure_classes = FxHashMap::default();
        for closure in &prepared.closures {
            // A shared class is named after its first function.
            let namesake = match program.objects.class_sharers.get(&closure.function) {
                Some(&(class, _)) => program.objects.shared_classes[class][0],
                None => closure.function,
            };
            let name = closure_classes.get(&namesake).copied().unwrap_or_else(|| {
                &*arena.alloc_str(&main_class.companion(&names::closure_class(program, namesake)))
            });
            closure_classes.insert(closure.function, name);
        }
        let function_types = match program.batch {
            Some(_) => names::function_types_of_batch(&program.types),
            None => Table::default(),
        };
        Self {
            arena,
            main_class,
            owner: main_class.internal_name(),
            globals: BTreeSet::new(),
            support: Vec::new(),
            signatures: Vec::new(),
            converted: Vec::new(),
            pointer_types: prepared.pointer_types.clone(),
            closure_classes,
            function_types,
            jvm_types: FxHashMap::default(),
        }
    }

    pub fn companion(&self, name: &str) -> &'a str {
        self.arena.alloc_str(&self.main_class.companion(name))
    }

    /// The name of a class of `runtime/`, which will now be part of the output.
    pub fn support(&mut self, name: &'static str) -> &'a str {
        match self.support.iter().find(|known| known.0 == name) {
            Some(known) => known.1,
            None => self.support.push_mut((name, self.companion(name))).1,
        }
    }

    pub fn closure(&self, function: FunctionId) -> &'a str {
        // A function whose closure was made only in dead code has no class, and needs only a name.
        self.closure_classes.get(&function).copied().unwrap_or_else(|| self.companion("Closure"))
    }

    pub fn function_type(&self, signature: SignatureId) -> &'a str {
        match self.function_types.get(signature) {
            Some(name) => self.companion(name),
            None => self.companion(&format!("Function{}", signature.0)),
        }
    }

    pub fn layout(&mut self, layout: LayoutId, program: &Program) -> &'a str {
        if layout != LayoutId::SHARED {
            return self.companion(&format!("Layout{}", layout.0));
        }
        self.support(if program.objects.omits_constructors { "Plain" } else { "Constructed" })
    }

    pub fn is_pointer(&self, ty: Type) -> bool {
        self.pointer_types.contains(ty)
    }

    #[inline]
    pub fn jvm_type(&mut self, ty: Type, program: &Program) -> JvmType<'a> {
        match ty {
            Type::Void => JvmType::Void,
            Type::Bool => JvmType::Bool,
            Type::Int => JvmType::Int,
            Type::Long => JvmType::Long,
            Type::Double => JvmType::Double,
            Type::Str => JvmType::STRING,
            Type::Dyn => JvmType::OBJECT,
            Type::Builder => JvmType::Object(STRING_BUILDER),
            Type::Array(_) | Type::Ref(_) | Type::Function(_) | Type::Closure(_) => {
                self.compound_type(ty, program)
            }
        }
    }

    fn compound_type(&mut self, ty: Type, program: &Program) -> JvmType<'a> {
        if let Some(&known) = self.jvm_types.get(&ty) {
            return known;
        }
        let jvm_type = match ty {
            Type::Closure(function) => JvmType::Object(self.closure(function)),
            Type::Function(signature) => {
                self.signatures.push(signature);
                JvmType::Object(self.function_type(signature))
            }
            _ if self.is_pointer(ty) => JvmType::Object(self.support("Pointer")),
            _ => {
                let element = self.stored_type(program.types.element(ty), program);
                self.array_of(element)
            }
        };
        self.jvm_types.insert(ty, jvm_type);
        jvm_type
    }

    pub fn array_of(&self, element: JvmType) -> JvmType<'a> {
        let mut name = "[".to_owned();
        element.describe(&mut name);
        JvmType::Object(self.arena.alloc_str(&name))
    }

    /// What an array of this type is an array of.
    pub fn stored_type(&mut self, element: Type, program: &Program) -> JvmType<'a> {
        match self.jvm_type(element, program) {
            JvmType::Object(name) if name.rfind('[') >= Some(MAX_DIMENSIONS) => JvmType::OBJECT,
            jvm_type => jvm_type,
        }
    }

    pub fn parameters(&mut self, function: FunctionId, program: &Program) -> Vec<JvmType<'a>> {
        program.parameter_types(function).map(|ty| self.jvm_type(ty, program)).collect()
    }

    /// The parameters and the result of a function type's `call` method.
    pub fn call_method(
        &mut self,
        id: SignatureId,
        program: &Program,
    ) -> (Vec<JvmType<'a>>, JvmType<'a>) {
        let signature = program.types.signature(id);
        let parameters = match is_wide(signature.parameters.iter().copied()) {
            true => vec![JvmType::OBJECTS],
            false => signature.parameters.iter().map(|&ty| self.jvm_type(ty, program)).collect(),
        };
        (parameters, self.jvm_type(signature.result, program))
    }
}
