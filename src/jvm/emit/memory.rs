//! Arrays, addresses, and the fields of dynamic objects.

use ristretto_classfile::attributes::Instruction;

use super::{Emitter, Value};
use crate::ir::{Expr, FieldId, LayoutId, Op, Type};
use crate::jvm::classfile::{Kind, Member};
use crate::jvm::{names, objects};

impl<'a> Emitter<'_, 'a> {
    pub(super) fn on_array(&mut self, expr: &Expr, kind: Kind<'a>) {
        match expr.op {
            Op::NewArray => self.new_array(expr.ty),
            Op::Length => self.code.emit(Instruction::Arraylength, 1, kind),
            _ => self.load_element(expr.ty),
        }
    }

    pub(super) fn array_of(&mut self, literal: &Expr) {
        let element = self.kind(self.program.types.element(literal.ty));
        self.code.int(literal.args.len() as i32);
        self.new_array(literal.ty);
        for (index, value) in (0..).zip(&literal.args) {
            self.code.duplicate_under(0);
            self.code.int(index);
            self.value(value);
            self.code.store_element(element);
        }
    }

    fn new_array(&mut self, ty: Type) {
        let (element, array) =
            (self.catalog.stored_kind(self.program.types.element(ty), self.program), self.kind(ty));
        self.code.new_array(element, array);
    }

    fn load_element(&mut self, element: Type) {
        let (stored, kind) = (self.catalog.stored_kind(element, self.program), self.kind(element));
        self.code.load_element(stored);
        if stored != kind {
            self.code.unbox_value(kind);
        }
    }

    /// Makes an address, or takes one apart.
    pub(super) fn on_address(&mut self, expr: &Expr, kind: Kind<'a>) {
        if expr.op == Op::AddressOfCell && !self.catalog.is_pointer(expr.ty) {
            return;
        }
        let (operand, class) = (expr.args[0].ty, self.catalog.support("Pointer"));
        let (method, parameters): (_, &[Kind]) =
            match (expr.op, self.program.types.element(operand)) {
                (Op::PointerArray, _) => return self.pointer_array(kind),
                (Op::PointerIndex, _) => return self.pointer_index(),
                (Op::AddressOfCell, _) => ("toCell", &[Kind::OBJECT]),
                (Op::AddressOfIndex, Type::Int | Type::Bool) => {
                    ("toElement", &[self.kind(operand), Kind::Int])
                }
                (Op::AddressOfIndex, _) => ("toElement", &[Kind::OBJECTS, Kind::Int]),
                (Op::PointerAt, _) => ("at", &[Kind::OBJECT, Kind::Int]),
                _ => ("offset", &[kind, Kind::Int]),
            };
        self.code.invoke_static(Member(class, method), parameters, kind);
    }

    fn pointer_array(&mut self, array: Kind<'a>) {
        let class = self.catalog.support("Pointer");
        self.code.invoke_static(Member(class, "arrayOf"), &[Kind::Object(class)], Kind::OBJECT);
        self.code.unbox_value(array);
    }

    fn pointer_index(&mut self) {
        let class = self.catalog.support("Pointer");
        self.code.invoke_static(Member(class, "indexOf"), &[Kind::Object(class)], Kind::Int);
    }

    /// Puts an address on the stack as an array and an index. Gives the library's types for that
    /// array and its elements, unless it is a cell, whose use needs no check.
    fn place(&mut self, address: &Expr) -> Option<(Kind<'a>, Kind<'a>)> {
        let (array, element) = match self.program.types.element(address.ty) {
            Type::Int => (Kind::Object("[I"), Kind::Int),
            Type::Bool => (Kind::Object("[Z"), Kind::Bool),
            _ => (Kind::OBJECTS, Kind::OBJECT),
        };
        if address.op == Op::PointerAt {
            self.operands(&address.args);
            return Some((array, element));
        }
        self.value(address);
        if !self.catalog.is_pointer(address.ty) {
            self.code.int(0);
            return None;
        }
        self.code.duplicate_under(0);
        self.pointer_array(array);
        self.code.swap();
        self.pointer_index();
        Some((array, element))
    }

    pub(super) fn load(&mut self, load: &Expr) {
        let Some((array, element)) = self.place(&load.args[0]) else {
            return self.load_element(load.ty);
        };
        let kind = self.kind(load.ty);
        self.code.set_line(self.line);
        self.code.invoke_static(
            Member(self.catalog.support("Pointer"), "load"),
            &[array, Kind::Int],
            element,
        );
        self.code.rebox_value(kind);
    }

    pub(super) fn distance(&mut self, distance: &Expr) {
        distance.args.iter().for_each(|address| _ = self.place(address));
        self.code.set_line(self.line);
        let parameters = [Kind::OBJECT, Kind::Int, Kind::OBJECT, Kind::Int];
        self.code.invoke_static(
            Member(self.catalog.support("Pointer"), "distance"),
            &parameters,
            Kind::Int,
        );
    }

    /// `SetIndex`, `Store` or `SetField`.
    pub(super) fn store(&mut self, expr: &Expr, wanted: Value) {
        let Some((value, target)) = expr.args.split_last() else { return };
        let mut through_pointer = None;
        match expr.op {
            Op::Store => through_pointer = self.place(&target[0]),
            _ => self.operands(target),
        }
        let is_field = matches!(expr.op, Op::SetField(_));
        if is_field {
            self.receiver();
        }
        self.operands(std::slice::from_ref(value));
        if wanted == Value::Keep {
            self.code.duplicate_under(if is_field { 1 } else { 2 });
        }
        let kind = self.kind(expr.ty);
        if let Op::SetField(field) = expr.op {
            self.set_field(field, kind);
        } else if let Some((array, element)) = through_pointer {
            let method = Member(self.catalog.support("Pointer"), "store");
            self.code.invoke_static(method, &[array, Kind::Int, element], Kind::Void);
        } else {
            self.code.store_element(kind);
        }
    }

    /// Makes the top value something that can be asked for a field, or called. Gives its class.
    pub(super) fn receiver(&mut self) -> &'a str {
        let fields = self.catalog.support("Fields");
        self.code.invoke_static(
            Member(self.catalog.support("Dynamic"), "receiver"),
            &[Kind::OBJECT],
            Kind::Object(fields),
        );
        fields
    }

    pub(super) fn get_field(&mut self, field: FieldId, kind: Kind<'a>) {
        let class = self.receiver();
        if self.catalog.laid_out.contains_key(&field) {
            self.code.invoke_virtual(
                Member(class, &names::slot(self.program, "get", field)),
                &[],
                kind,
            );
        } else {
            objects::get_by_number(&mut self.code, field, kind, self.program, class);
        }
    }

    fn set_field(&mut self, field: FieldId, kind: Kind<'a>) {
        let class = self.catalog.support("Fields");
        if self.catalog.laid_out.contains_key(&field) {
            self.code.invoke_virtual(
                Member(class, &names::slot(self.program, "set", field)),
                &[kind],
                Kind::Void,
            );
        } else {
            self.code.upcast(kind);
            objects::set_by_number(&mut self.code, field, self.program, class);
        }
    }

    pub(super) fn new_object(&mut self, layout: LayoutId, constructor: &Expr) {
        self.code.construct(self.catalog.layout(layout));
        self.code.duplicate_under(0);
        self.value(constructor);
        self.code.put_field(Member(self.catalog.support("Plain"), "constructor"), Kind::OBJECT);
        self.code.upcast(Kind::OBJECT);
    }
}
