//! Sets of characters, and the classes that some sets tell apart.

use rustc_hash::FxHashMap;

const END: u32 = char::MAX as u32 + 1;

/// A set of code points: the places, in order, at which it begins and ceases to hold them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet(Vec<u32>);

impl CharSet {
    /// The characters of `ranges`, which include their ends.
    pub fn of(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        Self::merged(
            ranges.into_iter().map(|(first, last)| [first as u32, last as u32 + 1]).collect(),
        )
    }

    fn merged(mut ranges: Vec<[u32; 2]>) -> Self {
        ranges.sort_unstable();
        let mut edges = Vec::new();
        for [start, end] in ranges {
            match edges.last_mut() {
                Some(last) if start <= *last => *last = end.max(*last),
                _ => edges.extend([start, end]),
            }
        }
        Self(edges)
    }

    /// Each start, and the end before which it stops.
    pub(super) fn ranges(&self) -> &[[u32; 2]] {
        self.0.as_chunks().0
    }

    /// Whether `c` is in the set.
    pub fn contains(&self, c: char) -> bool {
        self.0.partition_point(|&edge| edge <= c as u32) % 2 == 1
    }

    /// The characters of any of `sets`.
    pub fn union(sets: &[Self]) -> Self {
        Self::merged(sets.iter().flat_map(Self::ranges).copied().collect())
    }

    pub(super) fn complement(&self) -> Self {
        let edges = [&[0], &self.0[..], &[END]].concat();
        Self(
            edges
                .as_chunks()
                .0
                .iter()
                .filter(|[start, end]| start < end)
                .flatten()
                .copied()
                .collect(),
        )
    }

    pub(super) fn without(&self, other: Self) -> Self {
        Self::union(&[self.complement(), other]).complement()
    }
}

impl From<char> for CharSet {
    fn from(c: char) -> Self {
        Self(vec![c as u32, c as u32 + 1])
    }
}

/// All characters, sorted into classes whose members are in the same ones of some sets.
pub struct Partition {
    /// Where each stretch begins that no set divides.
    starts: Vec<u32>,
    /// The class of each stretch.
    classes: Vec<usize>,
    /// The first member of each class.
    members: Vec<char>,
}

impl Partition {
    /// The classes that `sets` tell apart.
    pub fn new(sets: &[&CharSet]) -> Self {
        let edges = sets.iter().flat_map(|set| &set.0).copied().chain([0]);
        // Surrogates are no characters, so a stretch that begins among them begins after them.
        let mut starts: Vec<_> = edges
            .map(|edge| if (0xD800..0xE000).contains(&edge) { 0xE000 } else { edge })
            .collect();
        starts.sort_unstable();
        starts.dedup();
        starts.pop_if(|start| *start == END);
        let (mut classes, mut count) = (vec![0; starts.len()], 0);
        for set in sets {
            let mut parted = FxHashMap::default();
            for range in set.ranges() {
                let [first, end] = range.map(|edge| starts.partition_point(|&start| start < edge));
                for class in &mut classes[first..end] {
                    *class = *parted.entry(*class).or_insert_with(|| {
                        count += 1;
                        count
                    });
                }
            }
        }
        let (mut members, mut numbers) = (Vec::new(), FxHashMap::default());
        for (class, &start) in classes.iter_mut().zip(&starts) {
            *class = *numbers.entry(*class).or_insert_with(|| {
                members.extend(char::from_u32(start));
                members.len() - 1
            });
        }
        Self { starts, classes, members }
    }

    /// A member of each class, by its number.
    pub fn members(&self) -> &[char] {
        &self.members
    }

    /// The number of the class of `c`.
    pub fn class(&self, c: char) -> usize {
        self.classes[self.starts.partition_point(|&start| start <= c as u32) - 1]
    }
}
