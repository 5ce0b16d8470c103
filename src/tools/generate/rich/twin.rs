//! A piece of a program beside the same piece in Java, and the operators that all three share.

/// How tightly an expression binds. C4 and Mini order their operators as C does.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub enum Level {
    Assignment,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Ordering,
    Shift,
    Sum,
    Product,
    Unary,
    #[default]
    Postfix,
}

/// The program's own text has only the parentheses that it needs, and Java's has them all, so a
/// wrong precedence in jc's grammar shows as a difference.
#[derive(Clone, Default)]
pub struct Code {
    pub own: String,
    pub java: String,
    pub level: Level,
}

impl Code {
    pub fn new(own: impl Into<String>, java: impl Into<String>) -> Self {
        Self { own: own.into(), java: java.into(), level: Level::Postfix }
    }

    pub fn same(text: &str) -> Self {
        Self::new(text, text)
    }

    pub fn int(value: i32) -> Self {
        let level = if value < 0 { Level::Unary } else { Level::Postfix };
        Self::new(value.to_string(), format!("({value})")).at(level)
    }

    /// Puts the parts into both patterns, in order, one at each `@`.
    pub fn fill(own: &str, java: &str, parts: &[Self]) -> Self {
        let fill = |pattern: &str, side: fn(&Self) -> &str| -> String {
            let parts = parts.iter().map(side).chain([""]);
            pattern.split('@').zip(parts).flat_map(|(text, part)| [text, part]).collect()
        };
        Self::new(fill(own, |part| &part.own), fill(java, |part| &part.java))
    }

    pub fn join(parts: &[Self], separator: &str) -> Self {
        let pattern = vec!["@"; parts.len()].join(separator);
        Self::fill(&pattern, &pattern, parts)
    }

    pub fn block(statements: &[Self]) -> Self {
        let Self { own, java, .. } = Self::join(statements, "\n");
        let braced = |text: String| format!("{{\n  {}\n}}", text.replace('\n', "\n  "));
        Self::new(braced(own), braced(java))
    }

    pub fn at(self, level: Level) -> Self {
        Self { level, ..self }
    }

    /// For a place that takes nothing looser than `level`.
    pub fn tight(self, level: Level) -> Self {
        if self.level >= level { self } else { Self::new(format!("({})", self.own), self.java) }
    }

    /// Changes Java's side alone.
    pub fn in_java(self, pattern: &str) -> Self {
        Self { java: pattern.replace('@', &self.java), ..self }
    }

    pub fn binary(self, operator: &str, right: Self) -> Self {
        self.binary_as(operator, &format!("(@ {operator} @)"), right)
    }

    /// An operation that Java writes in another way.
    pub fn binary_as(self, operator: &str, java: &str, right: Self) -> Self {
        let level = match operator {
            "||" => Level::Or,
            "&&" => Level::And,
            "|" => Level::BitOr,
            "^" => Level::BitXor,
            "&" => Level::BitAnd,
            "==" | "!=" => Level::Equality,
            "<" | "<=" | ">" | ">=" => Level::Ordering,
            "<<" | ">>" => Level::Shift,
            "+" | "-" => Level::Sum,
            _ => Level::Product,
        };
        let right = if right.level == level { right.tight(Level::Postfix) } else { right };
        let operands = [self.tight(level), right.tight(level)];
        Self::fill(&format!("@ {operator} @"), java, &operands).at(level)
    }
}

pub const COMPARISONS: [&str; 6] = ["<", "<=", ">", ">=", "==", "!="];
