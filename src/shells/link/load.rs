//! Loads the shared object into this process, for the interpreter.

use std::error::Error;
use std::io::Write;
use std::ptr::null_mut;

use super::glue;
use crate::core::interp::{Argument, NativeFailure, Natives};
use crate::core::ir::NativeId;

/// The type of [`glue::ENTRY`].
type Entry = unsafe extern "C" fn(i32, *const i32, *mut *mut i32, i32) -> i32;

pub struct Loaded {
    entry: Entry,
    /// `entry` is valid for as long as this is open.
    _library: libloading::Library,
}

pub fn load(bytes: &[u8]) -> Result<Loaded, String> {
    // libloading keeps the loader's own words in the error's source.
    let cause = |error: libloading::Error| error.source().unwrap_or(&error).to_string();
    let mut file = tempfile::NamedTempFile::new().map_err(|error| error.to_string())?;
    file.write_all(bytes).map_err(|error| error.to_string())?;
    // SAFETY: Loading runs the initialisers of the glue, and of the C that the user asked to run.
    let library = unsafe { libloading::Library::new(file.path()) }.map_err(cause)?;
    // SAFETY: glue.c defines the function with this type.
    let entry = *unsafe { library.get::<Entry>(glue::ENTRY) }.map_err(cause)?;
    Ok(Loaded { entry, _library: library })
}

impl Natives for Loaded {
    fn call(
        &self,
        function: NativeId,
        arguments: &[Argument],
        arrays: &mut [Vec<i32>],
    ) -> Result<i32, NativeFailure> {
        let starts: Vec<*mut i32> = arrays.iter_mut().map(Vec::as_mut_ptr).collect();
        let split = arguments.iter().map(|&argument| match argument {
            Argument::Plain(value) => (value, null_mut()),
            Argument::Pointer { array, index } => (index, starts[array]),
        });
        let (values, mut pointers): (Vec<i32>, Vec<*mut i32>) = split.unzip();
        let (number, count) = (function.0 as i32, values.len() as i32);
        // SAFETY: The glue was made from the declaration that these arguments fit, and the arrays
        // outlive the call. That C keeps to that declaration is the promise that `extern` makes.
        Ok(unsafe { (self.entry)(number, values.as_ptr(), pointers.as_mut_ptr(), count) })
    }
}
