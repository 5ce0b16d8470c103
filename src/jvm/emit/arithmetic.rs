//! Operators and conversions.

use ristretto_classfile::attributes::Instruction as I;

use super::Emitter;
use crate::ir::{BinaryOp, Expr, Op, Type};
use crate::jvm::catalog::STRING_BUILDER;
use crate::jvm::classfile::{Kind, Member};

impl<'a> Emitter<'_, 'a> {
    pub(super) fn binary(&mut self, op: BinaryOp, kind: Kind<'a>) {
        let instruction = match (kind, op) {
            (Kind::Long, _) => return self.checked_binary(op),
            (Kind::Double, BinaryOp::Add) => I::Dadd,
            (Kind::Double, BinaryOp::Subtract) => I::Dsub,
            (Kind::Double, BinaryOp::Multiply) => I::Dmul,
            (Kind::Double, _) => I::Ddiv,
            (_, BinaryOp::Add) => I::Iadd,
            (_, BinaryOp::Subtract) => I::Isub,
            (_, BinaryOp::Multiply) => I::Imul,
            (_, BinaryOp::Divide) => I::Idiv,
            (_, BinaryOp::Remainder) => I::Irem,
            (_, BinaryOp::And) => I::Iand,
            (_, BinaryOp::Or) => I::Ior,
            (_, BinaryOp::Xor) => I::Ixor,
            (_, BinaryOp::ShiftLeft) => I::Ishl,
            (_, BinaryOp::ShiftRight) => I::Ishr,
        };
        self.code.emit(instruction, 2, kind);
    }

    /// HotSpot turns `Math`'s exact methods into one instruction and a test of the overflow flag.
    fn checked_binary(&mut self, op: BinaryOp) {
        const MATH: &str = "java/lang/Math";
        let method = match op {
            BinaryOp::Add => Member(MATH, "addExact"),
            BinaryOp::Subtract => Member(MATH, "subtractExact"),
            BinaryOp::Multiply => Member(MATH, "multiplyExact"),
            _ => Member(self.catalog.support("Dynamic"), "divideExact"),
        };
        self.code.invoke_static(method, &[Kind::Long; 2], Kind::Long);
    }

    pub(super) fn negate(&mut self, kind: Kind<'a>) {
        match kind {
            Kind::Bool => {
                self.code.int(1);
                self.code.emit(I::Ixor, 2, kind);
            }
            Kind::Double => self.code.emit(I::Dneg, 1, kind),
            _ => self.code.emit(I::Ineg, 1, kind),
        }
    }

    pub(super) fn append(&mut self, builder: &Expr, piece: &Expr) {
        self.value(builder);
        let text = if let Op::Str(text) = piece.op {
            Some(self.program.strings[text].as_bytes())
        } else {
            None
        };
        let parameter = match text {
            Some([]) => return,
            Some(&[ascii]) => {
                self.code.int(ascii.into());
                Kind::Char
            }
            _ => {
                self.value(piece);
                self.kind(piece.ty)
            }
        };
        self.code.invoke_virtual(
            Member(STRING_BUILDER, "append"),
            &[parameter],
            Kind::Object(STRING_BUILDER),
        );
    }

    pub(super) fn convert(&mut self, from: Type, to: Type) {
        let kind = self.kind(to);
        match (from, to) {
            (Type::Int, Type::Double) => self.code.emit(I::I2d, 1, kind),
            (Type::Long, Type::Double) => self.code.emit(I::L2d, 1, kind),
            (Type::Builder, Type::Str) => {
                self.code.invoke_virtual(Member(STRING_BUILDER, "toString"), &[], kind)
            }
            (Type::Dyn, _) => self.code.unbox_value(kind),
            (_, Type::Dyn) => {
                // Whatever put it there, the JVM takes a `Bool` for an `int`.
                let operand = self.kind(from);
                self.code.upcast(operand);
                self.code.box_value();
            }
            _ => self.code.upcast(kind),
        }
    }
}
