//! The name of a program's main class, from which all its other classes take theirs.

/// Leaves room in a file's name for the support classes' endings.
const MAX_NAME_BYTES: usize = 200;

/// The packages of the JDK's modules, one a line, from `scripts/list-jdk-packages`. The JVM looks for
/// a class of such a package in its module alone.
const JDK_PACKAGES: &str = include_str!("jdk_packages.txt");

/// The class file format forbids three of these, and the class loader takes `:` for part of a URL.
/// No file's name on Windows can hold the others.
const FORBIDDEN: &str = if cfg!(windows) { r#"/;[:\*?"<>|"# } else { "/;[:" };

/// Holds the JVM's own form of the name, as in `demo/Area`.
#[derive(Debug, Clone, PartialEq)]
pub struct MainClass(String);

impl MainClass {
    pub const DEFAULT: &str = "Main";

    /// Takes Java's form of the name, as in `demo.Area`, or says what is wrong with it.
    pub fn new(name: &str) -> Result<Self, String> {
        if name.split('.').any(str::is_empty) {
            return Err("a class name is words between dots, such as `demo.Area`".into());
        }
        if let Some(bad) = name.chars().find(|&c| c.is_control() || FORBIDDEN.contains(c)) {
            return Err(format!("a class name cannot hold `{}`", bad.escape_debug()));
        }
        if name.starts_with(['-', '@']) {
            return Err(format!(
                "`java` takes a name that starts with `{}` for options",
                &name[..1]
            ));
        }
        if name.starts_with(' ') || name.ends_with(' ') {
            return Err("a class name cannot start or end with a space".into());
        }
        if let Some((package, _)) = name.rsplit_once('.')
            && (name.starts_with("java.") || JDK_PACKAGES.lines().any(|owned| owned == package))
        {
            return Err(format!("the JVM loads no class of a user's into the package `{package}`"));
        }
        if name.len() > MAX_NAME_BYTES {
            return Err(format!("a class name has at most {MAX_NAME_BYTES} bytes"));
        }
        Ok(Self(name.replace('.', "/")))
    }

    pub(super) fn internal_name(&self) -> &str {
        &self.0
    }

    pub(super) fn java_name(&self) -> String {
        self.0.replace('/', ".")
    }

    /// Every other class bears the main class's name, so two programs can share a folder.
    pub(super) fn companion(&self, name: &str) -> String {
        format!("{}${name}", self.0)
    }

    /// The class that calls C.
    pub fn native_class(&self) -> String {
        self.companion("Native")
    }
}

impl Default for MainClass {
    fn default() -> Self {
        Self(Self::DEFAULT.to_owned())
    }
}
