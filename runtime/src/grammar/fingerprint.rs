//! Tells the types of stored values apart. Users' files depend on every byte that is hashed here.
//!
//! Types are graphs with cycles, and one type has many graphs: a part may be named, shared or
//! spelled out again. So each element gets a digest of its label and content, in which the elements
//! inside stand as their digests of the round before, until a round tells no more of them apart.

use std::mem;

use super::{Element, Grammar, Label, Node, NodeId, Site, Use};
use crate::base::sorted_set;
use crate::leaf::{Base, Facet, LeafType};
use crate::{Bounds, NameSet, QName};

/// A hash of a type's XML structure and leaves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Fingerprint(pub u64);

impl Fingerprint {
    pub(crate) fn of(site: Site) -> Self {
        Self::in_edition(site, Edition::Current)
    }

    /// The edition of the type at `site` that has this fingerprint, if one has.
    pub(crate) fn edition_of(self, site: Site) -> Option<Edition> {
        let editions = [Edition::Current, Edition::BareFixedValues, Edition::UncheckedNames];
        editions.into_iter().find(|&edition| self == Self::in_edition(site, edition))
    }

    fn in_edition(site: Site, edition: Edition) -> Self {
        let grammar = site.grammar();
        let known = grammar.tables[site.node.0 as usize].fingerprints.get_or_init(Box::default);
        Self(*known[edition as usize].get_or_init(|| Self::compute(grammar, site.node, edition)))
    }

    fn compute(grammar: &Grammar, root: NodeId, edition: Edition) -> u64 {
        let nodes = grammar.reachable(root);
        let mut round = Round { grammar, edition, digests: vec![0; grammar.nodes.len()] };
        let mut distinct = vec![0];
        round.spread(&nodes);
        loop {
            let (mut digests, mut next) = (round.digests.clone(), Vec::new());
            for &id in &nodes {
                if let Node::Element(element) = &grammar[id] {
                    digests[id.0 as usize] = round.element(element);
                    next.push(digests[id.0 as usize]);
                }
            }
            round.digests = digests;
            let before = mem::replace(&mut distinct, sorted_set(next)).len();
            round.spread(&nodes);
            if distinct.len() <= before {
                return Fnv::new("type").number(round.digest(root)).numbers(&distinct).0;
            }
        }
    }
}

/// Releases have imported some leaves with other facets. Those change no stored byte, so what was
/// stored with such a type opens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Edition {
    Current,
    /// A leaf whose bounds leave it one value had no patterns.
    BareFixedValues,
    /// Without the feature `regex`, the names of a DTD were `Token where len 1..`.
    UncheckedNames,
}

struct Round<'g> {
    edition: Edition,
    grammar: &'g Grammar,
    /// For each node of the grammar.
    digests: Vec<u64>,
}

impl Round<'_> {
    fn digest(&self, id: NodeId) -> u64 {
        self.digests[id.0 as usize]
    }

    /// Works out the other digests from those of the elements. Parts come first in `nodes`.
    fn spread(&mut self, nodes: &[NodeId]) {
        for &id in nodes {
            self.digests[id.0 as usize] = self.node(id);
        }
    }

    fn node(&self, id: NodeId) -> u64 {
        let with = |kind, part: &NodeId| Fnv::new(kind).number(self.digest(*part));
        let with_all = |kind, parts: &[NodeId]| {
            let counted = Fnv::new(kind).number(parts.len() as u64);
            parts.iter().fold(counted, |hash, part| hash.number(self.digest(*part)))
        };
        let hash = match &self.grammar[id] {
            Node::Element(_) => return self.digest(id),
            Node::Empty | Node::Sequence(_) | Node::Discarded(_) => match &self.flat(id)[..] {
                [only] => return self.digest(*only),
                items => with_all(",", items),
            },
            Node::Never => Fnv::new("!"),
            Node::Nil => Fnv::new("nil"),
            Node::Literal(text) => Fnv::new("literal").text(text),
            Node::Leaf(leaf) => Fnv::new("leaf").leaf(leaf, self.edition),
            Node::List(item, bounds) => with("list", item).bounds(*bounds),
            Node::Interleave(members) => with_all("&", members),
            Node::Choice(alternatives) => with_all("|", alternatives),
            Node::Optional(inner) => with("?", inner),
            Node::Repeat(item, bounds) => with("*", item).bounds(*bounds),
            Node::Attribute(name, value, Use::Plain) => with("@", value).name(name),
            Node::Attribute(name, value, Use::Defaulted) => with("@=", value).name(name),
            Node::OtherAttributes(names) => Fnv::new("@~").names(names),
        };
        hash.0
    }

    /// The items of a sequence, with those of the sequences in it.
    fn flat(&self, sequence: NodeId) -> Vec<NodeId> {
        let (mut items, mut pending) = (Vec::new(), vec![sequence]);
        while let Some(id) = pending.pop() {
            match &self.grammar[id] {
                Node::Empty | Node::Discarded(_) => {}
                Node::Sequence(inner) => pending.extend(inner.iter().rev()),
                _ => items.push(id),
            }
        }
        items
    }

    fn element(&self, element: &Element) -> u64 {
        let label = match &element.label {
            Label::Fixed(name) => Fnv::new("element").name(name),
            Label::Recorded(names) => Fnv::new("~").names(names),
        };
        label.number(element.open.into()).number(self.digest(element.content)).0
    }
}

/// FNV-1a, in 64 bits. The hashers of the standard library may change.
#[derive(Clone, Copy)]
struct Fnv(u64);

impl Fnv {
    fn new(kind: &str) -> Self {
        Self(0xCBF2_9CE4_8422_2325).text(kind)
    }

    fn bytes(self, bytes: &[u8]) -> Self {
        let add = |hash: u64, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
        Self(bytes.iter().fold(self.0, add))
    }

    fn number(self, number: u64) -> Self {
        self.bytes(&number.to_le_bytes())
    }

    fn text(self, text: &str) -> Self {
        self.number(text.len() as u64).bytes(text.as_bytes())
    }

    fn numbers(self, numbers: &[u64]) -> Self {
        numbers.iter().fold(self.number(numbers.len() as u64), |hash, &number| hash.number(number))
    }

    fn bounds(self, bounds: Bounds) -> Self {
        self.number(bounds.min.into()).number(bounds.max.map_or(u64::MAX, u64::from))
    }

    fn name(self, name: &QName) -> Self {
        self.text(name.as_name().namespace).text(name.local_name())
    }

    fn names(self, names: &NameSet) -> Self {
        let rest = self.number(names.covers_other_namespaces().into());
        let (namespaces, names) = (names.namespaces(), names.names());
        let counted = rest.number(namespaces.len() as u64);
        let counted = namespaces.fold(counted, Self::text).number(names.len() as u64);
        names.fold(counted, Self::name)
    }

    fn leaf(self, leaf: &LeafType, edition: Edition) -> Self {
        // A custom leaf has only a Rust name.
        let name = if leaf.base() == Base::Custom { "" } else { leaf.name() };
        let facets = match leaf.facets() {
            [Facet::Bound(low), Facet::Bound(high), rest @ ..]
                if edition == Edition::BareFixedValues
                    && low.text() == high.text()
                    && rest.iter().all(|it| matches!(it, Facet::Pattern(_))) =>
            {
                &leaf.facets()[..2]
            }
            _ if edition == Edition::UncheckedNames && leaf.is_name() => {
                &[Facet::Length(Bounds::SOME)]
            }
            all => all,
        };
        let facets = sorted_set(facets.iter().map(|it| Self::facet(it).0).collect());
        self.text(name).numbers(&facets)
    }

    fn facet(facet: &Facet) -> Self {
        match facet {
            Facet::Bound(bound) => Self::new(&bound.comparison().to_string()).text(bound.text()),
            Facet::Length(bounds) => Self::new("len").bounds(*bounds),
            &Facet::Digits(digits) => Self::new("digits").number(digits.into()),
            &Facet::Fraction(digits) => Self::new("fraction").number(digits.into()),
            Facet::Pattern(pattern) => Self::new("pattern").text(pattern.source()),
            Facet::Listed(_) | Facet::Unchecked(_) => unreachable!("no Rust type has these"),
        }
    }
}
