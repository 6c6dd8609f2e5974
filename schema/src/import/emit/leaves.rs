//! Checks leaves, literals and defaults as the front end will.

use xml_types_runtime::chars;
use xml_types_runtime::leaf::{Base, LeafType};

use super::mend::Mender;
use super::{build, graph};
use crate::import::draft::{Leaf, Pattern};

pub(super) fn literal(text: &str) -> Pattern {
    match text.chars().all(chars::is_char) {
        true => Pattern::Literal(chars::collapse(text).into_owned()),
        false => Pattern::Never,
    }
}

impl Mender<'_> {
    /// `leaf` without the facets that do not apply to it.
    pub(super) fn leaf(&mut self, leaf: Leaf) -> Pattern {
        let base = base(&leaf);
        if !leaf.facets.is_empty() || base.name() != leaf.base {
            self.note(format!("a `{}` is read as any `{}`", leaf.base, base.name()));
        }
        if base == Base::String { Pattern::Text } else { Pattern::leaf(base.name()) }
    }

    /// The item of a list.
    pub(super) fn item(&mut self, item: Pattern) -> Pattern {
        match self.mend(item) {
            Pattern::Text => Pattern::leaf("Token"),
            item => item,
        }
    }

    /// Whether the mended `value` takes `text`.
    pub(super) fn reads(&self, value: &Pattern, text: &str) -> bool {
        text.chars().all(chars::is_char)
            && graph::parts(self.draft, value).any(|part| match part {
                Pattern::Text => true,
                Pattern::Leaf(leaf) => leaf_type(leaf).is_none_or(|leaf| leaf.reads(text)),
                Pattern::Literal(literal) => chars::collapse(text) == *literal,
                Pattern::List(words) => {
                    let (item, count) = build::list_parts(words);
                    count.contains(chars::words(text).count())
                        && chars::words(text).all(|word| self.reads(item, word))
                }
                Pattern::Empty | Pattern::Repeat(..) => chars::is_blank(text),
                _ => false,
            })
    }
}

fn base(leaf: &Leaf) -> Base {
    Base::named(leaf.base).unwrap_or(Base::Token)
}

/// The type of a mended leaf.
pub(super) fn leaf_type(leaf: &Leaf) -> Option<LeafType> {
    Some(base(leaf).into())
}
