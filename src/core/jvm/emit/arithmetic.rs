//! Operators and conversions.

use ristretto_classfile::attributes::Instruction as I;

use super::Emitter;
use crate::core::ir::{BinaryOp, Expr, Op, Type};
use crate::core::jvm::catalog::STRING_BUILDER;
use crate::core::jvm::classfile::{JvmType, Member};

impl<'a> Emitter<'_, 'a> {
    pub(super) fn binary(&mut self, op: BinaryOp, jvm_type: JvmType<'a>) {
        let instruction = match (jvm_type, op) {
            (JvmType::Long, _) => return self.checked_binary(op),
            (JvmType::Double, BinaryOp::Add) => I::Dadd,
            (JvmType::Double, BinaryOp::Subtract) => I::Dsub,
            (JvmType::Double, BinaryOp::Multiply) => I::Dmul,
            (JvmType::Double, _) => I::Ddiv,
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
        self.code.emit(instruction, 2, jvm_type);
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
        self.code.invoke_static(method, &[JvmType::Long; 2], JvmType::Long);
    }

    pub(super) fn negate(&mut self, jvm_type: JvmType<'a>) {
        match jvm_type {
            JvmType::Bool => {
                self.code.int(1);
                self.code.emit(I::Ixor, 2, jvm_type);
            }
            JvmType::Double => self.code.emit(I::Dneg, 1, jvm_type),
            _ => self.code.emit(I::Ineg, 1, jvm_type),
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
                JvmType::Char
            }
            _ => {
                self.value(piece);
                self.jvm_type(piece.ty)
            }
        };
        self.code.invoke_virtual(
            Member(STRING_BUILDER, "append"),
            &[parameter],
            JvmType::Object(STRING_BUILDER),
        );
    }

    pub(super) fn convert(&mut self, from: Type, to: Type) {
        let jvm_type = self.jvm_type(to);
        match (from, to) {
            (Type::Int, Type::Double) => self.code.emit(I::I2d, 1, jvm_type),
            (Type::Long, Type::Double) => self.code.emit(I::L2d, 1, jvm_type),
            (Type::Builder, Type::Str) => {
                self.code.invoke_virtual(Member(STRING_BUILDER, "toString"), &[], jvm_type)
            }
            (Type::Dyn, _) => self.code.unbox_value(jvm_type),
            (_, Type::Dyn) => {
                // Whatever put it there, the JVM takes a `Bool` for an `int`.
                let operand = self.jvm_type(from);
                self.code.upcast(operand);
                self.code.box_value();
            }
            _ => self.code.upcast(jvm_type),
        }
    }
}
