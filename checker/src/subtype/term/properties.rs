//! What is known of each term from the moment that it is made.

use xml_types_runtime::Bounds;

use super::kind::{Term, TermKind};
use crate::subtype::leaf::Plainest;
use crate::subtype::size::Size;
use crate::subtype::symbols::{Symbols, TEXT, Union};

/// All but the size leave out what is inside elements.
#[derive(Clone)]
pub(in crate::subtype) struct Properties {
    /// The size of the smallest document.
    pub size: Size,
    /// Whether it can do without attributes and children.
    pub nullable: bool,
    /// Whether each document is exactly one child.
    pub single: bool,
    /// Whether it has an `@~*`.
    pub other_attributes: bool,
    /// The most children that a document has, where `u64::MAX` is no limit.
    pub longest: u64,
    /// The largest number in the bounds of any repetition.
    pub largest_bound: u32,
    /// The children that can come first, if it has no attributes.
    pub first: Symbols,
    pub children: Symbols,
    pub attributes: Symbols,
}

impl Properties {
    pub(in crate::subtype) fn has_attributes(&self) -> bool {
        !self.attributes.is_empty()
    }

    pub(in crate::subtype) fn has_only_attributes(&self) -> bool {
        self.has_attributes() && self.children.is_empty()
    }

    /// Whether it has a repetition other than `?`, `*` and `+`.
    pub(in crate::subtype) fn has_counter(&self) -> bool {
        self.largest_bound > 1
    }

    fn blank() -> Self {
        let none = Symbols::default();
        Self {
            size: Size::ZERO,
            nullable: false,
            single: false,
            other_attributes: false,
            longest: 0,
            largest_bound: 0,
            first: none.clone(),
            children: none.clone(),
            attributes: none,
        }
    }

    fn of_child(names: Symbols) -> Self {
        Self { single: true, longest: 1, first: names.clone(), children: names, ..Self::blank() }
    }

    fn then(&self, tail: &Self) -> Self {
        Self {
            size: Size::ZERO,
            nullable: self.nullable && tail.nullable,
            single: false,
            other_attributes: self.other_attributes || tail.other_attributes,
            longest: self.longest.saturating_add(tail.longest),
            largest_bound: self.largest_bound.max(tail.largest_bound),
            first: if self.nullable { self.first.union(&tail.first) } else { self.first.clone() },
            children: self.children.union(&tail.children),
            attributes: self.attributes.union(&tail.attributes),
        }
    }

    fn repeated(&self, bounds: Bounds) -> Self {
        Self {
            nullable: bounds.min == 0,
            single: false,
            longest: self.longest.saturating_mul(bounds.max.map_or(u64::MAX, u64::from)),
            largest_bound: self.largest_bound.max(bounds.max.unwrap_or(bounds.min)),
            ..self.clone()
        }
    }

    /// The properties of `node`, where `known` has those of its parts.
    pub(super) fn of(node: &TermKind, known: &[Self]) -> Self {
        let of = |term: Term| &known[term.0 as usize];
        let properties = match node {
            TermKind::Never => Self::blank(),
            TermKind::Empty | TermKind::All => Self { nullable: true, ..Self::blank() },
            TermKind::Text(_) => Self::of_child(Symbols::one(TEXT)),
            TermKind::Element(names, _) => Self::of_child(names.clone()),
            TermKind::Attribute(name, _) => {
                Self { attributes: Symbols::one(*name), ..Self::blank() }
            }
            TermKind::OtherAttributes(names) => {
                let attributes = names.clone();
                Self { nullable: true, other_attributes: true, attributes, ..Self::blank() }
            }
            TermKind::Sequence(head, tail) => of(*head).then(of(*tail)),
            TermKind::Repeat(item, bounds) => of(*item).repeated(*bounds),
            TermKind::Choice(parts) => Self::of_choice(parts, known),
            TermKind::Interleave(parts) => {
                let lengths = parts.iter().map(|&part| of(part).longest);
                Self {
                    nullable: parts.iter().all(|&part| of(part).nullable),
                    single: false,
                    longest: lengths.fold(0, u64::saturating_add),
                    ..Self::of_choice(parts, known)
                }
            }
        };
        Self { size: Self::size_of(node, known), ..properties }
    }

    fn of_choice(parts: &[Term], known: &[Self]) -> Self {
        let mut all = Self { single: true, ..Self::blank() };
        let [mut first, mut children, mut attributes] = <[Union; 3]>::default();
        for &part in parts {
            let properties = &known[part.0 as usize];
            all.nullable |= properties.nullable;
            all.single &= properties.single;
            all.other_attributes |= properties.other_attributes;
            all.longest = all.longest.max(properties.longest);
            all.largest_bound = all.largest_bound.max(properties.largest_bound);
            first.add(&properties.first);
            children.add(&properties.children);
            attributes.add(&properties.attributes);
        }
        let [first, children, attributes] = [first, children, attributes].map(Union::finish);
        Self { first, children, attributes, ..all }
    }

    pub(super) fn size_of(node: &TermKind, known: &[Self]) -> Size {
        let size = |term: &Term| known[term.0 as usize].size;
        match node {
            TermKind::Never => Size::INFINITE,
            TermKind::Empty | TermKind::All | TermKind::OtherAttributes(_) => Size::ZERO,
            TermKind::Text(leaf) => match leaf.plainest() {
                Some(Plainest::Undecided(_)) => Size::UNDECIDED,
                Some(Plainest::Text(word, count)) => {
                    Size::of_text((word.len() as u64 + 1) * u64::from(count) - 1)
                }
                None => Size::INFINITE,
            },
            TermKind::Element(_, content) => Size::NODE + size(content),
            TermKind::Attribute(_, value) => size(value).in_attribute(),
            TermKind::Sequence(head, tail) => size(head) + size(tail),
            TermKind::Choice(parts) => parts.iter().map(size).min().unwrap_or(Size::INFINITE),
            TermKind::Interleave(parts) => {
                parts.iter().fold(Size::ZERO, |sum, part| sum + size(part))
            }
            TermKind::Repeat(item, bounds) => size(item).times(bounds.min),
        }
    }
}
