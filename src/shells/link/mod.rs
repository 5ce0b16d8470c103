//! C functions. The system's C compiler builds generated [`glue`], and whatever `--link` names,
//! into one shared object that serves both engines.

mod compiler;
mod glue;
mod inputs;
mod load;
mod shared;
mod temporary;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

pub use load::load;

use crate::core::ir::Program;
use crate::core::source::{Code, Diagnostic};
use compiler::{Compiler, Verdict};
use inputs::Input;

/// A missing symbol is an error now; the user's functions win over the C library's; nothing in the
/// result depends on when or where it was built; and its signal handlers are never unloaded.
const LINKER_FLAGS: &str = "-Wl,-z,defs,-Bsymbolic,--build-id=none,-s,-z,nodelete";

/// C libraries before glibc 2.34 keep `dlsym` and threads apart.
const SYSTEM_LIBRARIES: [&str; 3] = ["-ldl", "-lpthread", "-lm"];

/// Why there is no library.
pub enum Refusal {
    /// Errors in the program or in what it links.
    Program(Vec<Diagnostic>),
    /// The same program would work on another machine.
    Machine(Diagnostic),
}

/// Gives a shared object, and adds to the `warnings` whether or not it can. `links` are the values of
/// `--link`. `native_class` is the class that calls C, such as `demo/Area$Native`.
pub fn build(
    program: &Program,
    links: &[String],
    native_class: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<u8>, Refusal> {
    let folder = temporary::folder()?;
    let mut build = Build {
        compiler: Compiler::from_environment(),
        folder: folder.path(),
        arguments: Vec::new(),
        may_print_unlocked: false,
        warnings,
    };
    for (name, text) in glue::INCLUDED {
        build.write(name, text)?;
    }
    build.write("glue.c", &glue::source(program, native_class))?;
    // This comes first, because it shows whether the compiler works at all.
    build.compile_glue(&[])?;

    let mut errors = Vec::new();
    for (number, link) in links.iter().enumerate() {
        match build.add(link, number) {
            Ok(()) => {}
            Err(Refusal::Program(more)) => errors.extend(more),
            Err(trouble @ Refusal::Machine(_)) => return Err(trouble),
        }
    }
    if !errors.is_empty() {
        errors.dedup_by_key(|error| error.to_string());
        return Err(Refusal::Program(errors));
    }

    let (mut library, verdict) = build.link(program)?;
    build.warn_of(&verdict, "the linker warns about the C functions");
    if build.may_print_unlocked || glue::may_print_unlocked(&library) {
        build.compile_glue(&[glue::UNLOCKED_OUTPUT])?;
        (library, _) = build.link(program)?;
    }
    Ok(library)
}

struct Build<'a> {
    compiler: Compiler,
    /// A temporary one.
    folder: &'a Path,
    /// What the values of `--link` have added to the linker's command.
    arguments: Vec<OsString>,
    /// Whether one of the user's shared libraries may.
    may_print_unlocked: bool,
    warnings: &'a mut Vec<Diagnostic>,
}

impl Build<'_> {
    fn write(&self, name: &str, text: &str) -> Result<PathBuf, Refusal> {
        let path = self.folder.join(name);
        std::fs::write(&path, text).map_err(temporary::unusable)?;
        Ok(path)
    }

    /// Runs the compiler on C of our own, so that a failure is no fault of the user's program.
    fn make_own(&self, arguments: &[OsString], name: &str) -> Result<PathBuf, Refusal> {
        let output = self.folder.join(name);
        let verdict = self.compiler.run(arguments, &output)?;
        if !verdict.succeeded || !output.exists() {
            return Err(self.compiler.does_not_work(&verdict));
        }
        Ok(output)
    }

    /// Optimising the glue would take longer than it could save.
    fn compile_glue(&self, options: &[&str]) -> Result<PathBuf, Refusal> {
        let mut arguments: Vec<OsString> = vec!["-c".into(), "-O0".into(), "-w".into()];
        arguments.extend(options.iter().map(OsString::from));
        arguments.push(self.folder.join("glue.c").into());
        self.make_own(&arguments, "glue.o")
    }

    /// Takes in one `--link`.
    fn add(&mut self, link: &str, number: usize) -> Result<(), Refusal> {
        match inputs::classify(link).map_err(|error| Refusal::Program(vec![error]))? {
            Input::Source(source) => {
                let object = self.folder.join(format!("{number}.o"));
                let verdict = self.compiler.run(&["-c".into(), source.into()], &object)?;
                if !verdict.succeeded {
                    let problem = error(format!("the C compiler found errors in `{link}`"));
                    return Err(Refusal::Program(vec![verdict.quote(problem)]));
                }
                self.warn_of(&verdict, &format!("the C compiler warns about `{link}`"));
                self.arguments.push(object.into());
            }
            Input::Object(path) => self.arguments.push(path.into()),
            Input::Shared(path) => {
                self.make_loadable(&path, number)?;
                self.arguments.push(path.into());
            }
            Input::Name => {
                if let Some(path) = shared::find(link, self.compiler.library_folders()) {
                    self.make_loadable(&path, number)?;
                }
                self.arguments.push(format!("-l{link}").into());
            }
        }
        Ok(())
    }

    fn link(&self, program: &Program) -> Result<(Vec<u8>, Verdict), Refusal> {
        let mut arguments: Vec<OsString> = vec!["-shared".into(), LINKER_FLAGS.into()];
        arguments.push(self.folder.join("glue.o").into());
        arguments.extend_from_slice(&self.arguments);
        arguments.extend(SYSTEM_LIBRARIES.map(OsString::from));
        let library = self.folder.join("glue.so");
        let verdict = self.compiler.run(&arguments, &library)?;
        if !verdict.succeeded {
            // If even an empty library cannot be made, the linker or the disk is at fault.
            self.make_empty_library(&[], "empty.so")?;
            return Err(Refusal::Program(explain(&verdict, program)));
        }
        Ok((std::fs::read(library).map_err(temporary::unusable)?, verdict))
    }

    fn make_empty_library(&self, options: &[OsString], name: &str) -> Result<PathBuf, Refusal> {
        let mut arguments: Vec<OsString> = vec!["-shared".into(), "-w".into(), LINKER_FLAGS.into()];
        arguments.extend_from_slice(options);
        arguments.push(self.write("empty.c", "")?.into());
        self.make_own(&arguments, name)
    }

    fn warn_of(&mut self, verdict: &Verdict, message: &str) {
        if verdict.has_complaints() {
            self.warnings.push(verdict.quote(Diagnostic::warning(Code::Link, message)));
        }
    }
}

/// Refuses a temporary folder that the JVM could not load the shared object from.
pub fn check_temporary_folder() -> Result<(), Refusal> {
    temporary::folder_for_loading().map(drop)
}

/// Words the linker's complaints in the program's terms.
fn explain(verdict: &Verdict, program: &Program) -> Vec<Diagnostic> {
    let libraries = verdict.missing_libraries().into_iter().map(|name| {
        error(format!("cannot find the C library `{name}`"))
            .help(format!("install `lib{name}.so`, or give `--link` the path of the file"))
    });
    let symbols = verdict.missing_symbols().into_iter().map(|name| {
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
        errors.push(verdict.quote(error("cannot link the C functions")));
    }
    errors
}

fn error(message: impl AsRef<str>) -> Diagnostic {
    Diagnostic::error(Code::Link, message)
}
