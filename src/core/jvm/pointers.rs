//! The calls of `Pointer.java` that make a pointer, and that take one apart.

use super::catalog::Catalog;
use super::classfile::{Assembler, JvmType, Member};

/// Calls a method that gives a pointer.
pub fn make<'a>(
    code: &mut Assembler<'_, 'a>,
    method: &str,
    parameters: &[JvmType],
    catalog: &mut Catalog<'a>,
) {
    let class = catalog.support("Pointer");
    code.invoke_static(Member(class, method), parameters, JvmType::Object(class));
}

/// Replaces the pointer on the stack with its array, which is of this type.
pub fn array<'a>(code: &mut Assembler<'_, 'a>, array: JvmType<'a>, catalog: &mut Catalog) {
    let class = catalog.support("Pointer");
    code.invoke_static(Member(class, "arrayOf"), &[JvmType::Object(class)], JvmType::OBJECT);
    code.unbox_value(array);
}

pub fn index(code: &mut Assembler, catalog: &mut Catalog) {
    let class = catalog.support("Pointer");
    code.invoke_static(Member(class, "indexOf"), &[JvmType::Object(class)], JvmType::Int);
}

/// Replaces it with both its array and its index.
pub fn halves<'a>(code: &mut Assembler<'_, 'a>, array_type: JvmType<'a>, catalog: &mut Catalog) {
    code.duplicate_under(0);
    array(code, array_type, catalog);
    code.swap();
    index(code, catalog);
}
