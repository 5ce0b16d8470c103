//! Words the report on the grammars that LALRPOP refused.

use std::collections::BTreeSet;
use std::path::Path;

use super::alternatives::Alternatives;
use super::conflicts::{Cause, Conflict, Group};
use super::example::{self, Piece};
use super::grammar::{END, Grammar, ProductionId, Symbol, split_macro};

/// With the closing lines and cargo's own, a failed build stays under 100 lines.
const MAX_LINES: usize = 72;
const MAX_PLACES: usize = 6;
const MAX_EXCERPT_LINES: usize = 12;

/// What is wrong with one grammar.
pub struct Failure {
    file: String,
    errors: Vec<Error>,
    lalrpop_log: String,
}

struct Error {
    short: String,
    full: String,
}

impl Failure {
    pub fn conflicts(
        file: &str,
        source: &str,
        grammar: &Grammar,
        groups: &[Group],
        log: String,
    ) -> Self {
        if groups.is_empty() {
            return Self::invalid(file, log);
        }
        let writer = Writer { file, grammar, alternatives: Alternatives::of(source) };
        let errors = groups.iter().map(|group| Error {
            short: writer.group(group, MAX_PLACES),
            full: writer.group(group, usize::MAX) + &writer.each_conflict(group),
        });
        Self { file: file.to_owned(), errors: errors.collect(), lalrpop_log: log }
    }

    /// Passes on LALRPOP's own message, in the layout of ours.
    pub fn invalid(file: &str, log: String) -> Self {
        let mut lines = log.lines().filter(|line| !line.trim().is_empty());
        let first = lines.next().unwrap_or("LALRPOP stopped without a message");
        // `FILE:LINE:COLUMN: LINE:COLUMN error: MESSAGE`
        let (place, message) = match first.split_once(" error: ") {
            Some((span, message)) => {
                (span.rsplit_once(": ").map_or(span, |(from, _)| from), message)
            }
            None => (file, first.trim_start_matches("Error: ").trim_start_matches("error: ")),
        };
        let excerpt: String = lines.take(MAX_EXCERPT_LINES).map(|l| format!("    {l}\n")).collect();
        let text = format!("error: {message}\n  --> {place}\n{excerpt}");
        let errors = vec![Error { short: text.clone(), full: text }];
        Self { file: file.to_owned(), errors, lalrpop_log: log }
    }
}

/// As many errors as fit, with each grammar's first before any grammar's second.
pub fn short(failures: &[Failure], full_report: &Path) -> String {
    let mut errors = Vec::new();
    for (file, failure) in failures.iter().enumerate() {
        errors.extend(failure.errors.iter().enumerate().map(|(rank, e)| (rank, file, &e.short)));
    }
    let total = errors.len();
    errors.sort();
    let mut lines = 0;
    errors.retain(|(.., text)| {
        lines += text.lines().count() + 1;
        lines <= MAX_LINES
    });
    errors.sort_by_key(|&(rank, file, _)| (file, rank));

    let mut text: String = errors.iter().map(|(.., text)| format!("{text}\n")).collect();
    if errors.len() < total {
        text += &format!("{} not shown\n", counted(total - errors.len(), "more error"));
    }
    text + &format!("full report: {}\n", full_report.display())
}

pub fn full(failures: &[Failure]) -> String {
    let errors = failures.iter().flat_map(|failure| &failure.errors);
    let mut text: String = errors.map(|error| format!("{}\n", error.full)).collect();
    for Failure { file, lalrpop_log, .. } in failures {
        text += &format!("==== LALRPOP's own output for {file} ====\n");
        text += "Its conflicts may include false ones, and it is cut off if it takes long.\n\n";
        text += &format!("{lalrpop_log}\n");
    }
    text
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

struct Writer<'a> {
    file: &'a str,
    grammar: &'a Grammar,
    alternatives: Alternatives<'a>,
}

impl Writer<'_> {
    fn group(&self, group: &Group, max_places: usize) -> String {
        let (heading, cure) = self.advice(group);
        let mut lines =
            vec![format!("error: {heading} ({})", counted(group.conflicts.len(), "conflict"))];
        lines.extend(self.places(group, max_places));
        let [reduced, rival] = &group.example.readings;
        lines.push(format!("  example: {}", self.input(group)));
        lines.push(format!("   either: {}", self.reading(reduced, group)));
        lines.push(format!("       or: {}", self.reading(rival, group)));
        lines.push(format!("     help: {}\n", cure.replace('\n', "\n           ")));
        lines.join("\n")
    }

    fn advice(&self, group: &Group) -> (String, String) {
        let Conflict { rival, token, .. } = group.conflicts[0];
        let rule_of =
            |id: ProductionId| self.grammar.familiar_name(self.grammar.productions[id].rule);
        let (rule, other) = (rule_of(group.blamed[0]), rule_of(group.blamed[1]));
        let token = self.grammar.name(token);
        let both_end = rival.unread(self.grammar).is_empty() && rule != other;
        let ending = if both_end { format!("`{rule}` and `{other}`") } else { format!("`{rule}`") };
        match group.cause {
            Cause::Precedence => (
                "operators without precedence or associativity".to_owned(),
                "give each level of precedence a rule whose operands are the next tighter level;\n\
                 recurse on the left alone to associate to the left, on the right for the right:\n  \
                 Sum = { Sum \"+\" Product, Product };\n  \
                 Product = { Product \"*\" Atom, Atom };"
                    .to_owned(),
            ),
            Cause::Dangling(_) => (
                format!("dangling {token}: it can belong to the inner or the outer construct"),
                format!(
                    "split the rule in two: a closed form, in which no {token} is missing, and an\n\
                     open form. Allow only the closed form just before {token}, which then goes to\n\
                     the nearest construct. Or require braces, or a word that ends the construct."
                ),
            ),
            Cause::Duplicate => (
                format!("two alternatives of `{rule}` match the same symbols"),
                "remove one; remember that `X?` and `X*` also match nothing".to_owned(),
            ),
            Cause::Overlap => (
                if rule == other {
                    format!("the same text is a `{rule}` in two ways")
                } else {
                    format!("the same text is both `{rule}` and `{other}`")
                },
                "keep the shared form in one rule only, and tell the two apart after parsing;\n\
                 or mark one of them with a token of its own"
                    .to_owned(),
            ),
            Cause::Ambiguity => (
                match rule.strip_suffix('+') {
Some(item) => format!("it is ambiguous where one `{item}` ends and the next begins"),
None => format!("it is ambiguous where `{rule}` ends"),
},
                "put a separator or a closing token between the parts, or narrow one rule so that\n\
                 only the reading you mean is left"
                    .to_owned(),
            ),
            Cause::Lookahead => (
                format!("one token of lookahead cannot tell whether `{rule}` ends here"),
                format!(
                    "the parser must choose at •, seeing only {token}. Let it choose later: mark\n\
                     {ending} #[inline], or begin both forms with the same rule.\n\
                     If the readings can go on alike to the end, the grammar is ambiguous."
                ),
            ),
        }
    }

    /// `FILE:LINE  PRODUCTION` for each production at fault. The example's are never left out.
    fn places(&self, group: &Group, max_places: usize) -> Vec<String> {
        let copies = if group.cause == Cause::Duplicate { 2 } else { 1 };
        let mut seen = BTreeSet::new();
        let mut places = Vec::new();
        for &id in group.blamed.iter().filter(|&&id| seen.insert(id)) {
            let lines = self.alternatives.lines(self.grammar, &self.grammar.productions[id]);
            places.extend(lines.into_iter().take(copies).map(|line| (line, self.production(id))));
        }
        let left_out = places.split_off(max_places.min(places.len())).len();
        places.sort();
        let width = places.last().map_or(0, |(line, _)| line.to_string().len());
        let shown =
            places.iter().map(|(line, text)| format!("  --> {}:{line:<width$}  {text}", self.file));
        shown.chain((left_out > 0).then(|| format!("      and {left_out} more"))).collect()
    }

    fn production(&self, id: ProductionId) -> String {
        let production = &self.grammar.productions[id];
        let body = self.symbols(production.symbols.iter().copied());
        let rule = self.grammar.familiar_name(production.rule);
        match production.symbols[..] {
            [] => format!("{rule} = (nothing)"),
            [named] if body == rule => format!("{rule} = {}", self.grammar.name(named)),
            _ => format!("{rule} = {body}"),
        }
    }

    fn symbols(&self, symbols: impl Iterator<Item = Symbol>) -> String {
        symbols.map(|symbol| self.grammar.familiar_name(symbol)).collect::<Vec<_>>().join(" ")
    }

    /// The symbols that both readings share, with a dot where the parser has to choose.
    fn input(&self, group: &Group) -> String {
        let mut leaves = example::leaves(&group.example.readings[0]);
        let before = self.symbols(leaves.by_ref().take(group.example.choice_at));
        let after = match (group.example.ambiguous, group.conflicts[0].token) {
            (true, _) => self.symbols(leaves),
            (false, END) => "(end of input)".to_owned(),
            (false, token) => format!("{} …", self.grammar.name(token)),
        };
        format!("{before} • {after}").trim().to_owned()
    }

    /// A tree in brackets. Where only grouping is in doubt, rule names would be noise.
    fn reading(&self, tree: &[Piece], group: &Group) -> String {
        let labelled = !matches!(group.cause, Cause::Precedence | Cause::Dangling(_));
        let mut text = String::new();
        let mut bracketed = Vec::new();
        let mut nested = false;
        for piece in tree {
            match *piece {
                Piece::Open(id) => {
                    let production = &self.grammar.productions[id];
                    let in_conflict = group.blamed[..2].contains(&id);
                    let is_group = production.symbols.len() > 1;
                    let show = if labelled { is_group || in_conflict } else { is_group && nested };
                    nested |= is_group;
                    bracketed.push(show);
                    if show && labelled {
                        let name = self.grammar.familiar_name(production.rule);
                        text += &format!("[{}: ", split_macro(name).0);
                    } else if show {
                        text += "[";
                    }
                }
                Piece::Symbol(symbol) => {
                    text += &format!("{} ", self.grammar.familiar_name(symbol))
                }
                Piece::Close => {
                    if bracketed.pop() == Some(true) {
                        text = format!("{}] ", text.trim_end());
                    }
                }
            }
        }
        text.trim_end().to_owned()
    }

    fn each_conflict(&self, group: &Group) -> String {
        let line = |conflict: &Conflict| {
            let verb =
                if conflict.rival.unread(self.grammar).is_empty() { "reduce" } else { "shift in" };
            format!(
                "  state {}, before {}: reduce `{}`, or {verb} `{}`\n",
                conflict.state,
                self.grammar.name(conflict.token),
                self.production(conflict.reduce.production),
                self.production(conflict.rival.production),
            )
        };
        group.conflicts.iter().map(line).collect()
    }
}
