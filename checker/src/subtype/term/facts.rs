//! What is known of each term from the moment that it is made.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use xml_types_runtime::Bounds;

use super::{Node, Term, Terms};
use crate::subtype::leaf::Plainest;
use crate::subtype::size::Size;
use crate::subtype::symbols::{Symbol, Symbols, Union};

/// All but the size leave out what is inside elements.
#[derive(Clone)]
pub(in crate::subtype) struct Facts {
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

impl Facts {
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
}

impl Terms {
    pub(in crate::subtype) fn size(&self, term: Term) -> Size {
        self.facts(term).size
    }

    pub(super) fn facts_of(&self, node: &Node) -> Facts {
        let facts = match node {
            Node::Never => Facts::blank(),
            Node::Empty | Node::All => Facts { nullable: true, ..Facts::blank() },
            Node::Text(_) => Facts::of_child(Symbols::one(Symbol::TEXT)),
            Node::Element(names, _) => Facts::of_child(names.clone()),
            Node::Attribute(name, _) => Facts { attributes: Symbols::one(*name), ..Facts::blank() },
            Node::OtherAttributes(names) => {
                let attributes = names.clone();
                Facts { nullable: true, other_attributes: true, attributes, ..Facts::blank() }
            }
            Node::Sequence(head, tail) => self.facts(*head).then(self.facts(*tail)),
            Node::Repeat(item, bounds) => self.facts(*item).repeated(*bounds),
            Node::Choice(parts) => self.facts_of_choice(parts),
            Node::Interleave(parts) => {
                let lengths = parts.iter().map(|&part| self.facts(part).longest);
                Facts {
                    nullable: parts.iter().all(|&part| self.facts(part).nullable),
                    single: false,
                    longest: lengths.fold(0, u64::saturating_add),
                    ..self.facts_of_choice(parts)
                }
            }
        };
        Facts { size: self.size_of(node), ..facts }
    }

    fn facts_of_choice(&self, parts: &[Term]) -> Facts {
        let mut all = Facts { single: true, ..Facts::blank() };
        let [mut first, mut children, mut attributes] = <[Union; 3]>::default();
        for &part in parts {
            let facts = self.facts(part);
            all.nullable |= facts.nullable;
            all.single &= facts.single;
            all.other_attributes |= facts.other_attributes;
            all.longest = all.longest.max(facts.longest);
            all.largest_bound = all.largest_bound.max(facts.largest_bound);
            first.add(&facts.first);
            children.add(&facts.children);
            attributes.add(&facts.attributes);
        }
        let [first, children, attributes] = [first, children, attributes].map(Union::finish);
        Facts { first, children, attributes, ..all }
    }

    fn size_of(&self, node: &Node) -> Size {
        let size = |term: &Term| self.size(*term);
        match node {
            Node::Never => Size::INFINITE,
            Node::Empty | Node::All | Node::OtherAttributes(_) => Size::ZERO,
            Node::Text(leaf) => match leaf.plainest() {
                Some(Plainest::Doubt(_)) => Size::DOUBT,
                Some(Plainest::Text(word, count)) => {
                    Size::of_text((word.len() as u64 + 1) * u64::from(count) - 1)
                }
                None => Size::INFINITE,
            },
            Node::Element(_, content) => Size::NODE + size(content),
            Node::Attribute(_, value) => size(value).in_attribute(),
            Node::Sequence(head, tail) => size(head) + size(tail),
            Node::Choice(parts) => parts.iter().map(size).min().unwrap_or(Size::INFINITE),
            Node::Interleave(parts) => parts.iter().fold(Size::ZERO, |sum, part| sum + size(part)),
            Node::Repeat(item, bounds) => size(item).times(bounds.min),
        }
    }

    /// Corrects all sizes after the reserved `elements` have been defined. This is Knuth's
    /// extension of Dijkstra's algorithm to grammars.
    pub(in crate::subtype) fn measure(&mut self, elements: impl IntoIterator<Item = Term>) {
        let users = self.users();
        let offer = |terms: &Self, term| Reverse((terms.size_of(&terms[term]), term));
        let mut offers: BinaryHeap<_> = elements.into_iter().map(|it| offer(self, it)).collect();
        while let Some(Reverse((size, term))) = offers.pop() {
            if size >= self.size(term) {
                continue;
            }
            self.facts[term.0 as usize].size = size;
            for &user in &users[term.0 as usize] {
                match self[user] {
                    _ if self.size(user) <= size => {}
                    Node::Choice(_) => offers.push(Reverse((size, user))),
                    _ => offers.push(offer(self, user)),
                }
            }
        }
    }

    /// For each term, those that it is a part of.
    fn users(&self) -> Vec<Vec<Term>> {
        let mut users = vec![Vec::new(); self.nodes.len()];
        for (user, node) in (0..).map(Term).zip(&self.nodes) {
            node.for_each_part(|part| users[part.0 as usize].push(user));
        }
        users
    }
}
