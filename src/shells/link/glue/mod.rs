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
    let mut text = String::from("#include \"calls.c\"\n");
    let class = string_literal(&modified_utf8(native_class));
    let file = string_literal(printable(&program.file_name).as_bytes());
    text += &format!("const char jc$class[] = {class};\nconst char jc$file[] = {file};\n");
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

fn string_literal(bytes: &[u8]) -> String {
    let escaped: String = bytes.iter().map(|byte| format!("\\{byte:03o}")).collect();
    format!("\"{escaped}\"")
}

/// JNI's encoding of a name: as UTF-8, but each half of a surrogate pair takes three bytes.
fn modified_utf8(name: &str) -> Vec<u8> {
    let encode = |unit: u16| match char::from_u32(unit.into()) {
        Some(character) => character.to_string().into_bytes(),
        None => vec![0xed, 0x80 | (unit >> 6 & 0x3f) as u8, 0x80 | (unit & 0x3f) as u8],
    };
    name.encode_utf16().flat_map(encode).collect()
}
