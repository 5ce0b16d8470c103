//! Loads the shared object into this process, for the interpreter.

use std::error::Error;
use std::ffi::CStr;
use std::io::ErrorKind;
use std::ptr::null_mut;

use super::{Refusal, error, glue, temporary};
use crate::core::interp::{Argument, NativeFailure, Natives};
use crate::core::ir::NativeId;

/// The type of [`glue::ENTRY`].
type Entry = unsafe extern "C" fn(i32, *const i32, *mut *mut i32, i32, *mut i32, *mut u8) -> i32;

// As in the glue's `ending.h` and `output.h`.
const MESSAGE_BYTES: usize = 512;
const RETURNED: i32 = 0;
const FAILED: i32 = 1;
const READER_LEFT: i32 = 2;

struct Loaded {
    entry: Entry,
    /// `entry` is valid for as long as this is open.
    _library: libloading::Library,
}

pub fn load(bytes: &[u8]) -> Result<impl Natives + use<>, Refusal> {
    let folder = temporary::folder_for_loading()?;
    let path = folder.path().join("functions.so");
    std::fs::write(&path, bytes).map_err(temporary::unusable)?;

    // The glue leaves a crash outside a call to any handler that came before it, and Rust's would
    // let the process die without a word.
    #[cfg(unix)]
    for signal in [libc::SIGSEGV, libc::SIGBUS] {
        // SAFETY: This sets no handler.
        unsafe { libc::signal(signal, libc::SIG_DFL) };
    }
    let refusal = |problem: libloading::Error| {
        // libloading keeps the loader's own words in the error's source.
        let cause = problem.source().unwrap_or(&problem);
        Refusal::Program(vec![error(format!("cannot load the C functions: {cause}"))])
    };
    // SAFETY: Loading runs the initialisers of the glue, and of the C that the user asked to run.
    let library = unsafe { libloading::Library::new(&path) }.map_err(refusal)?;
    // SAFETY: The glue defines the function with this type.
    let entry = *unsafe { library.get::<Entry>(glue::ENTRY) }.map_err(refusal)?;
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
        let mut result = 0;
        let mut message = [0; MESSAGE_BYTES];
        // SAFETY: The glue was made from the declaration that these arguments fit, and the arrays
        // outlive the call. That C keeps to that declaration is the promise that `extern` makes.
        let outcome = unsafe {
            let pointers = pointers.as_mut_ptr();
            (self.entry)(
                number,
                values.as_ptr(),
                pointers,
                count,
                &mut result,
                message.as_mut_ptr(),
            )
        };
        match outcome {
            RETURNED => Ok(result),
            FAILED => {
                let message = CStr::from_bytes_until_nul(&message).unwrap_or_default();
                Err(NativeFailure::Error(message.to_string_lossy().into_owned()))
            }
            READER_LEFT => Err(NativeFailure::LostOutput(ErrorKind::BrokenPipe.into())),
            _ => Err(NativeFailure::LostOutput(ErrorKind::Other.into())),
        }
    }
}
