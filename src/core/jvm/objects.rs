//! The classes of dynamic objects: `Fields`, and a subclass of `Plain` for each layout.
//!
//! A use of a field is a virtual call of its accessor, which the JVM caches and inlines at each
//! site. A layout that has the field overrides the accessor; any other object looks it up by number.

use ristretto_classfile::attributes::Instruction;
use ristretto_classfile::{ClassAccessFlags, FieldAccessFlags, MethodAccessFlags};

use super::catalog::Catalog;
use super::classfile::{Assembler, Class, JvmType, Member};
use super::{OutputFile, names};
use crate::core::ir::{FieldId, LayoutId, Program};
use crate::core::passes::Prepared;

const ACCESSOR: MethodAccessFlags = MethodAccessFlags::empty();

/// `[object]` to `[value]`, by the field's number.
pub fn get_by_number<'a>(
    code: &mut Assembler<'_, 'a>,
    field: FieldId,
    jvm_type: JvmType<'a>,
    program: &Program,
    obj: &str,
) {
    code.int(field.0 as i32);
    code.string(&program.fields[field]);
    code.invoke_virtual(Member(obj, "get"), &[JvmType::Int, JvmType::STRING], JvmType::OBJECT);
    code.unbox_value(jvm_type);
}

/// `[object, value]` to `[]`, by the field's number.
pub fn set_by_number(code: &mut Assembler, field: FieldId, program: &Program, obj: &str) {
    code.box_value();
    code.int(field.0 as i32);
    code.string(&program.fields[field]);
    code.invoke_virtual(
        Member(obj, "set"),
        &[JvmType::OBJECT, JvmType::Int, JvmType::STRING],
        JvmType::Void,
    );
}

pub fn fields(prepared: &Prepared, catalog: &mut Catalog) -> OutputFile {
    let program = &*prepared.program;
    let (name, obj) = (catalog.support("Fields"), catalog.support("Obj"));
    let mut class = Class::new(catalog.arena, obj);
    for field in program.fields.ids() {
        let Some(&ty) = catalog.laid_out.get(&field) else { continue };
        let jvm_type = catalog.jvm_type(ty, program);
        class.method(ACCESSOR, &names::slot(program, "get", field), &[], jvm_type, |code| {
            code.load_this(JvmType::Object(name));
            get_by_number(code, field, jvm_type, program, obj);
        });
        class.method(
            ACCESSOR,
            &names::slot(program, "set", field),
            &[jvm_type],
            JvmType::Void,
            |code| {
                code.load_this(JvmType::Object(name));
                code.load(1, jvm_type);
                set_by_number(code, field, program, obj);
            },
        );
    }
    // An unboxed call of anything that does not override it is made as a plain one.
    for &signature in &prepared.entries.signatures {
        let (parameters, result) = catalog.call_method(signature, program);
        class.method(ACCESSOR, "call", &parameters, result, |code| {
            code.load_this(JvmType::Object(name));
            let mut slot = 1;
            for &jvm_type in &parameters {
                code.load(slot, jvm_type);
                code.box_value();
                slot += jvm_type.slots();
            }
            code.invoke_virtual(
                Member(obj, "call"),
                &vec![JvmType::OBJECT; parameters.len()],
                JvmType::OBJECT,
            );
            code.unbox_value(result);
        });
    }
    OutputFile::class(name, class.finish(ClassAccessFlags::ABSTRACT, name))
}

pub fn layout(layout: LayoutId, program: &Program, catalog: &mut Catalog) -> OutputFile {
    let (name, plain) = (catalog.layout(layout), catalog.support("Plain"));
    let (mut class, this) = (Class::new(catalog.arena, plain), JvmType::Object(name));
    for &(field, ty) in &program.layouts[layout] {
        let jvm_type = catalog.jvm_type(ty, program);
        let (value, has) =
            (names::slot(program, "value", field), names::slot(program, "has", field));
        // Until it is set, a field is null. One that cannot be needs a flag.
        let flag = (jvm_type != JvmType::OBJECT).then_some(Member(name, &has));
        class.field(FieldAccessFlags::PRIVATE, &value, jvm_type);
        if flag.is_some() {
            class.field(FieldAccessFlags::PRIVATE, &has, JvmType::Bool);
        }
        class.method(ACCESSOR, &names::slot(program, "get", field), &[], jvm_type, |code| {
            let is_set = code.label();
            code.load_this(this);
            code.get_field(
                flag.unwrap_or(Member(name, &value)),
                flag.map_or(jvm_type, |_| JvmType::Bool),
            );
            code.jump_if(
                if flag.is_some() { Instruction::Ifne } else { Instruction::Ifnonnull },
                1,
                is_set,
            );
            code.load_this(this);
            code.string(&program.fields[field]);
            code.invoke_virtual(Member(plain, "missing"), &[JvmType::STRING], JvmType::EXCEPTION);
            code.emit_last(Instruction::Athrow);
            code.bind(is_set);
            code.load_this(this);
            code.get_field(Member(name, &value), jvm_type);
        });
        class.method(
            ACCESSOR,
            &names::slot(program, "set", field),
            &[jvm_type],
            JvmType::Void,
            |code| {
                code.load_this(this);
                code.load(1, jvm_type);
                code.put_field(Member(name, &value), jvm_type);
                if let Some(flag) = flag {
                    code.load_this(this);
                    code.int(1);
                    code.put_field(flag, JvmType::Bool);
                }
            },
        );
    }
    OutputFile::class(name, class.finish(ClassAccessFlags::FINAL, name))
}
