//! Lets Java pass a lambda for a function, under a name that depends on the function's type alone.
//!
//! The class of a function type has a number, which changes with the rest of the program. So it
//! implements an interface that spells the type out, and a function that takes it gets an overload:
//!
//! ```text
//! def apply((int) -> int f, int x) -> int    ⇒    int apply(Function0 f, int x) { … }
//!                                                 int apply(IntToInt f, int x) { return apply(IntToInt$Adapter.of(f), x); }
//! ```

use std::collections::BTreeSet;

use ristretto_classfile::{ClassAccessFlags, FieldAccessFlags, MethodAccessFlags};

use super::catalog::Catalog;
use super::classfile::{Class, JvmType, Member};
use super::{OutputFile, names};
use crate::core::ir::{FunctionId, Program, Role, SignatureId, Type, Types};

/// A class's name is also that of a file.
const MAX_NAME_BYTES: usize = 40;

const CALL: &str = "call";
const OF: &str = "of";
const TARGET: &str = "target";

/// `(int[], int) -> bool`  ⇒  `IntArrayIntToBool`. Only a function of plain values and arrays has one.
fn spell(signature: SignatureId, types: &Types) -> Option<String> {
    let signature = types.signature(signature);
    let mut name = String::new();
    for &parameter in &signature.parameters {
        name += &word(parameter, types)?;
    }
    name += "To";
    name += &word(signature.result, types)?;
    (name.len() <= MAX_NAME_BYTES).then_some(name)
}

fn word(mut ty: Type, types: &Types) -> Option<String> {
    let mut dimensions = 0;
    while let Type::Array(_) = ty {
        ty = types.element(ty);
        dimensions += 1;
    }
    let element = match ty {
        Type::Bool => "Bool",
        Type::Int => "Int",
        Type::Void | Type::Long | Type::Double | Type::Str | Type::Dyn | Type::Builder => {
            return None;
        }
        Type::Array(_) | Type::Ref(_) | Type::Function(_) | Type::Closure(_) => return None,
    };
    Some(element.to_owned() + &"Array".repeat(dimensions))
}

/// The names that go with one function type.
struct Callback<'a> {
    signature: SignatureId,
    interface: &'a str,
    adapter: &'a str,
}

impl<'a> Callback<'a> {
    fn of(ty: Type, program: &Program, catalog: &Catalog<'a>) -> Option<Self> {
        let Type::Function(signature) = ty else { return None };
        let name = spell(signature, &program.types)?;
        let adapter = catalog.companion(&format!("{name}$Adapter"));
        Some(Self { signature, interface: catalog.companion(&name), adapter })
    }
}

/// Makes a function type's class implement its interface, and gives that. Some types have none.
pub fn add_interface(
    signature: SignatureId,
    class: &mut Class,
    program: &Program,
    catalog: &mut Catalog,
) -> Option<OutputFile> {
    let name = Callback::of(Type::Function(signature), program, catalog)?.interface;
    class.implement(name);
    let mut interface = Class::interface(catalog.arena);
    let (parameters, result) = catalog.call_method(signature, program);
    interface.abstract_method(CALL, &parameters, result);
    let flags = ClassAccessFlags::PUBLIC | ClassAccessFlags::INTERFACE | ClassAccessFlags::ABSTRACT;
    Some(OutputFile::class(name, interface.finish(flags, name)))
}

/// Adds the overload of a function that Java may call, if it takes a function.
pub fn add_overload<'a>(
    id: FunctionId,
    class: &mut Class<'a>,
    program: &Program,
    catalog: &mut Catalog<'a>,
) {
    let function = &program.functions[id];
    let callback = |ty| Callback::of(ty, program, catalog);
    if function.role != Role::Exported || program.parameter_types(id).find_map(callback).is_none() {
        return;
    }
    let callbacks: Vec<Option<Callback>> = program.parameter_types(id).map(callback).collect();
    let own_types = catalog.parameters(id, program);
    let mut java_types = own_types.clone();
    for (java_type, callback) in java_types.iter_mut().zip(&callbacks) {
        if let Some(callback) = callback {
            *java_type = JvmType::Object(callback.interface);
        }
    }
    let (name, result) = (names::method(program, id), catalog.jvm_type(function.result, program));
    let flags = MethodAccessFlags::PUBLIC | MethodAccessFlags::STATIC;
    class.method(flags, &name, &java_types, result, |code| {
        let mut slot = 0;
        for (position, &java_type) in java_types.iter().enumerate() {
            code.load(slot, java_type);
            slot += java_type.slots();
            if let Some(callback) = &callbacks[position] {
                code.invoke_static(Member(callback.adapter, OF), &[java_type], own_types[position]);
            }
        }
        code.invoke_static(Member(catalog.owner, &name), &own_types, result);
    });
}

/// The classes that the overloads need.
pub fn adapters(program: &Program, catalog: &mut Catalog) -> Vec<OutputFile> {
    let mut signatures = BTreeSet::new();
    for (id, _) in program.functions.iter().filter(|(_, it)| it.role == Role::Exported) {
        for ty in program.parameter_types(id) {
            if let Type::Function(signature) = ty {
                signatures.insert(signature);
            }
        }
    }
    let mut files = Vec::new();
    for signature in signatures {
        if let Some(callback) = Callback::of(Type::Function(signature), program, catalog) {
            files.push(adapter(&callback, program, catalog));
        }
    }
    files
}

/// A subclass of the function type's class, whose `call` passes on to an object of the interface.
fn adapter<'a>(
    callback: &Callback<'a>,
    program: &Program,
    catalog: &mut Catalog<'a>,
) -> OutputFile {
    let &Callback { signature, interface, adapter } = callback;
    let superclass = catalog.function_type(signature);
    let (target, target_type) = (Member(adapter, TARGET), JvmType::Object(interface));
    let mut class = Class::new(catalog.arena, superclass);
    class.field(FieldAccessFlags::PRIVATE, TARGET, target_type);

    let (parameters, result) = catalog.call_method(signature, program);
    class.method(MethodAccessFlags::PUBLIC, CALL, &parameters, result, |code| {
        code.load_this(JvmType::Object(adapter));
        code.get_field(target, target_type);
        for (slot, &parameter) in (1..).zip(&parameters) {
            code.load(slot, parameter);
        }
        code.invoke_interface(Member(interface, CALL), &parameters, result);
    });
    class.method(
        MethodAccessFlags::STATIC,
        OF,
        &[target_type],
        JvmType::Object(superclass),
        |code| {
            code.construct(adapter);
            code.duplicate_under(0);
            code.load(0, target_type);
            code.put_field(target, target_type);
        },
    );
    OutputFile::class(adapter, class.finish(ClassAccessFlags::FINAL, adapter))
}
