//! Writes the C that stands between an engine and a program's C functions.
//!
//! For `extern def frob(int n, int& r) -> bool;` that is `calls.c` and then:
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
use crate::core::source::printable;

/// The function in `calls.c` that the interpreter calls.
pub const ENTRY: &str = "jc$call";

/// The files that [`source`] includes, by name.
pub const INCLUDED: [(&str, &str); 6] = [
    ("calls.c", include_str!("calls.c")),
    ("crashes.h", include_str!("crashes.h")),
    ("ending.h", include_str!("ending.h")),
    ("output.h", include_str!("output.h")),
    ("request.h", include_str!("request.h")),
    ("stacks.h", include_str!("stacks.h")),
];

/// Whether this library may call functions such as `putchar_unlocked`, by the names that it imports.
/// Those that the C compiler inlined leave a call of `__overflow` behind.
pub fn may_print_unlocked(library: &[u8]) -> bool {
    let mut names = library.split(|&byte| byte == 0);
    names.any(|name| name.ends_with(b"_unlocked") || name == b"__overflow")
}

/// For the C compiler, if [`may_print_unlocked`].
pub const UNLOCKED_OUTPUT: &str = "-DJC_UNLOCKED_OUTPUT=true";

pub fn source(program: &Program, native_class: &str) -> String {
    let mut text = format!("#define JNI_ENTRY Java_{}_invoke\n", mangle(native_class));
    text += "#include \"calls.c\"\n";
    text +=
        &format!("const char jc$file[] = {};\n", string_literal(&printable(&program.file_name)));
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

fn string_literal(text: &str) -> String {
    let escaped: String = text.bytes().map(|byte| format!("\\{byte:03o}")).collect();
    format!("\"{escaped}\"")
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
