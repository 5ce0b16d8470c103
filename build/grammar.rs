//! A grammar as LALRPOP sees it: macros expanded, and `?`, `*` and `#[inline]` rules written out.

use std::collections::{BTreeSet, HashMap};

/// A token or a rule.
pub type Symbol = usize;
pub type ProductionId = usize;

/// The token after the last one.
pub const END: Symbol = 0;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Production {
    pub rule: Symbol,
    pub symbols: Vec<Symbol>,
}

pub struct Grammar {
    names: Vec<String>,
    pub productions: Vec<Production>,
    /// LALRPOP's own rule around the `pub` rule.
    pub start: Symbol,
    alternatives: Vec<Vec<ProductionId>>,
    nullable: Vec<bool>,
    first: Vec<BTreeSet<Symbol>>,
}

impl Grammar {
    pub fn new(names: Vec<String>, productions: Vec<Production>, start: Symbol) -> Self {
        let mut alternatives = vec![Vec::new(); names.len()];
        for (id, production) in productions.iter().enumerate() {
            alternatives[production.rule].push(id);
        }
        let itself_if_token = |symbol: Symbol| alternatives[symbol].is_empty().then_some(symbol);
        let first = (0..names.len()).map(|s| itself_if_token(s).into_iter().collect()).collect();
        let nullable = vec![false; names.len()];
        let mut grammar = Self { names, productions, start, alternatives, nullable, first };
        while grammar.grow_first_sets() {}
        grammar
    }

    fn grow_first_sets(&mut self) -> bool {
        let mut grew = false;
        for Production { rule, symbols } in &self.productions {
            let (first, nullable) = (self.first(symbols), self.is_nullable(symbols));
            grew |= !first.is_subset(&self.first[*rule]) || (nullable && !self.nullable[*rule]);
            self.first[*rule].extend(first);
            self.nullable[*rule] |= nullable;
        }
        grew
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol]
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        0..self.names.len()
    }

    pub fn is_token(&self, symbol: Symbol) -> bool {
        self.alternatives[symbol].is_empty()
    }

    pub fn alternatives(&self, rule: Symbol) -> impl Iterator<Item = (ProductionId, &[Symbol])> {
        self.alternatives[rule].iter().map(|&id| (id, self.productions[id].symbols.as_slice()))
    }

    pub fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.nullable[symbol])
    }

    /// As much of `symbols` as can supply their first token.
    pub fn front<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.nullable[symbol]);
        solid.map_or(symbols, |index| &symbols[..=index])
    }

    /// The tokens with which `symbols` can begin.
    pub fn first(&self, symbols: &[Symbol]) -> BTreeSet<Symbol> {
        self.front(symbols).iter().flat_map(|&symbol| &self.first[symbol]).copied().collect()
    }

    pub fn can_begin_with(&self, symbols: &[Symbol], token: Symbol) -> bool {
        self.front(symbols).iter().any(|&symbol| self.first[symbol].contains(&token))
    }

    /// The spellings of a quoted token, or of a rule that only chooses among such: `AdditiveOp`.
    pub fn operators(&self, symbol: Symbol) -> Option<Vec<&str>> {
        let spelling = |s: Symbol| self.name(s).strip_prefix('"')?.strip_suffix('"');
        let mut spellings = Vec::new();
        for choice in self.same_text_as(symbol) {
            if self.is_token(choice) {
                spellings.push(spelling(choice)?);
            } else if self.alternatives(choice).any(|(_, symbols)| symbols.len() != 1) {
                return None;
            }
        }
        Some(spellings)
    }

    /// `symbol`, and all that it can be through alternatives of a single symbol, nearest first.
    pub fn same_text_as(&self, symbol: Symbol) -> Vec<Symbol> {
        let mut found = vec![symbol];
        let mut next = 0;
        while let Some(&rule) = found.get(next) {
            next += 1;
            for (_, symbols) in self.alternatives(rule) {
                if let [only] = symbols
                    && !found.contains(only)
                {
                    found.push(*only);
                }
            }
        }
        found
    }

    /// The rule that gives a macro's use a name: `Sum`, given `Sum = Left<SumOp, Product>`.
    pub fn alias(&self, symbol: Symbol) -> Option<Symbol> {
        let renames = |rule: Symbol| {
            let only = matches!(self.alternatives[rule][..], [id] if self.productions[id].symbols == [symbol]);
            only && rule != symbol && rule != self.start
        };
        let wraps = |rule: Symbol| self.name(rule).contains(self.name(symbol));
        let mut aliases = self.symbols().filter(|&rule| renames(rule));
        // Look through a wrapper such as `Node<Left<SumOp, Product>>`.
        aliases.find_map(|rule| if wraps(rule) { self.alias(rule) } else { Some(rule) })
    }

    /// The name by which the grammar's author knows a symbol.
    pub fn familiar_name(&self, symbol: Symbol) -> &str {
        let is_macro = !self.is_token(symbol) && self.name(symbol).ends_with('>');
        self.name(is_macro.then(|| self.alias(symbol)).flatten().unwrap_or(symbol))
    }
}

/// Numbers things in order of first appearance.
pub struct Numbering<T> {
    pub values: Vec<T>,
    numbers: HashMap<T, usize>,
}

impl<T: Clone + Eq + std::hash::Hash> Numbering<T> {
    pub fn starting_with(values: Vec<T>) -> Self {
        Self { numbers: values.iter().cloned().zip(0..).collect(), values }
    }

    pub fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }
}

/// Splits at spaces, except inside a token's quotes or the brackets of `Left<A, B>` and `(A B)+`.
pub fn split_symbols(text: &str) -> Vec<&str> {
    let (mut depth, mut quoted, mut escaped) = (0, false, false);
    let separates = |c: char| {
        match c {
            _ if escaped => escaped = false,
            '\\' => escaped = true,
            '"' => quoted = !quoted,
            '<' | '(' if !quoted => depth += 1,
            '>' | ')' if !quoted && depth > 0 => depth -= 1,
            _ => {}
        }
        c == ' ' && depth == 0 && !quoted
    };
    text.split(separates).filter(|word| !word.is_empty()).collect()
}

/// `Left<A, B>` as `Left` and its arguments. A plain name has none.
pub fn split_macro(name: &str) -> (&str, Vec<&str>) {
    match name.strip_suffix('>').and_then(|name| name.split_once('<')) {
        Some((base, arguments)) => {
            (base, split_symbols(arguments).iter().map(|a| a.trim_end_matches(',')).collect())
        }
        None => (name, Vec::new()),
    }
}
