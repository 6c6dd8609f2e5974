//! Decides which alternatives are boxed, so that enums stay small.
//!
//! Sizes are estimates in words, and the same on every target, as a public type hangs on them.

use xml_types_runtime::Bounds;

use super::graph;
use crate::draft::{Draft, Pattern};

/// 192 bytes, just under the difference at which Clippy calls a variant large.
const LARGE: usize = 24;
/// A `String` or a `Vec`.
const HEAP: usize = 3;

/// The size of each definition.
pub(super) struct Sizes(Vec<usize>);

impl Sizes {
    pub(super) fn new(draft: &Draft) -> Self {
        // What holds itself counts as large, so that its cycle is cut at a choice if it has one.
        let mut sizes = Self(vec![LARGE + 1; draft.definitions.len()]);
        for component in graph::components(draft, holds_by_value) {
            if let [id] = component[..] {
                sizes.0[id.0 as usize] = sizes.of(&draft[id].pattern);
            }
        }
        sizes
    }

    pub(super) fn is_large(&self, alternative: &Pattern) -> bool {
        self.of(alternative) > LARGE
    }

    fn of(&self, pattern: &Pattern) -> usize {
        let parts = || pattern.children().iter().map(|child| self.of(child));
        let size = match pattern {
            Pattern::Empty | Pattern::Never | Pattern::Nil | Pattern::Literal(_) => 0,
            Pattern::Ref(id) => self.0[id.0 as usize],
            Pattern::Leaf(leaf) if leaf.base.starts_with(char::is_lowercase) => 1,
            Pattern::AnyElement => 10,
            Pattern::Text | Pattern::Leaf(_) | Pattern::Any => HEAP,
            _ if !holds_by_value(pattern) => HEAP,
            Pattern::Repeat(item, Bounds { min, .. }) => {
                self.of(item).max(1).saturating_mul((*min).max(1) as usize)
            }
            Pattern::Choice(all) if !is_enum(all) => parts().sum(),
            Pattern::Choice(_) => {
                1 + parts().map(|it| if it > LARGE { 1 } else { it }).max().unwrap_or(0)
            }
            Pattern::Element(names, content) if !names.is_finite() => 4 + self.of(content),
            _ => parts().sum(),
        };
        size.min(LARGE + 1)
    }
}

/// `T | nil` is an `Option`.
pub(super) fn is_enum(alternatives: &[Pattern]) -> bool {
    !matches!(alternatives, [_, Pattern::Nil])
}

fn holds_by_value(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Repeat(_, bounds) => *bounds == Bounds::OPTIONAL || bounds.max == Some(bounds.min),
        _ => !matches!(pattern, Pattern::List(_)),
    }
}
