//! Spells a type out as the name of a class. No two types have the same name.
//!
//! ```text
//! int**                   ⇒    IntRefRef
//! (int[], int) -> bool    ⇒    IntArrayIntToBool
//! ((int) -> int)[]        ⇒    FnIntToIntEndArray
//! ```

use crate::core::ir::{Program, Type, Types};
use crate::core::jvm::catalog::Catalog;

/// This also bounds the recursion here, and the classes that one type needs.
const MAX_NAME_BYTES: usize = 120;

/// A file's name has at most 255 bytes, and may end in `$Adapter.class`.
const MAX_CLASS_NAME_BYTES: usize = 241;

/// Whether Java has this very type, as it has `int[][]`.
pub fn is_plain(mut ty: Type, types: &Types) -> bool {
    while let Type::Array(_) = ty {
        ty = types.element(ty);
    }
    !matches!(ty, Type::Ref(_) | Type::Function(_))
}

/// Whether it is a function that takes and gives only plain types.
pub fn is_plain_function(ty: Type, types: &Types) -> bool {
    let Type::Function(signature) = ty else { return false };
    let signature = types.signature(signature);
    signature.parameters.iter().chain([&signature.result]).all(|&part| is_plain(part, types))
}

/// The class that Java knows the type by, unless its name would be too long.
pub fn class<'a>(ty: Type, program: &Program, catalog: &Catalog<'a>) -> Option<&'a str> {
    let mut name = String::new();
    spell(ty, &program.types, &mut name)?;
    Some(catalog.companion(&name)).filter(|class| class.len() <= MAX_CLASS_NAME_BYTES)
}

fn spell(ty: Type, types: &Types, name: &mut String) -> Option<()> {
    let Type::Function(signature) = ty else { return spell_operand(ty, types, name) };
    let signature = types.signature(signature);
    for &parameter in &signature.parameters {
        spell_operand(parameter, types, name)?;
    }
    append("To", name)?;
    spell(signature.result, types, name)
}

/// In a parameter or an element, a function's type stands between `Fn` and `End`, as in parentheses.
fn spell_operand(mut ty: Type, types: &Types, name: &mut String) -> Option<()> {
    let mut endings = Vec::new();
    while let Type::Array(_) | Type::Ref(_) = ty {
        endings.push(if matches!(ty, Type::Ref(_)) { "Ref" } else { "Array" });
        ty = types.element(ty);
    }
    match ty {
        Type::Bool => append("Bool", name)?,
        Type::Int => append("Int", name)?,
        Type::Function(_) => {
            append("Fn", name)?;
            spell(ty, types, name)?;
            append("End", name)?;
        }
        // No language has addresses or typed functions of these.
        Type::Void | Type::Long | Type::Double | Type::Str | Type::Dyn => return None,
        Type::Builder | Type::Closure(_) | Type::Array(_) | Type::Ref(_) => return None,
    }
    endings.into_iter().rev().try_for_each(|ending| append(ending, name))
}

fn append(word: &str, name: &mut String) -> Option<()> {
    name.push_str(word);
    (name.len() <= MAX_NAME_BYTES).then_some(())
}
