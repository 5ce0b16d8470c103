//! The name of a program's main class, from which all its other classes take theirs.

/// Leaves room in a file's name for the support classes' endings.
const MAX_NAME_BYTES: usize = 200;

const JAVA_KEYWORDS: &str = "_ abstract assert boolean break byte case catch char class const \
    continue default do double else enum extends false final finally float for goto if implements \
    import instanceof int interface long native new null package private protected public return \
    short static strictfp super switch synchronized this throw throws transient true try void \
    volatile while";

/// Holds the JVM's own form of the name, as in `demo/Area`.
#[derive(Debug, Clone, PartialEq)]
pub struct MainClass(String);

impl MainClass {
    pub const DEFAULT: &str = "Main";

    /// Takes Java's form of the name, as in `demo.Area`, or says what is wrong with it.
    pub fn new(name: &str) -> Result<Self, String> {
        let is_letter = |c: char| c.is_alphabetic() || c == '_' || c == '$';
        for part in name.split('.') {
            if !part.starts_with(is_letter)
                || !part.chars().all(|c| is_letter(c) || c.is_ascii_digit())
            {
                return Err(
                    "a class name is Java identifiers between dots, such as `demo.Area`".into()
                );
            }
            if JAVA_KEYWORDS.split(' ').any(|keyword| keyword == part) {
                return Err(format!("`{part}` is a keyword of Java, and no part of a class name"));
            }
        }
        if name.starts_with("java.") {
            return Err("the JVM loads no class of a user's into the package `java`".into());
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
