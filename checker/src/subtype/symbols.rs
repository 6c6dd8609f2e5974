//! Sets of symbols.
//!
//! The loops here index by hand: they are the checker's innermost, and in an unoptimised macro an
//! iterator costs several calls for each word.

use std::rc::Rc;

use xml_types_runtime::CollectVec;
use xml_types_runtime::grammar::Symbol;

/// What a run of text has for a label. No name has this class, as all are added before their use.
pub(super) const TEXT: Symbol = Symbol::OTHER;

/// A bit set that is cheap to clone. Its last word is never zero.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Symbols(Rc<[u128]>);

impl Symbols {
    pub(super) fn one(symbol: Symbol) -> Self {
        let mut words = vec![0; word(symbol) + 1];
        words[word(symbol)] = bit(symbol);
        Self(words.into())
    }

    fn trimmed(mut words: Vec<u128>) -> Self {
        while words.pop_if(|word| *word == 0).is_some() {}
        Self(words.into())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What an operation on the set costs.
    pub(super) fn words(&self) -> usize {
        self.0.len()
    }

    pub(super) fn contains(&self, symbol: Symbol) -> bool {
        self.0.get(word(symbol)).is_some_and(|it| it & bit(symbol) != 0)
    }

    pub(super) fn first(&self) -> Option<Symbol> {
        let (words, mut index) = (&*self.0, 0);
        while index < words.len() && words[index] == 0 {
            index += 1;
        }
        words.get(index).map(|word| Symbol(index as u32 * u128::BITS + word.trailing_zeros()))
    }

    /// The member, if there is exactly one.
    pub(super) fn only(&self) -> Option<Symbol> {
        self.first().filter(|&first| self.0[word(first)..] == [bit(first)])
    }

    pub(super) fn overlaps(&self, other: &Self) -> bool {
        let (ours, theirs, mut index) = (&*self.0, &*other.0, 0);
        while index < ours.len() && index < theirs.len() {
            if ours[index] & theirs[index] != 0 {
                return true;
            }
            index += 1;
        }
        false
    }

    pub(super) fn is_subset(&self, other: &Self) -> bool {
        let (ours, theirs, mut index) = (&*self.0, &*other.0, 0);
        while index < ours.len() && index < theirs.len() && ours[index] & !theirs[index] == 0 {
            index += 1;
        }
        index == ours.len()
    }

    pub(super) fn union(&self, other: &Self) -> Self {
        if self.is_subset(other) {
            other.clone()
        } else if other.is_subset(self) {
            self.clone()
        } else {
            let mut union = Union(self.0.to_vec());
            union.add(other);
            union.finish()
        }
    }

    pub(super) fn intersection(&self, other: &Self) -> Self {
        Self::trimmed(
            self.0.iter().zip(&*other.0).map(|(ours, theirs)| ours & theirs).collect_vec(),
        )
    }

    pub(super) fn difference(&self, other: &Self) -> Self {
        let mut words = self.0.to_vec();
        words.iter_mut().zip(&*other.0).for_each(|(ours, theirs)| *ours &= !theirs);
        Self::trimmed(words)
    }
}

/// A set in the making.
#[derive(Default)]
pub(super) struct Union(Vec<u128>);

impl Union {
    pub(super) fn insert(&mut self, symbol: Symbol) {
        self.0.resize(self.0.len().max(word(symbol) + 1), 0);
        self.0[word(symbol)] |= bit(symbol);
    }

    pub(super) fn add(&mut self, set: &Symbols) {
        let (theirs, mut index) = (&*set.0, 0);
        if self.0.len() < theirs.len() {
            self.0.resize(theirs.len(), 0);
        }
        let ours = &mut *self.0;
        while index < theirs.len() {
            ours[index] |= theirs[index];
            index += 1;
        }
    }

    pub(super) fn finish(self) -> Symbols {
        Symbols(self.0.into())
    }
}

impl FromIterator<Symbol> for Symbols {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Self {
        let mut union = Union::default();
        symbols.into_iter().for_each(|symbol| union.insert(symbol));
        union.finish()
    }
}

fn word(symbol: Symbol) -> usize {
    (symbol.0 / u128::BITS) as usize
}

fn bit(symbol: Symbol) -> u128 {
    1 << (symbol.0 % u128::BITS)
}
