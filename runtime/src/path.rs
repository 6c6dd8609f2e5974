//! The way from the root to an element, for messages.

use std::collections::HashMap;
use std::fmt::Write;

use crate::Name;

/// The open elements, each with its place among the siblings of the same name.
#[derive(Default)]
pub(crate) struct Path {
    /// The root's level, then one for each open element. Deeper ones are kept for their memory.
    levels: Vec<Level>,
    depth: usize,
    spelling: String,
}

#[derive(Default)]
struct Level {
    /// The latest child, and how many of that name there have been.
    child: String,
    ordinal: u64,
    earlier: HashMap<String, u64>,
}

impl Path {
    pub(crate) fn push(&mut self, name: Name<'_>) {
        if self.levels.len() < self.depth + 2 {
            self.levels.resize_with(self.depth + 2, Level::default);
        }
        self.spelling.clear();
        let _ = write!(self.spelling, "{name}");
        let level = &mut self.levels[self.depth];
        if level.child != self.spelling {
            if level.ordinal > 0 {
                level.earlier.insert(level.child.clone(), level.ordinal);
            }
            level.ordinal = level.earlier.get(&self.spelling).copied().unwrap_or(0);
            level.child.clone_from(&self.spelling);
        }
        level.ordinal += 1;
        self.depth += 1;
        let below = &mut self.levels[self.depth];
        below.ordinal = 0;
        below.child.clear();
        if !below.earlier.is_empty() {
            below.earlier = HashMap::new();
        }
    }

    pub(crate) fn pop(&mut self) {
        self.depth -= 1;
    }

    /// The name of the innermost open element, as it is spelled.
    pub(crate) fn innermost(&self) -> Option<&str> {
        Some(&self.levels[self.depth.checked_sub(1)?].child)
    }

    /// As in `/addrbook/person[2]`. The first of a name has no index.
    pub(crate) fn render(&self) -> String {
        let mut path = String::new();
        for Level { child, ordinal, .. } in &self.levels[..self.depth] {
            let _ = match ordinal {
                1 => write!(path, "/{child}"),
                _ => write!(path, "/{child}[{ordinal}]"),
            };
        }
        path
    }
}
