//! Chooses the instruction for each type, in its shortest form.

use ristretto_classfile::attributes::{ArrayType, Instruction as I};

use super::pool::Entry;
use super::{Assembler, Kind};

/// A class, and the name of a field or a method of it.
#[derive(Clone, Copy)]
pub struct Member<'m>(pub &'m str, pub &'m str);

/// A family of instructions on a local: those for the first four slots, the plain and the wide one.
type LocalForms = ([I; 4], fn(u8) -> I, fn(u16) -> I);

fn on_local(slot: u16, (short, plain, wide): LocalForms) -> I {
    match (short.into_iter().nth(slot.into()), u8::try_from(slot)) {
        (Some(instruction), _) => instruction,
        (None, Ok(slot)) => plain(slot),
        (None, Err(_)) => wide(slot),
    }
}

impl<'a> Assembler<'_, 'a> {
    // Constants

    pub fn int(&mut self, value: i32) {
        let instruction = match value {
            -1 => I::Iconst_m1,
            0 => I::Iconst_0,
            1 => I::Iconst_1,
            2 => I::Iconst_2,
            3 => I::Iconst_3,
            4 => I::Iconst_4,
            5 => I::Iconst_5,
            _ if let Ok(byte) = value.try_into() => I::Bipush(byte),
            _ if let Ok(short) = value.try_into() => I::Sipush(short),
            _ => load_constant(self.class.pool.entry(Entry::Int(value))),
        };
        self.emit(instruction, 0, Kind::Int);
    }

    pub fn long(&mut self, value: i64) {
        let instruction = match value {
            0 => I::Lconst_0,
            1 => I::Lconst_1,
            _ => I::Ldc2_w(self.class.pool.entry(Entry::Long(value))),
        };
        self.emit(instruction, 0, Kind::Long);
    }

    pub fn double(&mut self, value: f64) {
        let instruction = match value.to_bits() {
            0 => I::Dconst_0,
            _ if value == 1.0 => I::Dconst_1,
            bits => I::Ldc2_w(self.class.pool.entry(Entry::Double(bits))),
        };
        self.emit(instruction, 0, Kind::Double);
    }

    pub fn string(&mut self, text: &str) {
        let index = self.class.pool.string(text);
        self.emit(load_constant(index), 0, Kind::STRING);
    }

    // Locals and the stack

    pub fn load(&mut self, slot: u16, kind: Kind<'a>) {
        let forms: LocalForms = match kind {
            Kind::Long => ([I::Lload_0, I::Lload_1, I::Lload_2, I::Lload_3], I::Lload, I::Lload_w),
            Kind::Double => {
                ([I::Dload_0, I::Dload_1, I::Dload_2, I::Dload_3], I::Dload, I::Dload_w)
            }
            Kind::Object(_) => {
                ([I::Aload_0, I::Aload_1, I::Aload_2, I::Aload_3], I::Aload, I::Aload_w)
            }
            _ => ([I::Iload_0, I::Iload_1, I::Iload_2, I::Iload_3], I::Iload, I::Iload_w),
        };
        self.emit(on_local(slot, forms), 0, kind);
    }

    pub fn load_this(&mut self, kind: Kind<'a>) {
        self.load(0, kind);
    }

    pub fn store(&mut self, slot: u16, kind: Kind) {
        let forms: LocalForms = match kind {
            Kind::Long => {
                ([I::Lstore_0, I::Lstore_1, I::Lstore_2, I::Lstore_3], I::Lstore, I::Lstore_w)
            }
            Kind::Double => {
                ([I::Dstore_0, I::Dstore_1, I::Dstore_2, I::Dstore_3], I::Dstore, I::Dstore_w)
            }
            Kind::Object(_) => {
                ([I::Astore_0, I::Astore_1, I::Astore_2, I::Astore_3], I::Astore, I::Astore_w)
            }
            _ => ([I::Istore_0, I::Istore_1, I::Istore_2, I::Istore_3], I::Istore, I::Istore_w),
        };
        self.emit(on_local(slot, forms), 1, Kind::Void);
    }

    pub fn increment(&mut self, slot: u16, amount: i16) {
        let instruction = match (slot.try_into(), amount.try_into()) {
            (Ok(slot), Ok(amount)) => I::Iinc(slot, amount),
            _ => I::Iinc_w(slot, amount),
        };
        self.emit(instruction, 0, Kind::Void);
    }

    pub fn pop(&mut self) {
        self.emit(if self.top().slots() == 1 { I::Pop } else { I::Pop2 }, 1, Kind::Void);
    }

    pub fn return_value(&mut self, kind: Kind) {
        self.emit_last(match kind {
            Kind::Void => I::Return,
            Kind::Bool | Kind::Char | Kind::Int => I::Ireturn,
            Kind::Long => I::Lreturn,
            Kind::Double => I::Dreturn,
            Kind::Object(_) => I::Areturn,
        });
    }

    // Arrays

    pub fn new_array(&mut self, element: Kind, array: Kind<'a>) {
        let instruction = match element {
            Kind::Bool => I::Newarray(ArrayType::Boolean),
            Kind::Long => I::Newarray(ArrayType::Long),
            Kind::Double => I::Newarray(ArrayType::Double),
            Kind::Object(class) => I::Anewarray(self.class.pool.class(class)),
            _ => I::Newarray(ArrayType::Int),
        };
        self.emit(instruction, 1, array);
    }

    pub fn load_element(&mut self, element: Kind<'a>) {
        let instruction = match element {
            Kind::Bool => I::Baload,
            Kind::Long => I::Laload,
            Kind::Double => I::Daload,
            Kind::Object(_) => I::Aaload,
            _ => I::Iaload,
        };
        self.emit(instruction, 2, element);
    }

    pub fn store_element(&mut self, element: Kind) {
        let instruction = match element {
            Kind::Bool => I::Bastore,
            Kind::Long => I::Lastore,
            Kind::Double => I::Dastore,
            Kind::Object(_) => I::Aastore,
            _ => I::Iastore,
        };
        self.emit(instruction, 3, Kind::Void);
    }

    // Objects

    /// Makes an object with its constructor that takes nothing.
    pub fn construct(&mut self, class: &'a str) {
        let index = self.class.pool.class(class);
        self.emit(I::New(index), 0, Kind::Object(class));
        self.duplicate_under(0);
        self.invoke_special(Member(class, "<init>"), &[], Kind::Void);
    }

    pub fn get_field(&mut self, field: Member, kind: Kind<'a>) {
        self.on_member(I::Getfield, field, None, kind, (1, kind));
    }

    pub fn put_field(&mut self, field: Member, kind: Kind) {
        self.on_member(I::Putfield, field, None, kind, (2, Kind::Void));
    }

    pub fn get_static(&mut self, field: Member, kind: Kind<'a>) {
        self.on_member(I::Getstatic, field, None, kind, (0, kind));
    }

    pub fn put_static(&mut self, field: Member, kind: Kind) {
        self.on_member(I::Putstatic, field, None, kind, (1, Kind::Void));
    }

    pub fn invoke_static(&mut self, method: Member, parameters: &[Kind], result: Kind<'a>) {
        self.on_member(
            I::Invokestatic,
            method,
            Some(parameters),
            result,
            (parameters.len(), result),
        );
    }

    pub fn invoke_virtual(&mut self, method: Member, parameters: &[Kind], result: Kind<'a>) {
        self.on_member(
            I::Invokevirtual,
            method,
            Some(parameters),
            result,
            (parameters.len() + 1, result),
        );
    }

    pub fn invoke_special(&mut self, method: Member, parameters: &[Kind], result: Kind<'a>) {
        self.on_member(
            I::Invokespecial,
            method,
            Some(parameters),
            result,
            (parameters.len() + 1, result),
        );
    }

    fn on_member(
        &mut self,
        form: fn(u16) -> I,
        Member(class, name): Member,
        parameters: Option<&[Kind]>,
        kind: Kind,
        (pops, result): (usize, Kind<'a>),
    ) {
        // Dead code adds nothing to the pool, which may be nearly full.
        if self.is_reachable() {
            let index = self.class.pool.member(class, name, parameters, kind);
            self.emit(form(index), pops, result);
        }
    }

    // Conversions

    /// Makes the top value an `Object`.
    pub fn box_value(&mut self) {
        let kind = self.top();
        if let Some((wrapper, _)) = wrapper(kind) {
            self.invoke_static(Member(wrapper, "valueOf"), &[kind], Kind::Object(wrapper));
        }
        self.upcast(Kind::OBJECT);
    }

    /// Converts the top value by way of `Object`, unless it is of this kind already.
    pub fn rebox_value(&mut self, kind: Kind<'a>) {
        if self.top() != kind {
            self.box_value();
            self.unbox_value(kind);
        }
    }

    /// Makes the top value, which is some object, one of this kind.
    pub fn unbox_value(&mut self, kind: Kind<'a>) {
        if let Some((wrapper, getter)) = wrapper(kind) {
            self.unbox_value(Kind::Object(wrapper));
            self.invoke_virtual(Member(wrapper, getter), &[], kind);
        } else if let Kind::Object(class) = kind
            && kind != Kind::OBJECT
            && self.is_reachable()
        {
            let index = self.class.pool.class(class);
            self.emit(I::Checkcast(index), 1, kind);
        }
    }
}

fn load_constant(index: u16) -> I {
    u8::try_from(index).map_or(I::Ldc_w(index), I::Ldc)
}

/// A primitive type's class, and its method that gives the value back.
fn wrapper(kind: Kind) -> Option<(&'static str, &'static str)> {
    match kind {
        Kind::Bool => Some(("java/lang/Boolean", "booleanValue")),
        Kind::Int => Some(("java/lang/Integer", "intValue")),
        Kind::Long => Some(("java/lang/Long", "longValue")),
        Kind::Double => Some(("java/lang/Double", "doubleValue")),
        Kind::Void | Kind::Char | Kind::Object(_) => None,
    }
}
