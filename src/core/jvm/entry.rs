//! The methods by which a program is started. `Runtime.java` does the work of each.
//!
//! ```java
//! public static void main(String[] arguments)  { start(new Main(), "area.c4", 64, arguments); }
//! public static int $run(String... arguments)  { return execute(new Main(), "area.c4", 64, arguments); }
//! final int $entry()                           { return main(); }
//! ```
//!
//! No function of a program has a `$` in its name, or takes an array of strings.

use ristretto_classfile::MethodAccessFlags;

use super::classfile::{Class, JvmType, Member};

const ARGUMENTS: JvmType = JvmType::Object("[Ljava/lang/String;");

/// What the main class has to know to start its program. Classes go by the JVM's names.
pub struct Entry<'m, 'a> {
    pub main_class: &'a str,
    /// The support class `Runtime`, which the main class extends.
    pub runtime: &'a str,
    /// The static method that takes nothing, runs the program and gives its status.
    pub function: Member<'m>,
    /// The source's name, for run-time errors.
    pub file_name: &'m str,
    pub stack_megabytes: u32,
    /// Whether to drop the function's result.
    pub exits_with_zero: bool,
}

impl<'a> Entry<'_, 'a> {
    pub fn add_methods(&self, main_class: &mut Class<'a>) {
        main_class.method(MethodAccessFlags::FINAL, "$entry", &[], JvmType::Int, |code| {
            code.invoke_static(self.function, &[], JvmType::Int);
            if self.exits_with_zero {
                code.pop();
                code.int(0);
            }
        });
        self.add_starter(main_class, MethodAccessFlags::empty(), "main", "start", JvmType::Void);
        self.add_starter(main_class, MethodAccessFlags::VARARGS, "$run", "execute", JvmType::Int);
    }

    /// Adds a public static method that hands the program to `target`, a method of `Runtime`.
    fn add_starter(
        &self,
        main_class: &mut Class<'a>,
        flags: MethodAccessFlags,
        name: &str,
        target: &str,
        result: JvmType<'a>,
    ) {
        let flags = flags | MethodAccessFlags::PUBLIC | MethodAccessFlags::STATIC;
        main_class.method(flags, name, &[ARGUMENTS], result, |code| {
            code.construct(self.main_class);
            code.string(self.file_name);
            code.int(self.stack_megabytes as i32);
            code.load(0, ARGUMENTS);
            let program = JvmType::Object(self.runtime);
            let parameters = [program, JvmType::STRING, JvmType::Int, ARGUMENTS];
            code.invoke_static(Member(self.runtime, target), &parameters, result);
        });
    }
}
