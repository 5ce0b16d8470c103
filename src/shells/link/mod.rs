//! C functions. The system's C compiler builds generated [`glue`], and whatever `--link` names,
//! into one shared object that serves both engines.

mod compiler;
mod glue;
mod load;

use std::ffi::OsString;
use std::path::Path;

use crate::core::interp::Natives;
use crate::core::ir::Program;
use crate::core::source::{Code, Diagnostic};
use compiler::{Compiler, Rejection};

/// A missing symbol is an error now; the user's functions win over the C library's; and nothing
/// in the result depends on when or where it was built.
const LINKER_FLAGS: &str = "-Wl,-z,defs,-Bsymbolic,--build-id=none,-s";

/// A shared object.
pub struct Library(Vec<u8>);

impl Library {
    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    pub fn load(&self) -> Result<impl Natives + use<>, Diagnostic> {
        load::load(&self.0).map_err(|cause| error(format!("cannot load the C functions: {cause}")))
    }
}

/// `links` are the values of `--link`. `native_class` is the class that calls C, such as
/// `demo/Area$Native`.
pub fn build(
    program: &Program,
    links: &[String],
    native_class: &str,
) -> Result<Library, Vec<Diagnostic>> {
    let io_error = |cause| vec![error(format!("cannot build the C functions: {cause}"))];
    let compiler = Compiler::from_environment();
    let folder = tempfile::tempdir().map_err(io_error)?;
    let (source, library) = (folder.path().join("glue.c"), folder.path().join("glue.so"));
    std::fs::write(&source, glue::source(program, native_class)).map_err(io_error)?;

    let mut arguments: Vec<OsString> = vec!["-shared".into(), LINKER_FLAGS.into(), source.into()];
    let mut errors = Vec::new();
    for (number, link) in links.iter().enumerate() {
        match linker_arguments(link, &compiler, &folder.path().join(format!("{number}.o"))) {
            Ok(more) => arguments.extend(more),
            Err(error) => errors.push(error),
        }
    }
    if !errors.is_empty() {
        errors.dedup_by_key(|error| error.to_string());
        return Err(errors);
    }
    // C libraries before glibc 2.34 keep `dlsym` apart.
    arguments.extend(["-ldl".into(), "-lm".into()]);
    match compiler.run(&arguments, &library).map_err(|error| vec![error])? {
        None => std::fs::read(library).map(Library).map_err(io_error),
        Some(rejection) => Err(explain(&rejection, program)),
    }
}

/// What one `--link` adds to the linker's command. A C file is first compiled to `object`.
fn linker_arguments(
    link: &str,
    compiler: &Compiler,
    object: &Path,
) -> Result<Vec<OsString>, Diagnostic> {
    let is_shared = link.ends_with(".so") || link.contains(".so.");
    if !is_shared && ![".c", ".o", ".a"].iter().any(|ending| link.ends_with(ending)) {
        if link.is_empty() || link.contains(std::path::is_separator) || Path::new(link).is_file() {
            return Err(error(format!("cannot link `{link}`"))
                .help("`--link` takes a `.c`, `.o`, `.a` or `.so` file, or a name such as `m`"));
        }
        return Ok(vec![format!("-l{link}").into()]);
    }
    let absolute = std::fs::File::open(link).and_then(|_| std::path::absolute(link));
    let absolute = absolute.map_err(|cause| match cause.kind() {
        std::io::ErrorKind::NotFound => {
            error(format!("cannot link `{link}`: there is no such file"))
        }
        kind => error(format!("cannot link `{link}`: {kind}")),
    })?;
    if link.ends_with(".c") {
        // The compiler would take `-x.c` for an option, and `@x.c` for a file of options.
        let source = if link.starts_with(['-', '@']) { absolute } else { link.into() };
        if let Some(rejection) = compiler.run(&["-c".into(), source.into()], object)? {
            return Err(rejection.quote(error(format!("the C compiler found errors in `{link}`"))));
        }
        return Ok(vec![object.into()]);
    }
    let mut arguments = vec![absolute.clone().into()];
    if let Some(folder) = absolute.parent().filter(|_| is_shared) {
        // The program is to find it from any working folder.
        arguments.extend(["-Xlinker".into(), "-rpath".into(), "-Xlinker".into(), folder.into()]);
    }
    Ok(arguments)
}

/// Words the linker's complaints in the program's terms.
fn explain(rejection: &Rejection, program: &Program) -> Vec<Diagnostic> {
    let libraries = rejection.missing_libraries().into_iter().map(|name| {
        error(format!("cannot find the C library `{name}`"))
            .help(format!("install `lib{name}.so`, or give `--link` the path of the file"))
    });
    let symbols = rejection.missing_symbols().into_iter().map(|name| {
        let advice = "name the file or library that defines it, as in `--link functions.c`";
        match program.natives.values().find(|native| *native.symbol == *name) {
            Some(native) => error(format!("cannot find the C function `{name}`"))
                .at(native.span, "not in the C library, nor in anything linked")
                .help(advice),
            None => error(format!("the linked C code uses `{name}`, which nothing defines"))
                .help(advice),
        }
    });
    let mut errors: Vec<Diagnostic> = libraries.chain(symbols).collect();
    errors.sort_by_key(|error| error.span().map(|span| span.start));
    if errors.is_empty() {
        errors.push(rejection.quote(error("cannot link the C functions")));
    }
    errors
}

fn error(message: impl AsRef<str>) -> Diagnostic {
    Diagnostic::error(Code::Link, message)
}
