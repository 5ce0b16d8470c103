//! Operators and conversions.

use ristretto_classfile::attributes::Instruction as I;

use super::Emitter;
use crate::core::ir::{BinaryOp, Expr, Op, Type};
use crate::core::jvm::catalog::STRING_BUILDER;
use crate::core::jvm::classfile::{JvmType, Member};

impl<'a> Emitter<'_, 'a> {
    pub(super) fn binary(&mut self, op: BinaryOp, jvm_type: JvmType<'a>) {
        if jvm_type == JvmType::Long {
            return self.checked_binary(op);
        }
        let is_double = jvm_type == JvmType::Double;
        let instruction = match op {
            BinaryOp::Add if is_double => I::Dadd,
            BinaryOp::Subtract if is_double => I::Dsub,
            BinaryOp::Multiply if is_double => I::Dmul,
            BinaryOp::Divide if is_double => I::Ddiv,
            BinaryOp::Add => I::Iadd,
            BinaryOp::Subtract => I::Isub,
            BinaryOp::Multiply => I::Imul,
            BinaryOp::Divide => I::Idiv,
            BinaryOp::Remainder => I::Irem,
            BinaryOp::And => I::Iand,
            BinaryOp::Or => I::Ior,
            BinaryOp::Xor => I::Ixor,
            BinaryOp::ShiftLeft => I::Ishl,
            BinaryOp::ShiftRight => I::Ishr,
        };
        self.code.emit(instruction, 2, jvm_type);
    }

    /// HotSpot turns `Math`'s exact methods into one instruction and a test of the overflow flag.
    fn checked_binary(&mut self, op: BinaryOp) {
        use BinaryOp::{And, Or, Remainder, ShiftLeft, ShiftRight, Xor};
        const MATH: &str = "java/lang/Math";
        let method = match op {
            BinaryOp::Add => Member(MATH, "addExact"),
            BinaryOp::Subtract => Member(MATH, "subtractExact"),
            BinaryOp::Multiply => Member(MATH, "multiplyExact"),
            BinaryOp::Divide => Member(self.catalog.support("Dynamic"), "divideExact"),
            Remainder | And | Or | Xor | ShiftLeft | ShiftRight => {
                unreachable!("the verifier allows no {op:?} of `Long`s")
            }
        };
        self.code.invoke_static(method, &[JvmType::Long; 2], JvmType::Long);
    }

    pub(super) fn negate(&mut self, jvm_type: JvmType<'a>) {
        self.code.emit(if jvm_type == JvmType::Double { I::Dneg } else { I::Ineg }, 1, jvm_type);
    }

    pub(super) fn not(&mut self) {
        self.code.int(1);
        self.code.emit(I::Ixor, 2, JvmType::Bool);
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
            // These change only how the value is thought of.
            (Type::Bool, Type::Int) | (Type::Closure(_), Type::Function(_)) => {
                self.code.upcast(jvm_type)
            }
            _ => unreachable!("nothing converts {from:?} to {to:?}"),
        }
    }
}
