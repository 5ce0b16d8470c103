//! Calls of every kind, and function values.

use super::Emitter;
use crate::core::ir::{DynamicOp, Expr, FunctionId, Intrinsic, NativeId, Op, Type};
use crate::core::jvm::classfile::{JvmType, Member};
use crate::core::jvm::{closures, names};

impl<'a> Emitter<'_, 'a> {
    // The arguments of these four are on the stack.

    pub(super) fn call(&mut self, function: FunctionId, result: JvmType<'a>) {
        let name = names::method(self.program, function);
        let parameters = self.catalog.parameters(function, self.program);
        self.code.invoke_static(Member(self.catalog.owner, &name), &parameters, result);
    }

    pub(super) fn call_native(&mut self, native: NativeId, result: JvmType<'a>) {
        let method = Member(self.catalog.support("Native"), "call");
        self.code.int(native.0 as i32);
        self.code.invoke_static(method, &[JvmType::OBJECTS, JvmType::Int], JvmType::Int);
        self.code.upcast(result);
    }

    pub(super) fn call_intrinsic(&mut self, intrinsic: Intrinsic, result: JvmType<'a>) {
        let method = Member(self.owner(intrinsic), intrinsic.name());
        self.call_library(method, intrinsic.parameters(), result);
    }

    pub(super) fn call_dynamic_op(&mut self, operation: DynamicOp, result: JvmType<'a>) {
        let method = Member(self.catalog.support("Dynamic"), operation.name());
        self.call_library(method, operation.parameters(), result);
    }

    fn call_library(&mut self, method: Member, parameters: &[Type], result: JvmType<'a>) {
        let parameters: Vec<JvmType> = parameters.iter().map(|&ty| self.jvm_type(ty)).collect();
        self.code.invoke_static(method, &parameters, result);
    }

    fn owner(&mut self, intrinsic: Intrinsic) -> &'a str {
        use Intrinsic::*;
        self.catalog.support(match intrinsic {
            Abs | Sqrt | Exp | Floor | Ceil | Min | Max | Pow => {
                return "java/lang/StrictMath";
            }
            PrintInt | PrintBool | PrintLine | PutChar | IntToStr | Concat | StrEquals => "Runtime",
            ReadInt | ReadDouble | ReadString | HasArgument | Argument => "Input",
            Log | Sin | Cos | Tan => "Elementary",
            DoubleToStr | NumberToStr => "Doubles",
        })
    }

    pub(super) fn call_value(&mut self, call: &Expr) {
        let Some((callee, arguments)) = call.args.split_first() else { return };
        self.value(callee);
        let (class, (parameters, result)) = match (callee.ty, self.jvm_type(callee.ty)) {
            (Type::Function(signature), JvmType::Object(class)) => {
                (class, self.catalog.call_method(signature, self.program))
            }
            _ if let Op::CallUnboxed(signature) = call.op => {
                (self.receiver(), self.catalog.call_method(signature, self.program))
            }
            _ if call.op == Op::CallPacked => {
                (self.receiver(), (vec![JvmType::OBJECTS], JvmType::OBJECT))
            }
            _ => (self.receiver(), (vec![JvmType::OBJECT; arguments.len()], JvmType::OBJECT)),
        };
        self.operands(arguments);
        self.code.invoke_virtual(Member(class, "call"), &parameters, result);
    }

    pub(super) fn on_closure(&mut self, expr: &Expr, jvm_type: JvmType<'a>) {
        match expr.op {
            Op::Closure(function) => self.code.construct(self.catalog.closure(function)),
            Op::FunctionValue(function) => self
                .code
                .get_static(Member(self.catalog.closure(function), closures::INSTANCE), jvm_type),
            Op::GetCapture(function, field) => {
                self.code.get_field(
                    Member(self.catalog.closure(function), &names::capture(field as usize)),
                    jvm_type,
                );
            }
            Op::SetCapture(function, field) => {
                let jvm_type = self.jvm_type(expr.args[1].ty);
                self.code.put_field(
                    Member(self.catalog.closure(function), &names::capture(field as usize)),
                    jvm_type,
                );
            }
            op => unreachable!("{op:?} is no operation on a closure"),
        }
    }
}
