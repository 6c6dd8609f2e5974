//! Tells apart names that would be the same.

use proc_macro2::Ident;
use rustc_hash::{FxHashMap, FxHashSet};

use super::hint::{Hint, Source};
use super::spelling::{Case, ident, legal};

/// A distinct name for each of the fields of one struct, or the variants of one enum.
pub(super) fn distinct(hints: &[Hint], case: Case) -> Vec<Ident> {
    let mut words: Vec<_> = hints.iter().map(|hint| hint.in_case(case)).collect();

    let prefixes: Vec<_> = hints.iter().map(|hint| hint.prefix.as_deref()).collect();
    for index in told_apart(&words, &prefixes) {
        if let Some(prefix) = prefixes[index] {
            words[index] = case.join(&case.convert(prefix), &words[index]);
        }
    }
    let attributes: Vec<_> = hints.iter().map(|hint| hint.source == Source::Attribute).collect();
    for index in told_apart(&words, &attributes).into_iter().filter(|&index| attributes[index]) {
        words[index] = case.join(&words[index], &case.convert("attr"));
    }

    let names = Scope::new(case).claim(&words, |index| hints[index].source == Source::Given);
    names.iter().zip(hints).map(|(name, hint)| ident(name, hint.span)).collect()
}

/// The indices of the words that clash with a word that has another mark.
fn told_apart<M: PartialEq>(words: &[String], marks: &[M]) -> Vec<usize> {
    if marks.iter().all(|mark| *mark == marks[0]) {
        return Vec::new();
    }
    let mut groups = FxHashMap::default();
    for (word, mark) in words.iter().zip(marks) {
        let (first, is_mixed) = groups.entry(word).or_insert((mark, false));
        *is_mixed |= *first != mark;
    }
    (0..words.len()).filter(|&index| groups[&words[index]].1).collect()
}

/// The names that are in use in one place.
pub(super) struct Scope {
    case: Case,
    taken: FxHashSet<String>,
    /// The last number tried after each word, so that many equal words take linear time.
    numbers: FxHashMap<String, u32>,
}

impl Scope {
    pub(super) fn new(case: Case) -> Self {
        Self { case, taken: FxHashSet::default(), numbers: FxHashMap::default() }
    }

    pub(super) fn reserve(&mut self, name: String) {
        self.taken.insert(name);
    }

    /// A free name for each word. The privileged choose first, then the earlier; numbers are
    /// handed out last, so that they take no word's own name.
    pub(super) fn claim(
        &mut self,
        words: &[String],
        is_privileged: impl Fn(usize) -> bool,
    ) -> Vec<String> {
        let (first, rest): (Vec<_>, Vec<_>) = (0..words.len()).partition(|&i| is_privileged(i));
        let mut names = vec![None; words.len()];
        for index in first.into_iter().chain(rest) {
            names[index] = self.take(&words[index]);
        }
        let or_numbered =
            |(name, word): (Option<_>, &String)| name.unwrap_or_else(|| self.take_numbered(word));
        names.into_iter().zip(words).map(or_numbered).collect()
    }

    fn take(&mut self, word: &str) -> Option<String> {
        let name = legal(word);
        self.taken.insert(name.clone()).then_some(name)
    }

    fn take_numbered(&mut self, word: &str) -> String {
        loop {
            let number = self.numbers.entry(word.to_owned()).or_insert(1);
            *number += 1;
            let numbered = self.case.join(word, &number.to_string());
            if let Some(name) = self.take(&numbered) {
                return name;
            }
        }
    }
}
