//! Sets of texts that some patterns may yet match, which grow at their ends.

use std::cell::RefCell;

use rustc_hash::FxHashSet;

use crate::leaf::pattern::{Progress, Stepper};
use crate::leaf::{Base, Facet, Value};
use crate::sort_by;

/// How many texts a set keeps. Only a pattern that needs exponentially many states has more.
const MOST: usize = 4096;

/// The search for a spelling of one value.
pub(super) struct Search<'l> {
    base: Base,
    value: Option<Value>,
    patterns: Vec<Stepper<'l>>,
    /// Each byte that has been added to a text, with the text before it.
    bytes: RefCell<Vec<(Option<usize>, u8)>>,
}

/// One text, the first or the shortest, for each state that the patterns can be in.
#[derive(Clone)]
pub(super) struct Texts<'s> {
    search: &'s Search<'s>,
    texts: Vec<Text>,
}

#[derive(Clone)]
struct Text {
    progress: Vec<Progress>,
    length: usize,
    /// Its last entry in [`Search::bytes`].
    end: Option<usize>,
}

impl<'l> Search<'l> {
    pub(super) fn new(base: Base, facets: &'l [Facet], usual: &str) -> Self {
        let patterns = facets.iter().filter_map(Facet::pattern).map(|it| it.stepper()).collect();
        Self { base, value: base.parse(usual, &()), patterns, bytes: RefCell::default() }
    }

    /// Just the empty text.
    pub(super) fn start(&self) -> Texts<'_> {
        let progress = self.patterns.iter().map(|pattern| pattern.start()).collect();
        Texts { search: self, texts: vec![Text { progress, length: 0, end: None }] }
    }

    fn step(&self, text: &Text, byte: u8) -> Option<Text> {
        let steps = self.patterns.iter().zip(&text.progress).map(|(it, at)| it.step(at, byte));
        let (progress, mut bytes) = (steps.collect::<Option<_>>()?, self.bytes.borrow_mut());
        bytes.push((text.end, byte));
        Some(Text { progress, length: text.length + 1, end: Some(bytes.len() - 1) })
    }

    fn spell(&self, text: &Text) -> String {
        let bytes = self.bytes.borrow();
        let backwards: Vec<_> = std::iter::successors(text.end, |&at| bytes[at].0).collect();
        backwards.into_iter().rev().map(|at| char::from(bytes[at].1)).collect()
    }
}

impl Texts<'_> {
    pub(super) fn is_empty(&self) -> bool {
        self.texts.is_empty()
    }

    pub(super) fn none(&self) -> Self {
        self.with(Vec::new())
    }

    /// Each text with `more` after it.
    pub(super) fn then(&self, more: &str) -> Self {
        let longer = |text: &Text| {
            more.bytes().try_fold(text.clone(), |it, byte| self.search.step(&it, byte))
        };
        self.with(self.texts.iter().filter_map(longer).collect())
    }

    /// Each text with and without `more`.
    pub(super) fn perhaps(&self, more: &str) -> Self {
        self.or(&self.then(more))
    }

    /// Each text with one of `bytes` after it.
    pub(super) fn one_of(&self, bytes: &str) -> Self {
        let longer = |text| bytes.bytes().filter_map(move |byte| self.search.step(text, byte));
        self.with(self.texts.iter().flat_map(longer).collect())
    }

    /// Each text with any number of `bytes` after it.
    pub(super) fn any_of(&self, bytes: &str) -> Self {
        let mut seen: FxHashSet<_> = self.texts.iter().map(|it| it.progress.clone()).collect();
        let (mut all, mut latest) = (self.texts.clone(), self.clone());
        while !latest.is_empty() && all.len() < MOST {
            latest = latest.one_of(bytes);
            latest.texts.retain(|text| seen.insert(text.progress.clone()));
            all.extend_from_slice(&latest.texts);
        }
        self.with(all)
    }

    pub(super) fn or(&self, other: &Self) -> Self {
        self.with([&self.texts[..], &other.texts].concat())
    }

    /// The shortest text that every pattern matches, and that is read as the value.
    pub(super) fn best(&self) -> Option<String> {
        let Search { base, value, patterns, .. } = self.search;
        let matches =
            |text: &&Text| patterns.iter().zip(&text.progress).all(|(it, at)| it.matches(at));
        let mut spellings = self.texts.iter().filter(matches).map(|text| self.search.spell(text));
        spellings.find(|text| value.is_some() && base.parse(text, &()) == *value)
    }

    fn with(&self, mut texts: Vec<Text>) -> Self {
        if texts.len() > 1 {
            let mut seen = FxHashSet::default();
            sort_by(&mut texts, |a, b| a.length.cmp(&b.length));
            texts.retain(|text| seen.len() < MOST && seen.insert(text.progress.clone()));
        }
        Self { search: self.search, texts }
    }
}
