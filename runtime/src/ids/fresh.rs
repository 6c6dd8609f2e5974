//! Makes up names that stay close to the ones that they replace.

use std::collections::HashSet;

/// How many names of one shape a refinement may refuse before the shape is given up.
const REFUSALS: usize = 1000;

/// A supply of names that are not in use.
pub(super) struct Supply {
    taken: HashSet<String>,
    /// How far the last name was [`advanced`]. Numbered names come in runs, and going on from here
    /// crosses a run once, not once for each of its names.
    stride: usize,
}

impl Supply {
    pub(super) fn avoiding<'n>(names: impl Iterator<Item = &'n str>) -> Self {
        Self { taken: names.map(str::to_owned).collect(), stride: 1 }
    }

    /// A new name that `admits` takes: `name-2` or the like, or else one of the same shape.
    pub(super) fn take(&mut self, name: &str, admits: impl Fn(&str) -> bool) -> Option<String> {
        let first = |from: usize, refusals: usize, form: &dyn Fn(usize) -> Option<String>| {
            let candidates = (from..).map_while(|count| Some((count, form(count)?)));
            let free = candidates.filter(|(_, it)| !self.taken.contains(it));
            free.take(refusals).find(|(_, it)| admits(it))
        };
        let fresh = match first(2, 1, &|count| Some(format!("{name}-{count}"))) {
            Some((_, suffixed)) => suffixed,
            None => {
                let alike = |from| first(from, REFUSALS, &|count| advanced(name, count));
                let found = alike(self.stride).or_else(|| alike(1));
                let (stride, fresh) =
                    found.or_else(|| first(1, REFUSALS, &|count| lengthened(name, count)))?;
                self.stride = stride;
                fresh
            }
        };
        self.taken.insert(fresh.clone());
        Some(fresh)
    }
}

/// As [`advanced`], on `name` with its last character twice, for when all of its length are taken.
fn lengthened(name: &str, count: usize) -> Option<String> {
    advanced(&format!("{name}{}", name.chars().next_back()?), count)
}

/// `name` with `count` added to it as to an odometer, on which digits stay digits and letters keep
/// their case. `None` once it has gone all the way round.
fn advanced(name: &str, mut count: usize) -> Option<String> {
    let (mut bytes, mut carry) = (name.as_bytes().to_vec(), 0);
    for byte in bytes.iter_mut().rev() {
        let (first, base) = match *byte {
            b'0'..=b'9' => (b'0', 10),
            b'a'..=b'z' => (b'a', 26),
            b'A'..=b'Z' => (b'A', 26),
            _ => continue,
        };
        let sum = usize::from(*byte - first) + count % base + carry;
        (*byte, carry, count) = (first + (sum % base) as u8, sum / base, count / base);
    }
    String::from_utf8(bytes).ok().filter(|_| count == 0)
}
