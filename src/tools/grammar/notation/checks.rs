//! Refuses what LALRPOP would, as far as that takes no knowledge of Rust's types.

use std::collections::{BTreeMap, HashSet};

use super::super::fault::{Fault, FaultKind, Place};
use super::tree::{Alternative, File, Rule, Term, TermKind};

pub fn check(file: &File, text: &str) -> Result<(), Fault> {
    let checker = Checker { file, text, arities: arities(file)? };
    for rule in &file.rules {
        checker.rule(rule)?;
    }
    if !file.rules.iter().any(|rule| rule.is_public) {
        let place = file.rules.first().map_or(Place::default(), |rule| rule.name_place);
        return Err(Fault::invalid(place, "the grammar has no `pub` rule")
            .help("write `pub` before the rule with which parsing starts"));
    }
    Ok(())
}

/// How many arguments each rule and terminal takes.
fn arities(file: &File) -> Result<BTreeMap<&str, usize>, Fault> {
    let twice = |name: &dyn std::fmt::Display, place| {
        Fault::at(place, FaultKind::Redefinition, format!("`{name}` is defined twice"))
    };
    let mut literals = HashSet::new();
    if let Some(again) = file.patterns.iter().find(|pattern| !literals.insert(&pattern.literal)) {
        return Err(twice(&again.literal, again.place));
    }
    let mut arities = BTreeMap::new();
    for (terminal, place) in file.declared_terminals() {
        // Several patterns may give one quoted terminal.
        if arities.insert(terminal, 0).is_some() && !terminal.contains('"') {
            return Err(twice(&terminal, place));
        }
    }
    for rule in &file.rules {
        if arities.insert(&rule.name, rule.parameters.len()).is_some() {
            return Err(twice(&rule.name, rule.name_place));
        }
    }
    Ok(arities)
}

struct Checker<'a> {
    file: &'a File,
    text: &'a str,
    arities: BTreeMap<&'a str, usize>,
}

impl Checker<'_> {
    fn rule(&self, rule: &Rule) -> Result<(), Fault> {
        let refuse = |why: &str| Fault::invalid(rule.name_place, format!("`{}` {why}", rule.name));
        if rule.is_public && !rule.parameters.is_empty() {
            return Err(refuse("is a macro, and so cannot be `pub`"));
        }
        if rule.is_public && rule.is_inline {
            return Err(refuse("cannot be both `pub` and `#[inline]`"));
        }
        for alternative in &rule.alternatives {
            self.alternative(rule, alternative)?;
        }
        // A macro's type is only asked for where it is used.
        if rule.parameters.is_empty() { self.rust_type(rule) } else { Ok(()) }
    }

    fn rust_type(&self, rule: &Rule) -> Result<(), Fault> {
        let has_code = |alternative: &Alternative| {
            alternative.action.is_some_and(|action| !action.of(self.text).starts_with("=>@"))
        };
        if rule.rust_type.is_some() || !rule.alternatives.iter().all(has_code) {
            return Ok(());
        }
        let message =
            format!("`{}` needs a type, since LALRPOP infers none from an action", rule.name);
        Err(Fault::invalid(rule.name_place, message)
            .help("write it after the name, as in `Number: i32 = …`; `()` will do for a sketch"))
    }

    fn alternative(&self, rule: &Rule, alternative: &Alternative) -> Result<(), Fault> {
        if let Some(condition) = &alternative.condition
            && !rule.parameters.contains(&condition.parameter)
        {
            return Err(Fault::invalid(condition.place, "only a macro's parameter can be tested"));
        }
        let mut labels = HashSet::new();
        for term in &alternative.terms {
            self.term(rule, term)?;
            let Some(label) = term.label() else { continue };
            if alternative.action.is_none() {
                return Err(Fault::invalid(term.place, "a label needs an action that uses it"));
            }
            if !labels.insert(label) {
                let message = format!("two symbols have the label `{label}`");
                return Err(Fault::at(term.place, FaultKind::Redefinition, message));
            }
        }
        let is_unlabelled = |term: &&Term| matches!(term.kind, TermKind::Chosen(None, _));
        match alternative.terms.iter().find(is_unlabelled) {
            Some(term) if !labels.is_empty() => {
                Err(Fault::invalid(term.place, "this needs a label, since others here have one"))
            }
            _ => Ok(()),
        }
    }

    fn term(&self, rule: &Rule, term: &Term) -> Result<(), Fault> {
        match &term.kind {
            TermKind::Name(name) => self.mention(rule, name, 0, term.place)?,
            TermKind::Macro(name, arguments) => {
                self.mention(rule, name, arguments.len(), term.place)?;
                if let Some(used) = self.file.rule(name).filter(|_| rule.parameters.is_empty()) {
                    self.rust_type(used)?;
                }
            }
            TermKind::Group(terms) => {
                if let Some(labelled) = terms.iter().find(|term| term.label().is_some()) {
                    return Err(Fault::invalid(
                        labelled.place,
                        "no label can stand in parentheses",
                    )
                    .help("label the whole group, as in `<items:(<Item> \",\")*>`"));
                }
            }
            TermKind::Location(_) => {
                if self.file.external.is_some() && !self.file.declares_location {
                    return Err(Fault::invalid(term.place, "the type of a location is unknown")
                        .help("add `type Location = usize;` to the `extern` block"));
                }
            }
            TermKind::Literal(_)
            | TermKind::Repeat(..)
            | TermKind::Chosen(..)
            | TermKind::Error => {}
        }
        term.children().iter().try_for_each(|child| self.term(rule, child))
    }

    fn mention(&self, rule: &Rule, name: &str, given: usize, place: Place) -> Result<(), Fault> {
        let is_parameter = rule.parameters.iter().any(|parameter| parameter == name);
        let Some(&wanted) = (if is_parameter { Some(&0) } else { self.arities.get(name) }) else {
            let known = self.arities.keys().map(|&known| known.to_owned());
            let kind = FaultKind::UnknownName(known.chain(rule.parameters.clone()).collect());
            return Err(Fault::at(place, kind, format!("there is no rule or terminal `{name}`")));
        };
        let message = match wanted {
            _ if wanted == given => return Ok(()),
            0 => format!("`{name}` is no macro; two symbols need a space before the `<`"),
            1 => format!("the macro `{name}` takes 1 argument, not {given}"),
            _ => format!("the macro `{name}` takes {wanted} arguments, not {given}"),
        };
        Err(Fault::at(place, FaultKind::ArgumentCount, message))
    }
}
