//! Derives precedence tables from the shape of a grammar's productions.
//!
//! An expression is a rule that can be itself in parentheses. Its *tiers* are the rules on the way
//! down to those parentheses, each of which has the next as a whole alternative. The other
//! alternatives of a tier hold its operators, and associate to the side on which they recurse.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::grammar::{Grammar, Symbol, split_macro};

#[derive(Clone, Copy, PartialEq)]
pub enum Associativity {
    Left,
    Right,
    None,
    Prefix,
    Postfix,
    List,
}

pub struct Table<'a> {
    pub root: &'a str,
    /// Loosest first.
    pub rows: Vec<Row<'a>>,
}

pub struct Row<'a> {
    pub tier: &'a str,
    pub operators: Vec<String>,
    pub associativity: Associativity,
}

/// One table for each kind of expression (a language's types may be one), the longest first.
pub fn tables(grammar: &Grammar) -> Vec<Table<'_>> {
    let mut ladders = Vec::new();
    for production in &grammar.productions {
        if let [open, inner, close] = production.symbols[..]
            && (grammar.name(open), grammar.name(close)) == ("\"(\"", "\")\"")
            && grammar.same_text_as(inner).contains(&production.rule)
        {
            ladders.push(Ladder::new(grammar, inner, production.rule));
        }
    }
    if ladders.is_empty() {
        // Without parentheses, take the way down from the `pub` rule.
        let below = grammar.same_text_as(grammar.start);
        let bottom = below
            .iter()
            .rfind(|&&symbol| !grammar.is_token(symbol) && grammar.operators(symbol).is_none());
        ladders.extend(below.get(1).zip(bottom).map(|(&root, &to)| Ladder::new(grammar, root, to)));
    }
    let mut tables: Vec<_> = ladders.iter().map(Ladder::table).collect();
    tables.sort_by_key(|table| Reverse(table.rows.len()));
    let mut roots = BTreeSet::new();
    tables.retain(|table| !table.rows.is_empty() && roots.insert(table.root));
    tables
}

struct Ladder<'a> {
    grammar: &'a Grammar,
    root: Symbol,
    /// Each tier and its name. The uses of a macro over its last operand share one.
    tiers: Vec<(Symbol, &'a str)>,
}

impl<'a> Ladder<'a> {
    fn new(grammar: &'a Grammar, root: Symbol, bottom: Symbol) -> Self {
        let rules = grammar.same_text_as(root).into_iter().filter(|&rule| !grammar.is_token(rule));
        let mut tiers: Vec<_> = rules.map(|rule| (rule, tier_name(grammar, rule))).collect();
        let leads_down = |rule| grammar.same_text_as(rule).contains(&bottom);
        // `Sum<Assignment>` never reaches the parentheses, but is the same tier as `Sum<Atom>`.
        let branching: Vec<_> = tiers
            .iter()
            .filter(|&&(rule, _)| leads_down(rule) && grammar.alternatives(rule).count() > 1)
            .map(|&(_, name)| name)
            .collect();
        tiers.retain(|(rule, name)| leads_down(*rule) || branching.contains(name));
        Self { grammar, root, tiers }
    }

    fn table(&self) -> Table<'a> {
        let mut rows: Vec<((usize, bool), Row)> = Vec::new();
        for &(tier, name) in &self.tiers {
            for (rule, symbols) in self.forms(tier) {
                let Some((associativity, operators)) = self.classify(name, rule, symbols) else {
                    continue;
                };
                let (name, looseness) = self.place(tier, name, rule, symbols);
                let is_same = |row: &Row| row.tier == name && row.associativity == associativity;
                let index = rows.iter().position(|(_, row)| is_same(row)).unwrap_or_else(|| {
                    rows.push((
                        looseness,
                        Row { tier: name, operators: Vec::new(), associativity },
                    ));
                    rows.len() - 1
                });
                let (loosest, row) = &mut rows[index];
                *loosest = looseness.max(*loosest);
                for operator in operators {
                    if !row.operators.contains(&operator) {
                        row.operators.push(operator);
                    }
                }
            }
        }
        // Of `"WRITE" Expr` and `NAME "=" Expr`, which reach equally far, the keyword reads as looser.
        let is_prefix = |row: &Row| row.associativity == Associativity::Prefix;
        rows.sort_by_key(|(looseness, row)| Reverse((*looseness, looseness.1 && is_prefix(row))));
        let rows = rows.into_iter().map(|(_, row)| row).collect();
        Table { root: self.grammar.familiar_name(self.root), rows }
    }

    /// A form belongs at its tier, unless it is like `"WRITE" Expr` among the atoms: with nothing
    /// to its left to compete for, it binds more loosely than all that its operand can hold.
    fn place(
        &self,
        tier: Symbol,
        name: &'a str,
        rule: Symbol,
        symbols: &[Symbol],
    ) -> (&'a str, (usize, bool)) {
        let own = self.tiers_in(tier).len();
        let reach = symbols.last().map_or(0, |&last| self.tiers_in(last).len());
        if reach > own && !self.is_operand(symbols[0]) {
            (tier_name(self.grammar, rule), (reach, true))
        } else {
            (name, (own, false))
        }
    }

    /// The alternatives that a tier adds to the tiers below, also through rules of their own.
    fn forms(&self, tier: Symbol) -> Vec<(Symbol, &'a [Symbol])> {
        let mut forms = Vec::new();
        let mut rules = vec![tier];
        let mut next = 0;
        while let Some(&rule) = rules.get(next) {
            next += 1;
            for (_, symbols) in self.grammar.alternatives(rule) {
                match *symbols {
                    [only] if !self.is_operand(only) && !rules.contains(&only) => rules.push(only),
                    [] | [_] => {}
                    _ => forms.push((rule, symbols)),
                }
            }
        }
        forms
    }

    /// The names of the tiers that `symbol` can be without parentheses.
    fn tiers_in(&self, symbol: Symbol) -> BTreeSet<&'a str> {
        let rules = self.grammar.same_text_as(symbol);
        self.tiers.iter().filter(|(tier, _)| rules.contains(tier)).map(|&(_, name)| name).collect()
    }

    fn is_operand(&self, symbol: Symbol) -> bool {
        !self.tiers_in(symbol).is_empty()
    }

    fn is_left_recursive(&self, rule: Symbol) -> bool {
        self.grammar.alternatives(rule).any(|(_, symbols)| symbols.first() == Some(&rule))
    }

    /// Also true of an operand that stands outside the tiers, such as `NAME "=" Expr`.
    fn ends_in_operand(&self, symbol: Symbol) -> bool {
        let mut endings = self.forms(symbol).into_iter().filter_map(|(_, symbols)| symbols.last());
        self.is_operand(symbol) || endings.any(|&last| self.is_operand(last))
    }

    fn classify(
        &self,
        tier: &str,
        rule: Symbol,
        symbols: &[Symbol],
    ) -> Option<(Associativity, Vec<String>)> {
        if let Some(separators) = self.list_separators(rule, symbols) {
            return Some((Associativity::List, separators));
        }
        let (first, last) = (*symbols.first()?, *symbols.last()?);
        let is_operator = |symbol| self.grammar.operators(symbol).is_some();
        let recurses = |symbol| self.tiers_in(symbol).contains(tier);
        let associativity = match (is_operator(first), self.ends_in_operand(last)) {
            (true, true) => Associativity::Prefix,
            // `"++" NAME`
            (true, false) if symbols.len() == 2 && self.spellings(&[last]).is_empty() => {
                Associativity::Prefix
            }
            // A bracketed form or a literal, which has no precedence.
            (true, false) => return None,
            // `Type "[" Expr "]"` starts with a phrase of another kind, and is no operator either.
            (false, false) if !self.is_operand(first) && self.is_left_recursive(first) => {
                return None;
            }
            (false, false) => Associativity::Postfix,
            (false, true) if recurses(first) => Associativity::Left,
            (false, true) if recurses(last) => Associativity::Right,
            (false, true) => Associativity::None,
        };
        let operators = self.spellings(symbols);
        (!operators.is_empty()).then_some((associativity, operators))
    }

    /// The `or` of `A ("or" A)+`, of `(A "or")+ A`, or of a list rule with two items or more.
    fn list_separators(&self, rule: Symbol, symbols: &[Symbol]) -> Option<Vec<String>> {
        let grows = |list| self.grammar.alternatives(list).find(|(_, s)| s.first() == Some(&list));
        let list = match *symbols {
            [one, other] if self.is_operand(one) && !self.is_operand(other) => other,
            [one, other] if self.is_operand(other) && !self.is_operand(one) => one,
            [.., last] if self.is_operand(last) && !self.is_operand(rule) => rule,
            _ => return None,
        };
        let (_, longer) = grows(list)?;
        let has_item = longer.iter().any(|&symbol| self.is_operand(symbol));
        (longer.len() == 3 && has_item).then(|| self.spellings(&longer[1..]))
    }

    /// A form's operator tokens run together, as in `?:` and `[]`, once for each choice of them.
    fn spellings(&self, symbols: &[Symbol]) -> Vec<String> {
        let direct = self.joined_operators(symbols);
        match symbols.last() {
            // The tokens are in a rule such as `Arguments`.
            Some(&last) if direct.is_empty() && !self.is_operand(last) => {
                let rules = self.grammar.same_text_as(last).into_iter();
                let alternatives = rules.flat_map(|rule| self.grammar.alternatives(rule));
                alternatives.flat_map(|(_, symbols)| self.joined_operators(symbols)).collect()
            }
            _ => direct,
        }
    }

    fn joined_operators(&self, symbols: &[Symbol]) -> Vec<String> {
        let mut joined = vec![String::new()];
        for choices in symbols.iter().filter_map(|&symbol| self.grammar.operators(symbol)) {
            let longer =
                |start: &String| choices.iter().map(|c| format!("{start}{c}")).collect::<Vec<_>>();
            joined = joined.iter().flat_map(longer).collect();
        }
        joined.retain(|spelling| !spelling.is_empty());
        joined
    }
}

/// A macro that is given its operators, `Left<SumOp, Product>`, goes by the rule that names it.
/// One that is given only an operand, `Sum<Last>`, is itself the named tier.
fn tier_name(grammar: &Grammar, tier: Symbol) -> &str {
    let (base, arguments) = split_macro(grammar.name(tier));
    let named = |name: &&str| grammar.symbols().find(|&symbol| grammar.name(symbol) == *name);
    // An `#[inline]` choice of operators has left no symbol behind.
    let is_operator =
        |argument: &&str| named(argument).is_none_or(|s| grammar.operators(s).is_some());
    let wrapped = grammar.alternatives(tier).count() == 1;
    match grammar.alias(tier) {
        Some(alias) if arguments.iter().any(is_operator) && !wrapped => tier_name(grammar, alias),
        _ => base,
    }
}
