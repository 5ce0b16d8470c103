//! A property test for a grammar: on random strings of tokens it agrees with a second parser.

use super::{Language, Settings, TreeFormat};
use crate::core::source::Source;

const CASES: usize = 30_000;

pub struct Property {
    pub language: Language,
    /// The shapes of an expression, in which each `_` is an expression. Tokens are spaced.
    pub shapes: &'static [&'static str],
    pub leaves: &'static [&'static str],
    /// The tree as `jc parse` prints it, or `None` for a syntax error.
    pub reference: fn(&mut Cursor) -> Option<String>,
}

impl Property {
    pub fn check(&self) {
        let all = self.shapes.iter().chain(self.leaves).flat_map(|shape| shape.split(' '));
        let alphabet: Vec<&str> = all.filter(|&token| token != "_").collect();
        let mut random = fastrand::Rng::with_seed(25);
        let mut accepted = 0;
        for _ in 0..CASES {
            // Uniform noise is almost never valid, so start from a likely string and damage it.
            let mut tokens = Vec::new();
            self.generate(random.u32(..5), &mut random, &mut tokens);
            for _ in 0..random.choice([0, 0, 1, 1, 2, 8]).unwrap_or_default() {
                let start = random.usize(..=tokens.len());
                let end = tokens.len().min(start + random.usize(..2));
                tokens.splice(
                    start..end,
                    random.choice(&alphabet).copied().filter(|_| random.bool()),
                );
            }
            let source = Source::new("random", tokens.join(" "));
            let mut cursor = Cursor(&tokens);
            let expected = (self.reference)(&mut cursor).filter(|_| cursor.0.is_empty());
            let (tree, errors) =
                self.language.print(&source, Settings::FOR_TESTS, TreeFormat::Text);
            assert_eq!(
                tree.as_deref().map(str::trim_end),
                expected.as_deref(),
                "{}",
                source.text()
            );
            assert_eq!(errors.len(), usize::from(tree.is_none()), "{}", source.text());
            accepted += usize::from(tree.is_some());
        }
        assert!((CASES / 4..CASES * 3 / 4).contains(&accepted), "{accepted} strings were valid");
    }

    fn generate(&self, depth: u32, random: &mut fastrand::Rng, tokens: &mut Vec<&'static str>) {
        let choices = if depth == 0 || random.u8(..5) == 0 { self.leaves } else { self.shapes };
        for token in choices[random.usize(..choices.len())].split(' ') {
            if token == "_" { self.generate(depth - 1, random, tokens) } else { tokens.push(token) }
        }
    }
}

/// The tokens that a reference parser has yet to read.
pub struct Cursor<'t>(&'t [&'static str]);

impl Cursor<'_> {
    /// Empty at the end.
    pub fn peek(&self) -> &'static str {
        self.0.first().copied().unwrap_or_default()
    }

    pub fn take_if(&mut self, test: impl FnOnce(&str) -> bool) -> Option<&'static str> {
        let (&first, rest) = self.0.split_first().filter(|(first, _)| test(first))?;
        self.0 = rest;
        Some(first)
    }

    pub fn take(&mut self, choices: &[&str]) -> Option<&'static str> {
        self.take_if(|token| choices.contains(&token))
    }
}
