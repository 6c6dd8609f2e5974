//! Sets of characters, and the classes that some sets tell apart.

use std::ops::Range;

use crate::{sort_by, sorted_set};

const END: u32 = char::MAX as u32 + 1;

/// A set of code points, as ranges that are in order and do not touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet(Vec<Range<u32>>);

impl CharSet {
    /// The characters of `ranges`, which include their ends.
    pub fn of(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let mut all = Vec::new();
        for (first, last) in ranges {
            all.push(first as u32..last as u32 + 1);
        }
        Self::merged(all)
    }

    fn merged(mut ranges: Vec<Range<u32>>) -> Self {
        sort_by(&mut ranges, |a, b| a.start.cmp(&b.start));
        let mut merged: Vec<Range<u32>> = Vec::new();
        for range in ranges {
            match merged.last_mut() {
                Some(last) if range.start <= last.end => last.end = range.end.max(last.end),
                _ => merged.push(range),
            }
        }
        Self(merged)
    }

    #[cfg(feature = "regex")]
    pub(super) fn ranges(&self) -> &[Range<u32>] {
        &self.0
    }

    /// Whether `c` is in the set.
    pub fn contains(&self, c: char) -> bool {
        let next = self.0.partition_point(|range| range.end <= c as u32);
        self.0.get(next).is_some_and(|range| range.start <= c as u32)
    }

    /// The characters of any of `sets`.
    pub fn union(sets: &[Self]) -> Self {
        let mut all = Vec::new();
        sets.iter().for_each(|set| all.extend_from_slice(&set.0));
        Self::merged(all)
    }

    pub(super) fn complement(&self) -> Self {
        let (mut gaps, mut start) = (Vec::new(), 0);
        for range in &self.0 {
            gaps.push(start..range.start);
            start = range.end;
        }
        gaps.push(start..END);
        gaps.retain(|gap| !gap.is_empty());
        Self(gaps)
    }

    pub(super) fn without(&self, other: Self) -> Self {
        Self::union(&[self.complement(), other]).complement()
    }
}

impl From<char> for CharSet {
    fn from(c: char) -> Self {
        Self(vec![Range { start: c as u32, end: c as u32 + 1 }])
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
    #[inline]
    pub fn new(sets: &[&CharSet]) -> Self {
        // Surrogates are no characters, so a stretch that begins among them begins after them.
        let start = |edge| if (0xD800..0xE000).contains(&edge) { 0xE000 } else { edge };
        let mut starts = vec![0];
        for set in sets {
            set.0.iter().for_each(|range| starts.extend([start(range.start), start(range.end)]));
        }
        let mut starts = sorted_set(starts);
        starts.pop_if(|start| *start == END);

        // Each set parts its members from the rest of their class. `parted` has their new class.
        let (mut classes, mut parted) = (vec![0; starts.len()], vec![0]);
        let stretch = |edge| starts.partition_point(|&start| start < edge);
        for set in sets {
            let first_new = parted.len();
            for range in &set.0 {
                for class in &mut classes[stretch(range.start)..stretch(range.end)] {
                    if parted[*class] < first_new {
                        parted[*class] = parted.len();
                        parted.push(0);
                    }
                    *class = parted[*class];
                }
            }
        }
        let (mut members, mut numbers) = (Vec::new(), vec![None; parted.len()]);
        for (at, class) in classes.iter_mut().enumerate() {
            *class = *numbers[*class].get_or_insert_with(|| {
                members.extend(char::from_u32(starts[at]));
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
