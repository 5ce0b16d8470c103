//! Gives Java callers a form of each function that depends on its declaration alone.
//!
//! A function's own method may not: the class of a function type has a number, and an address is a
//! cell or a `Pointer`, as the whole program decides. So each such type has a second class for Java,
//! whose name spells the type out, and which wraps the program's value without copying it.
//!
//! ```text
//! def apply((int) -> int f, int x) -> int    ⇒    Main.apply(IntToInt f, int x)          an overload
//! def at(int[] a, int i) -> int&             ⇒    IntRef Main$Java.at(int[] a, int i)    in the facade
//! ```
//!
//! An overload cannot differ in its result alone, so the facade is a class of its own. That also
//! keeps its types out of a run: `java` loads every class that a public method of `Main` names.

mod containers;
mod conversions;
mod functions;
mod methods;
mod spelling;

pub use functions::add_interface;
pub use methods::{add_overload, add_to_facade, belongs_in_facade};

use super::OutputFile;
use super::catalog::Catalog;
use crate::core::ir::{Program, Type};

/// The class that holds the second form of a function.
pub const FACADE: &str = "Java";

/// The classes that convert one of [`Catalog::converted`].
pub fn classes(ty: Type, program: &Program, catalog: &mut Catalog) -> Vec<OutputFile> {
    if let Type::Function(signature) = ty {
        return functions::classes(signature, program, catalog);
    }
    vec![containers::class(ty, program, catalog)]
}
