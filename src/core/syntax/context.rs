//! What every phase of a front end is handed.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use crate::core::source::{Code, Diagnostic, Diagnostics, Line, Source, Span};

/// How the caller wants a program read.
#[derive(Debug, Clone, Copy)]
pub struct Settings {
    /// Accept only the specification's language.
    pub strict: bool,
    /// The greatest height of a tree that the caller's stack has room for.
    pub max_depth: u32,
}

#[cfg(test)]
impl Settings {
    /// For a small program, on a test's own stack.
    pub const FOR_TESTS: Self = Self { strict: false, max_depth: 400 };
}

pub struct Context<'a> {
    pub source: &'a Source,
    pub settings: Settings,
    pub diagnostics: Diagnostics,
    last_line: Cell<Line>,
    refused_extensions: Vec<&'static str>,
    /// The lines on which the parser repaired the program, to be able to go on.
    repaired_lines: FxHashSet<Line>,
    /// The words of the statements that it left out, which may have been declarations.
    dropped_words: FxHashSet<&'a str>,
}

impl<'a> Context<'a> {
    pub fn new(source: &'a Source, settings: Settings) -> Self {
        Self {
            source,
            settings,
            diagnostics: Diagnostics::default(),
            last_line: Cell::new(1),
            refused_extensions: Vec::new(),
            repaired_lines: FxHashSet::default(),
            dropped_words: FxHashSet::default(),
        }
    }

    pub fn line(&self, span: Span) -> Line {
        // Phases go through the source in order, so the answer is seldom far from the last.
        let line = self.source.line_near(span.start, self.last_line.get());
        self.last_line.set(line);
        line
    }

    /// Records a diagnostic, unless it may be just the result of an earlier syntax error.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if self.repaired_lines.is_empty() || !self.may_follow_from_repair(&diagnostic) {
            self.diagnostics.report(diagnostic);
        }
    }

    /// Notes the use of an extension, named as a noun phrase. Strict mode refuses the first use.
    pub fn extension(&mut self, span: Span, name: &'static str) {
        if self.settings.strict && !self.refused_extensions.contains(&name) {
            self.refused_extensions.push(name);
            self.diagnostics.report(
                Diagnostic::error(Code::Extension, format!("`--strict` does not allow {name}"))
                    .at(span, "this is an extension to the specification's language"),
            );
        }
    }

    pub(super) fn note_repair(&mut self, offset: u32) {
        self.repaired_lines.insert(self.source.line(offset));
    }

    pub(super) fn note_dropped(&mut self, span: Span) {
        self.note_repair(span.start);
        self.dropped_words.insert(self.source.slice(span));
    }

    fn may_follow_from_repair(&self, diagnostic: &Diagnostic) -> bool {
        let Some(span) = diagnostic.span() else { return true };
        let by_kind = match diagnostic.kind() {
            Code::UnknownName => self.dropped_words.contains(self.source.slice(span)),
            Code::MissingReturn | Code::MissingDefinition | Code::Main | Code::Misplaced => true,
            _ => !diagnostic.is_error(),
        };
        by_kind || self.repaired_lines.contains(&self.line(span))
    }
}
