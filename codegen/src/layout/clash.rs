//! Tells apart names that would be the same.

use proc_macro2::Ident;
use rustc_hash::FxHashMap;
use xml_types_runtime::CollectVec;

use super::hint::{Hint, Source};
use super::spelling::{Case, ident, legal};

/// A distinct name for each of the fields of one struct, or the variants of one enum.
pub(super) fn distinct(hints: &[Hint], case: Case) -> Vec<Ident> {
    let mut words = hints.iter().map(|hint| hint.in_case(case)).collect_vec();

    for (index, prefix) in told_apart(&words, &|index| hints[index].prefix.as_deref()) {
        words[index] = case.join(&case.convert(prefix), &words[index]);
    }
    let suffix = |index: usize| (hints[index].source == Source::Attribute).then_some("attr");
    for (index, suffix) in told_apart(&words, &suffix) {
        words[index] = case.join(&words[index], &case.convert(suffix));
    }

    let names = Scope::new(case).claim(&words, &|index| hints[index].source == Source::Given);
    names.iter().zip(hints).map(|(name, hint)| ident(name, hint.span)).collect_vec()
}

/// The indices and marks of the marked words that clash with a word that has another mark, or none.
fn told_apart<'m>(
    words: &[String],
    mark: &dyn Fn(usize) -> Option<&'m str>,
) -> Vec<(usize, &'m str)> {
    if (0..words.len()).all(|index| mark(index) == mark(0)) {
        return Vec::new();
    }
    let mut groups = FxHashMap::default();
    for (index, word) in words.iter().enumerate() {
        let (first, is_mixed) = groups.entry(word).or_insert((index, false));
        *is_mixed |= mark(*first) != mark(index);
    }
    let mixed = (0..words.len()).filter(|&index| groups[&words[index]].1);
    mixed.filter_map(|index| Some((index, mark(index)?))).collect_vec()
}

/// The names that are in use in one place.
pub(super) struct Scope {
    case: Case,
    /// With the last number tried after each, so that many equal words take linear time.
    taken: FxHashMap<String, u32>,
}

impl Scope {
    pub(super) fn new(case: Case) -> Self {
        Self { case, taken: FxHashMap::default() }
    }

    pub(super) fn reserve(&mut self, name: String) {
        self.taken.entry(name).or_insert(1);
    }

    /// A free name for each word. The privileged choose first, then the earlier; numbers are
    /// handed out last, so that they take no word's own name.
    pub(super) fn claim(
        &mut self,
        words: &[String],
        is_privileged: &dyn Fn(usize) -> bool,
    ) -> Vec<String> {
        let mut names = vec![None; words.len()];
        for turn in [true, false] {
            for index in (0..words.len()).filter(|&index| is_privileged(index) == turn) {
                names[index] = self.take(&words[index]);
            }
        }
        let or_numbered =
            |(name, word): (Option<_>, &String)| name.unwrap_or_else(|| self.take_numbered(word));
        names.into_iter().zip(words).map(or_numbered).collect_vec()
    }

    fn take(&mut self, word: &str) -> Option<String> {
        Some(legal(word))
            .filter(|it| !self.taken.contains_key(it))
            .inspect(|it| self.reserve(it.clone()))
    }

    fn take_numbered(&mut self, word: &str) -> String {
        loop {
            let number = self.taken.entry(legal(word)).or_insert(1);
            *number += 1;
            let numbered = self.case.join(word, &number.to_string());
            if let Some(name) = self.take(&numbered) {
                return name;
            }
        }
    }
}
