//! Calls of every kind.

use super::Emitter;
use crate::core::ir::{Expr, FunctionId, Intrinsic, MethodId, NativeId, Op, Type};
use crate::core::jvm::classfile::{JvmType, Member};
use crate::core::jvm::names;
use crate::core::table::Id;

impl<'a> Emitter<'_, 'a> {
    // The arguments of these four are on the stack.

    pub(super) fn call(&mut self, function: FunctionId, result: JvmType<'a>) {
        self.summary.callees.push(function.index());
        let name = names::method(self.program, function);
        let parameters = self.catalog.parameters(function, self.program);
        self.code.invoke_static(Member(self.catalog.owner, &name), &parameters, result);
    }

    pub(super) fn call_method(&mut self, method: MethodId) {
        let targets = self.program.objects.methods[method].functions();
        self.summary.callees.extend(targets.map(Id::index));
        self.dynamic().call_method(method);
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
        self.summary.calls_values = true;
        let Some((callee, arguments)) = call.args.split_first() else { return };
        self.value(callee);
        let (class, (parameters, result)) = match (callee.ty, self.jvm_type(callee.ty)) {
            (Type::Function(signature), JvmType::Object(class)) => {
                (class, self.catalog.call_method(signature, self.program))
            }
            _ if call.op == Op::CallPacked => {
                (self.dynamic().cast_to_callee(), (vec![JvmType::OBJECTS], JvmType::OBJECT))
            }
            _ => (
                self.dynamic().cast_to_callee(),
                (vec![JvmType::OBJECT; arguments.len()], JvmType::OBJECT),
            ),
        };
        self.operands(arguments);
        self.code.invoke_virtual(Member(class, "call"), &parameters, result);
    }
}
