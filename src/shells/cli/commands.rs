//! What each command does.

use std::path::Path;

use clap::CommandFactory;

use super::arguments::{Command, Compile, Execution, Input, Jc, TreeFormat, Tuning};
use super::report::Stop;
use super::{Session, java, output};
use crate::core::ir::Program;
use crate::core::jvm::{self, MainClass, OutputFile};
use crate::core::lang::suggestion;
use crate::core::pipeline::{Compiled, Pipeline};
use crate::core::source::{Code, Diagnostic, Source};
use crate::shells::interpreter::Interpreter;
use crate::shells::link;
use crate::shells::workers::on_all_cores;
use crate::tools::stages;

impl Session {
    /// Gives the exit status.
    pub(super) fn dispatch(
        &self,
        command: Option<Command>,
        compile: &Compile,
    ) -> Result<i32, Stop> {
        match command {
            None if !compile.surplus.is_empty() => return Err(self.refuse_surplus(&compile.input)),
            None => self.compile(compile)?,
            Some(_) if *compile != Compile::default() => {
                let error = Diagnostic::error(Code::Usage, "the command must come first")
                    .help("write it as in `jc run prog.c4`; `-d`, `--jar` and `--main-class` go with no command");
                return Err(self.reporter.error("", &error));
            }
            Some(Command::Run { run, tuning }) => return self.run(&run, &tuning),
            Some(Command::Interpret { run, lines }) if lines.apart => {
                return self.interpret_lines(&run);
            }
            Some(Command::Interpret { run, .. }) => return self.interpret(&run),
            Some(Command::Check(check)) => self.check(check)?,
            Some(Command::Fmt(format)) => self.format(format)?,
            Some(Command::Test(test)) => return self.test(&test),
            Some(Command::Lsp { .. }) => {
                let status = crate::shells::lsp::serve(self.language, self.settings);
                return status.map_err(|error| {
                    self.reporter.io_error("start", Path::new("the server"), &error)
                });
            }
            Some(Command::Generate(generate)) => self.generate(&generate)?,
            Some(Command::Compare(compare)) => return self.compare(&compare),
            Some(Command::Tokens(input)) => self.tokens(&input)?,
            Some(Command::Index { input, at }) => self.index(&input, at)?,
            Some(Command::Parse { input, format, trace: true, .. }) => {
                self.trace(&input, format)?
            }
            Some(Command::Parse { input, format, lines, .. }) if lines.apart => {
                return self.parse_lines(&input, format);
            }
            Some(Command::Parse { input, format, .. }) => self.parse(&input, format)?,
            Some(Command::Ir { list_passes: true, tuning, .. }) => {
                self.reporter.print(stages::list(tuning.settings()))?
            }
            Some(Command::Ir { input, after, tuning, .. }) => {
                let (_, program) = self.lower(&input)?;
                self.reporter.print(stages::show(program, after.as_deref(), tuning.settings()))?
            }
            Some(Command::Disasm { input, tuning }) => self.disassemble(&input, &tuning)?,
            Some(Command::Grammar(arguments)) => self.grammar(&arguments)?,
            Some(Command::Completions { shell }) => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Jc::command(), "jc", &mut script);
                self.reporter.print(script)?;
            }
        }
        Ok(0)
    }

    /// The first of several words is a misspelt command, or the first of several programs.
    fn refuse_surplus(&self, input: &Input) -> Stop {
        let (first, jc) =
            (input.file.clone().unwrap_or_default().display().to_string(), Jc::command());
        let error = if first.contains('.') {
            Diagnostic::error(Code::Usage, "jc compiles one program at a time")
                .help("`jc check` takes many, and `--link` takes C files")
        } else {
            let hint = suggestion(&first, jc.get_subcommands().map(clap::Command::get_name));
            Diagnostic::error(Code::Usage, format!("there is no command `{first}`")).help(
                hint.as_deref().unwrap_or("`jc FILE` compiles, and `jc --help` lists the commands"),
            )
        };
        self.reporter.error("", &error)
    }

    fn compile(&self, compile: &Compile) -> Result<(), Stop> {
        let main_class = compile.main_class.clone().unwrap_or_default();
        let settings = compile.exit.added_to(compile.tuning.settings());
        let files = self.build(&compile.input, &main_class, &compile.linking.links, settings)?;
        let written = match &compile.jar {
            Some(path) => output::write_jar(path, &jvm::jar(&files, &main_class)),
            None => {
                output::write_folder(compile.folder.as_deref().unwrap_or(Path::new("")), &files)
            }
        };
        written.map_err(|(path, error)| self.reporter.io_error("write", &path, &error))
    }

    fn run(&self, run: &Execution, tuning: &Tuning) -> Result<i32, Stop> {
        let main_class = MainClass::default();
        let settings = run.exit.added_to(tuning.settings());
        let files = self.build(&run.input, &main_class, &run.linking.links, settings)?;
        let jar = self.runnable_jar(&files)?;
        java::run(&jar, &run.arguments).map_err(|error| self.reporter.error("", &error))
    }

    /// jc runs a jar, because its manifest can allow C functions in a way that every JDK accepts.
    pub(super) fn runnable_jar(&self, files: &[OutputFile]) -> Result<Vec<u8>, Stop> {
        if files.iter().any(|file| file.path.ends_with(".so")) {
            link::check_temporary_folder()
                .map_err(|refusal| self.refuse_link(&Source::new("", ""), refusal))?;
        }
        Ok(jvm::jar(files, &MainClass::default()))
    }

    pub(super) fn interpret(&self, run: &Execution) -> Result<i32, Stop> {
        let (source, program) = self.lower(&run.input)?;
        let natives = self.load(&source, &program, &run.linking.links)?;
        Ok(Interpreter::new(&run.arguments, run.exit.zero).run(&program, natives.as_deref()))
    }

    pub(super) fn parse(&self, input: &Input, format: TreeFormat) -> Result<(), Stop> {
        let (source, language) = self.read(input)?;
        let printed = language.print(&source, self.settings, format.into());
        self.reporter.print(self.outcome(&source, language, printed)?)
    }

    pub(super) fn lower(&self, input: &Input) -> Result<(Source, Program), Stop> {
        let (source, language) = self.read(input)?;
        let program = self.outcome(&source, language, language.lower(&source, self.settings))?;
        Ok((source, program))
    }

    /// All the files of a compiled program, the main class last.
    fn build(
        &self,
        input: &Input,
        main_class: &MainClass,
        links: &[String],
        settings: jvm::Settings,
    ) -> Result<Vec<OutputFile>, Stop> {
        let (source, compiled) = self.translate(input, main_class, settings)?;
        self.with_c_functions(&source, compiled, links, main_class)
    }

    pub(super) fn with_c_functions(
        &self,
        source: &Source,
        Compiled { mut files, whole }: Compiled,
        links: &[String],
        main_class: &MainClass,
    ) -> Result<Vec<OutputFile>, Stop> {
        // jc is about to exit, and freeing a large program would take a tenth of its time.
        if let Some(program) = &*std::mem::ManuallyDrop::new(whole)
            && let Some(library) = self.link(source, program, links, main_class)?
        {
            let path = main_class.native_class() + ".so";
            files.insert(0, OutputFile { path, bytes: library });
        }
        Ok(files)
    }

    /// Reads a program, and makes its class files.
    pub(super) fn translate(
        &self,
        input: &Input,
        main_class: &MainClass,
        settings: jvm::Settings,
    ) -> Result<(Source, Compiled), Stop> {
        let (source, language) = self.read(input)?;
        let pipeline =
            Pipeline { source: &source, language, settings: self.settings, workers: on_all_cores };
        let outcome = pipeline.compile(main_class, settings);
        let compiled = self.outcome(&source, language, outcome)?;
        Ok((source, compiled))
    }
}
