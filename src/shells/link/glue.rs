//! Writes the C that stands between an engine and a program's C functions.
//!
//! For `extern def frob(int n, int& r) -> bool;` that is `glue.c` and then:
//!
//! ```c
//! void jc$function0(void) __asm__("frob");
//! static int jc$adapter0(void (*address)(void), const int *values, int *const *pointers) {
//!     return ((int (*)(int, int *))address)(values[0], pointers[1]);
//! }
//! struct function jc$functions[] = {
//!     {"frob", jc$function0, jc$adapter0, 0xff},
//!     {0}
//! };
//! ```
//!
//! The `asm` label keeps the compiler from comparing `frob` with a built-in or with a header.

use crate::core::ir::{Native, Program, Type};

/// The function in `glue.c` that the interpreter calls.
pub const ENTRY: &str = "jc$call";

pub fn source(program: &Program, native_class: &str) -> String {
    let mut text = format!("#define JNI_ENTRY Java_{}_invoke\n", mangle(native_class));
    text += include_str!("glue.c");
    let mut rows = String::new();
    for (number, native) in program.natives.values().enumerate() {
        text += &adapter(number, native);
        let (name, mask) = (&native.symbol, if native.result == Type::Bool { "0xff" } else { "0" });
        rows += &format!("    {{\"{name}\", jc$function{number}, jc$adapter{number}, {mask}}},\n");
    }
    text + &format!("struct function jc$functions[] = {{\n{rows}    {{0}}\n}};\n")
}

fn adapter(number: usize, native: &Native) -> String {
    let parameters = native.parameters.iter().enumerate().map(|(position, ty)| match ty {
        Type::Int | Type::Bool => ("int", format!("values[{position}]")),
        _ => ("int *", format!("pointers[{position}]")),
    });
    let (types, arguments): (Vec<_>, Vec<_>) = parameters.unzip();
    let types = if types.is_empty() { "void".into() } else { types.join(", ") };
    let (name, arguments) = (&native.symbol, arguments.join(", "));
    format!(
        "void jc$function{number}(void) __asm__(\"{name}\");
static int jc$adapter{number}(void (*address)(void), const int *values, int *const *pointers) {{
    return ((int (*)({types}))address)({arguments});
}}
"
    )
}

/// A class's name as JNI spells it within the name of a native method.
fn mangle(class: &str) -> String {
    let spell = |unit: u16| match u8::try_from(unit) {
        Ok(b'/') => "_".into(),
        Ok(b'_') => "_1".into(),
        Ok(byte) if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("_0{unit:04x}"),
    };
    class.encode_utf16().map(spell).collect()
}
