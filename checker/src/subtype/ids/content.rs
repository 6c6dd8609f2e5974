//! What the content of an element may hold, with just enough of its order to tell namesakes apart.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use xml_types_model::grammar::Untyped;
use xml_types_runtime::grammar::{Grammar, Node, NodeId, Symbol};
use xml_types_runtime::{Bounds, CollectVec, QName, sort_by_key};

use crate::atoms;
use crate::counts::{NONE, hull, sum};

/// The attributes, the text and the children of an element.
pub(super) struct Content<'g> {
    grammar: &'g Grammar,
    untyped: Untyped,
    node: NodeId,
    is_open: bool,
    attributes: Vec<(&'g QName, NodeId)>,
    /// The attributes whose value may be a private name.
    pub private_attributes: Vec<&'g QName>,
    pub texts: Vec<NodeId>,
    /// By label: each element, and how many siblings may come before it. Sorted, for stable messages.
    children: Vec<(Symbol, NodeId, Bounds)>,
}

/// The contents of a grammar's elements, worked out on demand.
pub(super) struct Contents<'g> {
    grammar: &'g Grammar,
    untyped: Untyped,
    /// For each node, how many elements it may have outside its elements.
    lengths: Vec<Bounds>,
    known: FxHashMap<NodeId, Rc<Content<'g>>>,
}

impl<'g> Contents<'g> {
    pub(super) fn new(grammar: &'g Grammar, untyped: Untyped) -> Self {
        let mut lengths = Vec::<Bounds>::new();
        for node in grammar.node_ids() {
            let parts = grammar[node].operands().iter().map(|part| lengths[part.0 as usize]);
            lengths.push(match &grammar[node] {
                _ if !grammar.facts(node).elements => NONE,
                Node::Element(_) => Bounds::ONCE,
                Node::Sequence(_) | Node::Interleave(_) => parts.fold(NONE, sum),
                Node::Choice(_) => parts.reduce(hull).unwrap_or(NONE),
                Node::Optional(_) => parts.fold(NONE, hull),
                _ => Bounds::ANY,
            });
        }
        Self { grammar, untyped, lengths, known: FxHashMap::default() }
    }

    /// What is inside an element.
    pub(super) fn inside(&mut self, element: NodeId) -> Rc<Content<'g>> {
        if !self.known.contains_key(&element) {
            let is_open = matches!(&self.grammar[element], Node::Element(it) if it.open);
            self.known.insert(element, self.gather(self.grammar.content(element), is_open));
        }
        self.known[&element].clone()
    }

    pub(super) fn gather(&self, top: NodeId, is_open: bool) -> Rc<Content<'g>> {
        let Self { grammar, untyped, .. } = *self;
        let (mut attributes, mut texts, mut children) = (Vec::new(), Vec::new(), Vec::new());
        let mut pending = vec![(top, if is_open { Bounds::ANY } else { NONE })];
        let mut visits = FxHashMap::<NodeId, u8>::default();
        while let Some((node, mut place)) = pending.pop() {
            // Nodes are shared, so past a few places one is taken to stand anywhere.
            match visits.entry(node).and_modify(|it| *it = it.saturating_add(1)).or_default() {
                0..4 => {}
                4 => place = Bounds::ANY,
                _ => continue,
            }
            match &grammar[node] {
                _ if grammar.facts(node).is_simple() => texts.push(node),
                Node::Attribute(name, value, _) => attributes.push((name, *value)),
                Node::Element(_) => {
                    children.extend(grammar.first(node).labels.iter().map(|it| (it, node, place)));
                }
                Node::Sequence(items) => {
                    for &item in items {
                        pending.push((item, place));
                        place = sum(place, self.lengths[item.0 as usize]);
                    }
                }
                other => {
                    if matches!(other, Node::Interleave(_) | Node::Repeat(..)) {
                        place.max = None;
                    }
                    pending.extend(other.operands().iter().map(|&part| (part, place)));
                }
            }
        }
        if is_open {
            let mentions = grammar.mentions(top);
            let labels = grammar.first(untyped.element).labels.iter();
            let others = labels.filter(|&label| !mentions.children.contains(label));
            children.extend(others.map(|label| (label, untyped.element, Bounds::ANY)));
            texts.extend((!mentions.text).then_some(untyped.text));
        }
        sort_by_key(&mut children, |&(label, ..)| label);
        let private =
            attributes.iter().filter(|&&(_, value)| atoms::role(grammar, value).is_some());
        let private_attributes = private.map(|&(name, _)| name).collect_vec();
        let node = top;
        Content { grammar, untyped, node, is_open, attributes, private_attributes, texts, children }
            .into()
    }
}

impl Content<'_> {
    /// The types that the attribute `name` may have.
    pub(super) fn values_of(&self, name: &QName) -> Vec<NodeId> {
        let named = self.attributes.iter().filter(|(it, _)| *it == name);
        let mut values = named.map(|&(_, value)| value).collect_vec();
        let others = &self.grammar.mentions(self.node).other_attributes;
        let is_other =
            self.is_open || others.contains(self.grammar.alphabet().symbol(name.as_name()));
        values.extend((values.is_empty() && is_other).then_some(self.untyped.text));
        values
    }

    /// The pairs of our children and theirs that could be the same element of a document.
    pub(super) fn counterparts(&self, theirs: &Self) -> impl Iterator<Item = (NodeId, NodeId)> {
        self.children.iter().flat_map(|&(label, ours, place)| {
            let start = theirs.children.partition_point(|it| it.0 < label);
            let namesakes = theirs.children[start..].iter().take_while(move |it| it.0 == label);
            namesakes
                .filter(move |it| it.2.intersection(place).is_some())
                .map(move |it| (ours, it.1))
        })
    }
}
