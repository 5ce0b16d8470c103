//! The classes of function values.
//!
//! A function type is an abstract class with a `call` method over unboxed values. A function that
//! is used as a value has a subclass of that, or of `Closure` if it is dynamic, whose fields are
//! its captures and whose `call` passes on to its static method.

use ristretto_classfile::{ClassAccessFlags, FieldAccessFlags, MethodAccessFlags};

use super::catalog::Catalog;
use super::classfile::{Assembler, Class, JvmType, Member};
use super::{OutputFile, names};
use crate::core::ir::{Program, Role, SignatureId, Type};
use crate::core::passes::{ClosureClass, MAX_DYNAMIC_ARGUMENTS, Prepared};

/// The static field that holds the only value of a class.
pub const INSTANCE: &str = "instance";

const OVERRIDE: MethodAccessFlags = MethodAccessFlags::PUBLIC;

pub fn function_type(
    signature: SignatureId,
    program: &Program,
    catalog: &mut Catalog,
) -> OutputFile {
    let (name, mut class) =
        (catalog.function_type(signature), Class::new(catalog.arena, "java/lang/Object"));
    let (parameters, result) = catalog.call_method(signature, program);
    class.abstract_method("call", &parameters, result);
    OutputFile::class(
        name,
        class.finish(ClassAccessFlags::PUBLIC | ClassAccessFlags::ABSTRACT, name),
    )
}

pub fn closure(closure: &ClosureClass, prepared: &Prepared, catalog: &mut Catalog) -> OutputFile {
    let (program, name) = (&prepared.program, catalog.closure(closure.function));
    let target = Target {
        closure: (!closure.captures.is_empty()).then_some(JvmType::Object(name)),
        method: Member(catalog.owner, &names::method(program, closure.function)),
        parameters: catalog.parameters(closure.function, program),
        result: catalog.jvm_type(program.functions[closure.function].result, program),
    };
    let mut class = match catalog.jvm_type(closure.ty, program) {
        JvmType::Object(function_type) if closure.ty != Type::Dyn => {
            let mut class = Class::new(catalog.arena, function_type);
            target.add_call(&mut class, target.arguments(), target.result);
            class
        }
        _ => dynamic(closure, &target, prepared, catalog),
    };
    for (position, &ty) in closure.captures.iter().enumerate() {
        class.field(
            FieldAccessFlags::empty(),
            &names::capture(position),
            catalog.jvm_type(ty, program),
        );
    }
    if closure.is_single {
        let jvm_type = catalog.jvm_type(closure.ty, program);
        class.field(FieldAccessFlags::STATIC | FieldAccessFlags::FINAL, INSTANCE, jvm_type);
        class.method(MethodAccessFlags::STATIC, "<clinit>", &[], JvmType::Void, |code| {
            code.construct(name);
            code.put_static(Member(name, INSTANCE), jvm_type);
        });
    }
    OutputFile::class(name, class.finish(ClassAccessFlags::FINAL, name))
}

/// The static method that a closure's `call` passes on to.
struct Target<'m, 'a> {
    /// The closure's own class, if it is the first parameter.
    closure: Option<JvmType<'a>>,
    method: Member<'m>,
    parameters: Vec<JvmType<'a>>,
    result: JvmType<'a>,
}

impl<'a> Target<'_, 'a> {
    fn arguments(&self) -> &[JvmType<'a>] {
        &self.parameters[usize::from(self.closure.is_some())..]
    }

    /// `load` puts the nth argument on the stack.
    fn invoke(
        &self,
        code: &mut Assembler<'_, 'a>,
        mut load: impl FnMut(&mut Assembler<'_, 'a>, u16, JvmType<'a>),
    ) {
        if let Some(jvm_type) = self.closure {
            code.load_this(jvm_type);
        }
        (0..)
            .zip(self.arguments())
            .for_each(|(position, &jvm_type)| load(code, position, jvm_type));
        code.invoke_static(self.method, &self.parameters, self.result);
    }

    /// Adds a `call` method, which boxes or unboxes what differs from the static method's types.
    fn add_call(&self, class: &mut Class<'a>, parameters: &[JvmType<'a>], result: JvmType<'a>) {
        let mut slot = 1;
        class.method(OVERRIDE, "call", parameters, result, |code| {
            self.invoke(code, |code, position, jvm_type| {
                let given = parameters[usize::from(position)];
                code.load(slot, given);
                code.rebox_value(jvm_type);
                slot += given.slots();
            });
            code.rebox_value(result);
        });
    }
}

fn dynamic<'a>(
    closure: &ClosureClass,
    target: &Target<'_, 'a>,
    prepared: &Prepared,
    catalog: &mut Catalog<'a>,
) -> Class<'a> {
    let (function, superclass) =
        (&prepared.program.functions[closure.function], catalog.support("Closure"));
    let packed = prepared.packed.get(&closure.function).copied();
    let count = packed.unwrap_or(target.arguments().len());
    let mut class = Class::new(catalog.arena, superclass);
    class.method(OVERRIDE, "name", &[], JvmType::STRING, |code| code.string(&function.name));
    // `this` is no argument of the user's.
    class.method(OVERRIDE, "arity", &[], JvmType::Int, |code| code.int(count as i32 - 1));
    if function.role == Role::Primitive {
        class.method(OVERRIDE, "isObject", &[], JvmType::Bool, |code| code.int(0));
    }
    if let Some(&signature) = prepared.entries.of_function.get(&closure.function) {
        let (parameters, result) = catalog.call_method(signature, prepared.program);
        target.add_call(&mut class, &parameters, result);
    }
    if count <= MAX_DYNAMIC_ARGUMENTS {
        target.add_call(&mut class, &vec![JvmType::OBJECT; count], JvmType::OBJECT);
        return class;
    }
    class.method(OVERRIDE, "call", &[JvmType::OBJECTS], JvmType::OBJECT, |code| {
        code.load_this(JvmType::Object(superclass));
        code.load(1, JvmType::OBJECTS);
        code.invoke_virtual(Member(superclass, "checkArity"), &[JvmType::OBJECTS], JvmType::Void);
        target.invoke(code, |code, position, jvm_type| {
            code.load(1, JvmType::OBJECTS);
            if packed.is_none() {
                code.int(position.into());
                code.load_element(JvmType::OBJECT);
                code.unbox_value(jvm_type);
            }
        });
        code.box_value();
    });
    class
}
