//! The way from the root to an element, for messages.

use std::collections::HashMap;
use std::fmt::Write;
use std::mem;

use crate::Name;

/// So many names of siblings are searched one by one. Their memory is used again.
const FEW: usize = 16;

/// The bytes that one element may spend on counting its children, so that a stream of ever new
/// names stays in flat memory. A name that comes later has no known place.
const BUDGET: usize = 256 << 10;

/// The open elements, each with its place among the siblings of the same name.
#[derive(Default)]
pub(crate) struct Path {
    /// The root's level, then one for each open element. Deeper ones are kept for their memory.
    levels: Vec<Level>,
    depth: usize,
    spelling: String,
}

/// The children of one element.
#[derive(Default)]
struct Level {
    /// The first `len` are their names, each with how many there have been, if that is known.
    names: Vec<(String, Option<u64>)>,
    len: usize,
    /// Which of `names` the latest child has.
    latest: usize,
    /// The indices of the counted names beyond the first few.
    index: HashMap<String, usize>,
    spent: usize,
}

impl Path {
    pub(crate) fn push(&mut self, name: Name<'_>) {
        if name.prefix.is_empty() {
            return self.push_spelled(name.local);
        }
        let mut spelling = mem::take(&mut self.spelling);
        spelling.clear();
        spelling.extend([name.prefix, ":", name.local]);
        self.push_spelled(&spelling);
        self.spelling = spelling;
    }

    #[inline]
    pub(crate) fn push_spelled(&mut self, name: &str) {
        if self.levels.len() < self.depth + 2 {
            self.levels.resize_with(self.depth + 2, Level::default);
        }
        self.levels[self.depth].count(name);
        self.depth += 1;
        self.levels[self.depth].clear();
    }

    #[inline]
    pub(crate) fn pop(&mut self) {
        self.depth -= 1;
    }

    /// Leaves all but the outermost `depth` elements.
    pub(crate) fn truncate(&mut self, depth: usize) {
        self.depth = self.depth.min(depth);
    }

    /// Takes back the element that was popped last, since it will be pushed again.
    pub(crate) fn retract(&mut self) {
        let level = &mut self.levels[self.depth];
        if let Some(count) = &mut level.names[level.latest].1 {
            *count -= 1;
        }
    }

    /// The name of the innermost open element, as it is spelled.
    pub(crate) fn innermost(&self) -> Option<&str> {
        let level = &self.levels[self.depth.checked_sub(1)?];
        Some(&level.names[level.latest].0)
    }

    /// As in `/addrbook/person[2]`. The first of a name has no index.
    pub(crate) fn render(&self) -> String {
        let mut path = String::new();
        for level in &self.levels[..self.depth] {
            let _ = match &level.names[level.latest] {
                (name, Some(1)) => write!(path, "/{name}"),
                (name, Some(ordinal)) => write!(path, "/{name}[{ordinal}]"),
                (name, None) => write!(path, "/{name}[?]"),
            };
        }
        path
    }
}

impl Level {
    #[inline]
    fn count(&mut self, name: &str) {
        if self.names[..self.len].get(self.latest).is_none_or(|(latest, _)| latest != name) {
            self.latest = self.find(name).unwrap_or_else(|| self.add(name));
        }
        if let Some(count) = &mut self.names[self.latest].1 {
            *count += 1;
        }
    }

    fn find(&self, name: &str) -> Option<usize> {
        let mut few = self.names[..self.len.min(FEW)].iter();
        few.position(|(known, _)| known == name).or_else(|| self.index.get(name).copied())
    }

    fn add(&mut self, name: &str) -> usize {
        let is_counted = self.spent <= BUDGET;
        // The names that are not counted share the last entry.
        if is_counted || self.names[self.len - 1].1.is_some() {
            self.len += 1;
        }
        if self.names.len() < self.len {
            self.names.push(Default::default());
        }
        let (own, count) = &mut self.names[self.len - 1];
        name.clone_into(own);
        *count = is_counted.then_some(0);
        if is_counted {
            self.spent += name.len() + 64;
            if self.len > FEW {
                self.index.insert(name.to_owned(), self.len - 1);
            }
        }
        self.len - 1
    }

    #[inline]
    fn clear(&mut self) {
        if self.len > FEW || self.spent > BUDGET / 64 {
            *self = Self::default();
        }
        (self.len, self.spent) = (0, 0);
    }
}
