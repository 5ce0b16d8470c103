//! Virtual methods. `Fields` declares each, and every version passes on to a static function.

use ristretto_classfile::MethodAccessFlags;

use crate::core::ir::{FunctionId, MethodId, Program, Receiver};
use crate::core::jvm::catalog::Catalog;
use crate::core::jvm::classfile::{Class, JvmType, Member};
use crate::core::jvm::names;

/// The parameters, without the receiver, and the result.
pub fn signature<'a>(
    method: MethodId,
    program: &Program,
    catalog: &mut Catalog<'a>,
) -> (Vec<JvmType<'a>>, JvmType<'a>) {
    let function = program.objects.methods[method].fallback;
    let parameters = catalog.parameters(function, program).split_off(1);
    (parameters, catalog.jvm_type(program.functions[function].result, program))
}

pub fn add_fallbacks<'a>(class: &mut Class<'a>, program: &Program, catalog: &mut Catalog<'a>) {
    for (id, method) in program.objects.methods.iter() {
        add(class, id, method.fallback, program, catalog);
    }
}

pub fn add_overrides<'a>(
    class: &mut Class<'a>,
    receiver: Receiver,
    program: &Program,
    catalog: &mut Catalog<'a>,
) {
    for (id, method) in program.objects.methods.iter() {
        if let Some(&(_, function)) = method.overrides.iter().find(|it| it.0 == receiver) {
            add(class, id, function, program, catalog);
        }
    }
}

fn add<'a>(
    class: &mut Class<'a>,
    method: MethodId,
    function: FunctionId,
    program: &Program,
    catalog: &mut Catalog<'a>,
) {
    let (parameters, result) = signature(method, program, catalog);
    let with_receiver = catalog.parameters(function, program);
    let name = names::virtual_method(method);
    class.method(MethodAccessFlags::empty(), &name, &parameters, result, |code| {
        let mut slot = 0;
        for &jvm_type in &with_receiver {
            code.load(slot, jvm_type);
            slot += jvm_type.slots();
        }
        let target = names::method(program, function);
        code.invoke_static(Member(catalog.owner, &target), &with_receiver, result);
    });
}
