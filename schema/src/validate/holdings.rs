//! What the rules know of a type: its top level, and the names in that.
//!
//! This is worked out once for each declaration. Names are numbered and their sets are bits, so
//! that naming a large group costs a few words rather than a walk through it.

use rustc_hash::FxHashMap;
use xml_types_model::top_level::TopLevel;
use xml_types_runtime::{NameSet, QName};

#[derive(Clone, Default)]
pub(super) struct Holdings {
    pub top: TopLevel,
    pub attributes: Bits,
    /// The names that `@~*` takes, if there is one.
    pub other_attributes: Option<Box<NameSet>>,
    /// The names of the elements that are not wildcards.
    pub labels: Bits,
    /// The names that the wildcards take, if there is one.
    pub wildcards: Option<Box<NameSet>>,

    /// Whether it offers text that is empty or has a space, which no item of a list can be.
    pub not_a_word: bool,
    pub nil: bool,
    /// Whether a part stands for a mistake that has been reported.
    pub faulty: bool,
}

impl Holdings {
    /// Those of what stands for a mistake that has been reported.
    pub(super) fn faulty() -> Self {
        Self { faulty: true, ..Self::default() }
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.attributes.add(&other.attributes);
        unite(&mut self.other_attributes, other.other_attributes.as_deref());
        self.labels.add(&other.labels);
        unite(&mut self.wildcards, other.wildcards.as_deref());
        self.top = self.top.or(other.top);
        self.not_a_word |= other.not_a_word;

        self.nil |= other.nil;
        self.faulty |= other.faulty;
    }
}

fn unite(ours: &mut Option<Box<NameSet>>, theirs: Option<&NameSet>) {
    if let Some(theirs) = theirs {
        let ours = ours.get_or_insert_default();
        **ours = ours.union(theirs);
    }
}

/// Whether both wildcards are there and take some name.
pub(super) fn meet(a: Option<&NameSet>, b: Option<&NameSet>) -> bool {
    a.zip(b).is_some_and(|(a, b)| !a.intersection(b).is_empty())
}

/// Gives each name a number.
#[derive(Default)]
pub(super) struct Numbering {
    numbers: FxHashMap<QName, usize>,
    names: Vec<QName>,
}

impl Numbering {
    pub(super) fn bits<'a>(&mut self, names: impl IntoIterator<Item = &'a QName>) -> Bits {
        let mut bits = Bits::default();
        for name in names {
            let number = self.numbers.get(name).copied().unwrap_or(self.names.len());
            if number == self.names.len() {
                self.numbers.insert(name.clone(), number);
                self.names.push(name.clone());
            }
            bits.add_word(number / Bits::WIDTH, 1 << (number % Bits::WIDTH));
        }
        bits
    }

    /// The first name in `bits` that is `wanted`.
    pub(super) fn find(&self, bits: &Bits, wanted: &dyn Fn(&QName) -> bool) -> Option<&QName> {
        for &(index, mut word) in &bits.0 {
            while word != 0 {
                let name = &self.names[index * Bits::WIDTH + word.trailing_zeros() as usize];
                if wanted(name) {
                    return Some(name);
                }
                word &= word - 1;
            }
        }
        None
    }

    /// A name that is in both sets.
    pub(super) fn common(&self, a: &Bits, b: &Bits) -> Option<&QName> {
        let shared =
            |&(index, word): &(usize, u128)| Some((index, word & a.0[a.place(index).ok()?].1));
        self.find(&Bits(b.0.iter().filter_map(shared).collect()), &|_| true)
    }
}

/// A sparse set of numbers: the words of a bit set that are in use, in order, with their indices.
#[derive(Clone, Default)]
pub(super) struct Bits(Vec<(usize, u128)>);

impl Bits {
    const WIDTH: usize = u128::BITS as usize;

    fn place(&self, index: usize) -> Result<usize, usize> {
        self.0.binary_search_by_key(&index, |&(index, _)| index)
    }

    fn add(&mut self, other: &Self) {
        other.0.iter().for_each(|&(index, word)| self.add_word(index, word));
    }

    fn add_word(&mut self, index: usize, word: u128) {
        match self.place(index) {
            Ok(place) => self.0[place].1 |= word,
            Err(place) => self.0.insert(place, (index, word)),
        }
    }
}
