//! The JVM's names for a program's functions, variables and fields.
//!
//! A name that jc makes up has a `$`, and no name of a user's does once it is escaped. `Trace.java`
//! reads method names back.

use std::borrow::Cow;
use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::core::ir::{
    FunctionId, LayoutId, MethodId, Program, Role, SignatureId, Type, Types, VariableId,
};
use crate::core::table::Table;

/// Writes each character that the JVM forbids or jc reserves as `\` and two hexadecimal digits.
pub fn escape(name: &str) -> Cow<'_, str> {
    let is_special = |c: char| matches!(c, '.' | ';' | '[' | '/' | '<' | '>' | '$' | '\\');
    if !name.bytes().any(|byte| is_special(byte.into())) {
        return name.into();
    }
    let mut escaped = String::new();
    for character in name.chars() {
        match is_special(character) {
            true => _ = write!(escaped, "\\{:02x}", character as u32),
            false => escaped.push(character),
        }
    }
    escaped.into()
}

pub fn method(program: &Program, id: FunctionId) -> Cow<'_, str> {
    let name = escape(&program.functions[id].name);
    // Two top-level functions of a dynamic language may have one name.
    if let (Some(_), Some(number)) = (program.agreement(), program.number_in_whole(id)) {
        return format!("{name}${number}").into();
    }
    let batch = || batch_prefix(program);
    match program.functions[id].role {
        Role::Exported | Role::Imported => name,
        Role::Part => format!("{name}${}{}$part", batch(), id.0).into(),
        Role::Private | Role::Script | Role::Hidden | Role::Primitive => {
            format!("{name}${}{}", batch(), id.0).into()
        }
    }
}

/// Keeps the numbers of one batch apart from those of the others.
fn batch_prefix(program: &Program) -> String {
    program.batch.as_ref().map(|batch| format!("{}_", batch.number)).unwrap_or_default()
}

/// The class of a function's values. All batches agree on that of a top-level function.
pub fn closure_class(program: &Program, id: FunctionId) -> String {
    match program.number_in_whole(id) {
        Some(number) => format!("Value{number}"),
        None => format!("Closure{}{}", batch_prefix(program), id.0),
    }
}

/// The classes of a batch's function types. Each batch numbers the types in its own way, so they go
/// by a fingerprint of their structure.
pub fn function_types_of_batch(types: &Types) -> Table<SignatureId, String> {
    let mut known = FxHashMap::default();
    let mut names = Table::default();
    for id in types.signature_ids() {
        names.push(format!("Function_{:016x}", fingerprint(Type::Function(id), types, &mut known)));
    }
    names
}

fn fingerprint(ty: Type, types: &Types, known: &mut FxHashMap<Type, u64>) -> u64 {
    if let Some(&print) = known.get(&ty) {
        return print;
    }
    let (letter, parts) = match ty {
        Type::Void => (b'V', Vec::new()),
        Type::Bool => (b'Z', Vec::new()),
        Type::Int => (b'I', Vec::new()),
        Type::Long => (b'J', Vec::new()),
        Type::Double => (b'D', Vec::new()),
        Type::Str | Type::Dyn | Type::Closure(_) | Type::Builder => (b'L', Vec::new()),
        Type::Array(_) => (b'[', vec![types.element(ty)]),
        Type::Ref(_) => (b'&', vec![types.element(ty)]),
        Type::Function(id) => {
            let signature = types.signature(id);
            (b'(', [&signature.parameters[..], &[signature.result]].concat())
        }
    };
    // The hash function is FNV-1a, which is the same on every machine.
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let mut print = mix(0xcbf2_9ce4_8422_2325, letter);
    for part in parts {
        print = fingerprint(part, types, known).to_be_bytes().into_iter().fold(print, mix);
    }
    known.insert(ty, print);
    print
}

/// The static field of a global variable.
pub fn global(program: &Program, id: VariableId) -> String {
    format!("{}${}", escape(&program.variables[id].name), program.global_number(id))
}

pub fn slot(program: &Program, layout: LayoutId, position: u32) -> String {
    let slot = &program.objects.layouts[layout].slots[position as usize];
    format!("{}${position}", escape(&slot.name))
}

pub fn virtual_method(method: MethodId) -> String {
    format!("method${}", method.0)
}

pub fn capture(position: usize) -> String {
    format!("captured${position}")
}
