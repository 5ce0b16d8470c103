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

    pub(super) fn on_address(&mut self, expr: &Expr, kind: Kind<'a>) {
        let operand = expr.args[0].ty;
        match expr.op {
            Op::AddressOfCell if !self.catalog.is_pointer(expr.ty) => return,
            Op::Load if !self.catalog.is_pointer(operand) => {
                self.code.int(0);
                return self.load_element(expr.ty);
            }
            _ => {}
        }
        let class = self.catalog.support("Pointer");
        let pointer = Kind::Object(class);
        let (method, parameters, result): (_, &[Kind], _) =
            match (expr.op, self.program.types.element(operand)) {
                (Op::AddressOfCell, _) => ("toCell", &[Kind::OBJECT], kind),
                (Op::AddressOfIndex, Type::Int | Type::Bool) => {
                    ("toElement", &[self.kind(operand), Kind::Int], kind)
                }
                (Op::AddressOfIndex, _) => ("toElement", &[Kind::OBJECTS, Kind::Int], kind),
                (Op::PointerAt, _) => ("at", &[Kind::OBJECT, Kind::Int], kind),
                (Op::PointerArray, _) => ("arrayOf", &[pointer], Kind::OBJECT),
                (Op::PointerIndex, _) => ("indexOf", &[pointer], kind),
                (Op::Offset, _) => ("offset", &[pointer, Kind::Int], kind),
                (Op::Distance, _) => ("distance", &[pointer; 2], kind),
                (_, Type::Int) => ("loadInt", &[pointer], kind),
                (_, Type::Bool) => ("loadBool", &[pointer], kind),
                _ => ("loadObject", &[pointer], Kind::OBJECT),
            };
        self.code.invoke_static(Member(class, method), parameters, result);
        if result != kind {
            self.code.unbox_value(kind);
        }
    }

    /// `SetIndex`, `Store` or `SetField`.
    pub(super) fn store(&mut self, expr: &Expr, wanted: Value) {
        let Some((value, place)) = expr.args.split_last() else { return };
        let through_pointer = expr.op == Op::Store && self.catalog.is_pointer(place[0].ty);
        self.operands(place);
        let below_value = match expr.op {
            Op::SetField(_) => {
                self.receiver();
                1
            }
            Op::Store if through_pointer => 1,
            Op::Store => {
                self.code.int(0);
                2
            }
            _ => 2,
        };
        self.operands(std::slice::from_ref(value));
        if wanted == Value::Keep {
            self.code.duplicate_under(below_value);
        }
        let kind = self.kind(expr.ty);
        if let Op::SetField(field) = expr.op {
            self.set_field(field, kind);
        } else if through_pointer {
            let class = self.catalog.support("Pointer");
            let stored = if let Kind::Object(_) = kind { Kind::OBJECT } else { kind };
            self.code.invoke_static(
                Member(class, "store"),
                &[Kind::Object(class), stored],
                Kind::Void,
            );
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
