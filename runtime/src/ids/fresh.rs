//! Makes up names that stay close to the ones that they replace.

use std::collections::{HashMap, HashSet};

/// How many names of one shape a refinement may refuse before the shape is given up.
const TRIES: usize = 1000;

/// A supply of names that are not in use.
pub(super) struct Supply {
    taken: HashSet<String>,
    /// The last number given to each stem. Numbered names come in runs, and going on from here
    /// crosses a run once, not once for each of its names.
    numbers: HashMap<String, usize>,
    /// How far the last name was [`advanced`], for the same reason.
    stride: usize,
}

impl Supply {
    pub(super) fn avoiding<'n>(names: impl Iterator<Item = &'n str>) -> Self {
        Self { taken: names.map(str::to_owned).collect(), numbers: HashMap::new(), stride: 1 }
    }

    /// A new name that `admits` takes: `name-2` or the like, or else one of the same shape.
    pub(super) fn take(&mut self, name: &str, admits: impl Fn(&str) -> bool) -> Option<String> {
        let suffixed = self.first(2, 1, &admits, |count| Some(format!("{name}-{count}")));
        let fresh = (suffixed.map(|(_, fresh)| fresh))
            .or_else(|| self.renumbered(name, &admits))
            .or_else(|| self.alike(name, &admits))?;
        self.taken.insert(fresh.clone());
        Some(fresh)
    }

    /// `name` with another number at its end, if it has one.
    fn renumbered(&mut self, name: &str, admits: impl Fn(&str) -> bool) -> Option<String> {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let width = Some(name.len() - stem.len()).filter(|&width| width > 0)?;
        let from = self.numbers.get(stem).map_or(1, |last| last + 1);
        let (number, fresh) =
            self.first(from, 1, admits, |number| Some(format!("{stem}{number:0width$}")))?;
        self.numbers.insert(stem.to_owned(), number);
        Some(fresh)
    }

    fn alike(&mut self, name: &str, admits: impl Fn(&str) -> bool) -> Option<String> {
        let from = |from| self.first(from, TRIES, &admits, |count| advanced(name, count));
        let (stride, fresh) = (from(self.stride).or_else(|| from(1)))
            .or_else(|| self.first(1, TRIES, &admits, |count| lengthened(name, count)))?;
        self.stride = stride;
        Some(fresh)
    }

    /// The first free name of a `form` that `admits` takes, within so many `tries`, and its count.
    fn first(
        &self,
        from: usize,
        tries: usize,
        admits: impl Fn(&str) -> bool,
        form: impl Fn(usize) -> Option<String>,
    ) -> Option<(usize, String)> {
        let candidates = (from..).map_while(|count| Some((count, form(count)?)));
        let free = candidates.filter(|(_, it)| !self.taken.contains(it));
        free.take(tries).find(|(_, it)| admits(it))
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
