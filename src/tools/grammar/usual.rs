//! How tightly the well-known operators usually bind.

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Sequence,
    Assignment,
    Conditional,
    Arrow,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Ordering,
    /// Of an operator that has no usual rank.
    Unknown,
    Shift,
    Sum,
    Product,
    Power,
    Prefix,
    /// `f x`
    Application,
    Postfix,
}

/// By their spellings, and by the names that lexers give them.
const OPERATORS: [(Rank, &str); 14] = [
    (Rank::Sequence, "; , semi semicolon comma"),
    (Rank::Assignment, "= := <- += -= *= /= %= &= |= ^= <<= >>= assign"),
    (Rank::Conditional, "? question"),
    (Rank::Arrow, "-> => ==> implies arrow"),
    (Rank::Or, "|| or oror orelse"),
    (Rank::And, "&& and andand andalso"),
    (Rank::BitOr, "| pipe bar bitor"),
    (Rank::BitXor, "xor bitxor"),
    (Rank::BitAnd, "& amp ampersand bitand"),
    (Rank::Equality, "== != <> === !== ~= eq eqeq ne neq equal equals notequal"),
    (Rank::Ordering, "< > <= >= in is instanceof lt gt le ge leq geq lte gte less greater"),
    (Rank::Shift, "<< >> >>> shl shr"),
    (Rank::Sum, "+ - plus minus add sub"),
    (Rank::Product, "* / % // div mod rem star times mul mult slash divide percent"),
];

impl Rank {
    /// `others` are the other operators of the language, which tell what `^` and `=` mean in it.
    pub fn of_infix(operator: &str, others: &[&str]) -> Self {
        let has_any = |spellings: &[&str]| others.iter().any(|other| spellings.contains(other));
        let operator = operator.to_lowercase();
        match operator.as_str() {
            "^" | "caret" if has_any(&["**", "<<", "|"]) => Self::BitXor,
            "^" | "caret" | "**" | "pow" | "power" => Self::Power,
            "=" if has_any(&["<", "<>"]) && !has_any(&["=="]) => Self::Equality,
            _ => {
                let lists = |words: &str| words.split(' ').any(|word| word == operator);
                OPERATORS.iter().find(|row| lists(row.1)).map_or(Self::Unknown, |row| row.0)
            }
        }
    }

    pub fn associates_to_the_right(self) -> bool {
        matches!(self, Self::Assignment | Self::Conditional | Self::Arrow | Self::Power)
    }
}

/// Whether it is arithmetic, a comparison or logic. Paths have `/` too, and patterns `|`.
pub fn is_arithmetic(operator: &str) -> bool {
    use Rank::{And, Equality, Or, Ordering, Power, Product, Sum};
    let rank = Rank::of_infix(operator, &[]);
    operator != "/" && [Or, And, Equality, Ordering, Sum, Product, Power].contains(&rank)
}
