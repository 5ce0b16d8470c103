//! The classes of dynamic objects: `Fields`, and a subclass of `Plain` for each layout.
//!
//! A use of a field is a virtual call of its accessor, which the JVM caches and inlines at each
//! site. A layout that has the field overrides the accessor; any other object looks it up by number.

use ristretto_classfile::attributes::Instruction;
use ristretto_classfile::{ClassAccessFlags, FieldAccessFlags, MethodAccessFlags};

use super::catalog::Catalog;
use super::classfile::{Assembler, Class, Kind, Member};
use super::{OutputFile, names};
use crate::ir::{FieldId, LayoutId, Program};
use crate::passes::Prepared;

const ACCESSOR: MethodAccessFlags = MethodAccessFlags::empty();

/// `[object]` to `[value]`, by the field's number.
pub fn get_by_number<'a>(
    code: &mut Assembler<'_, 'a>,
    field: FieldId,
    kind: Kind<'a>,
    program: &Program,
    obj: &str,
) {
    code.int(field.0 as i32);
    code.string(&program.fields[field]);
    code.invoke_virtual(Member(obj, "get"), &[Kind::Int, Kind::STRING], Kind::OBJECT);
    code.unbox_value(kind);
}

/// `[object, value]` to `[]`, by the field's number.
pub fn set_by_number(code: &mut Assembler, field: FieldId, program: &Program, obj: &str) {
    code.box_value();
    code.int(field.0 as i32);
    code.string(&program.fields[field]);
    code.invoke_virtual(Member(obj, "set"), &[Kind::OBJECT, Kind::Int, Kind::STRING], Kind::Void);
}

pub fn fields(prepared: &Prepared, catalog: &mut Catalog) -> OutputFile {
    let program = &*prepared.program;
    let (name, obj) = (catalog.support("Fields"), catalog.support("Obj"));
    let mut class = Class::new(catalog.arena, obj);
    for field in program.fields.ids() {
        let Some(&ty) = catalog.laid_out.get(&field) else { continue };
        let kind = catalog.kind(ty, program);
        class.method(ACCESSOR, &names::slot(program, "get", field), &[], kind, |code| {
            code.load_this(Kind::Object(name));
            get_by_number(code, field, kind, program, obj);
        });
        class.method(ACCESSOR, &names::slot(program, "set", field), &[kind], Kind::Void, |code| {
            code.load_this(Kind::Object(name));
            code.load(1, kind);
            set_by_number(code, field, program, obj);
        });
    }
    // An unboxed call of anything that does not override it is made as a plain one.
    for &signature in &prepared.entries.signatures {
        let (parameters, result) = catalog.call_method(signature, program);
        class.method(ACCESSOR, "call", &parameters, result, |code| {
            code.load_this(Kind::Object(name));
            let mut slot = 1;
            for &kind in &parameters {
                code.load(slot, kind);
                code.box_value();
                slot += kind.slots();
            }
            code.invoke_virtual(
                Member(obj, "call"),
                &vec![Kind::OBJECT; parameters.len()],
                Kind::OBJECT,
            );
            code.unbox_value(result);
        });
    }
    OutputFile::class(name, class.finish(ClassAccessFlags::ABSTRACT, name))
}

pub fn layout(layout: LayoutId, program: &Program, catalog: &mut Catalog) -> OutputFile {
    let (name, plain) = (catalog.layout(layout), catalog.support("Plain"));
    let (mut class, this) = (Class::new(catalog.arena, plain), Kind::Object(name));
    for &(field, ty) in &program.layouts[layout] {
        let kind = catalog.kind(ty, program);
        let (value, has) =
            (names::slot(program, "value", field), names::slot(program, "has", field));
        // Until it is set, a field is null. One that cannot be needs a flag.
        let flag = (kind != Kind::OBJECT).then_some(Member(name, &has));
        class.field(FieldAccessFlags::PRIVATE, &value, kind);
        if flag.is_some() {
            class.field(FieldAccessFlags::PRIVATE, &has, Kind::Bool);
        }
        class.method(ACCESSOR, &names::slot(program, "get", field), &[], kind, |code| {
            let is_set = code.label();
            code.load_this(this);
            code.get_field(flag.unwrap_or(Member(name, &value)), flag.map_or(kind, |_| Kind::Bool));
            code.jump_if(
                if flag.is_some() { Instruction::Ifne } else { Instruction::Ifnonnull },
                1,
                is_set,
            );
            code.load_this(this);
            code.string(&program.fields[field]);
            code.invoke_virtual(Member(plain, "missing"), &[Kind::STRING], Kind::EXCEPTION);
            code.emit_last(Instruction::Athrow);
            code.bind(is_set);
            code.load_this(this);
            code.get_field(Member(name, &value), kind);
        });
        class.method(ACCESSOR, &names::slot(program, "set", field), &[kind], Kind::Void, |code| {
            code.load_this(this);
            code.load(1, kind);
            code.put_field(Member(name, &value), kind);
            if let Some(flag) = flag {
                code.load_this(this);
                code.int(1);
                code.put_field(flag, Kind::Bool);
            }
        });
    }
    OutputFile::class(name, class.finish(ClassAccessFlags::FINAL, name))
}
