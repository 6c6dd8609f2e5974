//! Fills an element with a document of its type.

use rustc_hash::FxHashMap;
use xml_types_runtime::grammar::{Grammar, Node, NodeId};
use xml_types_runtime::leaf::Role;
use xml_types_runtime::{Bounds, Name, QName};

use super::random::Random;
use super::sizes::{self, Sizes, Standing};
use super::values;
use crate::atoms;
use crate::document::{Child, Element, LARGEST};

/// What sort of document is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Aim {
    Smallest,
    /// The smallest that holds a private name of the role that is sought.
    WithName,
    /// A random one, with up to so many more elements than the smallest.
    Spare(u64),
}

pub(crate) struct Sampler<'g> {
    pub grammar: &'g Grammar,
    pub sizes: Sizes,
    plainest: FxHashMap<NodeId, String>,
    pub(super) random: Random,
    /// How many elements have been made.
    made: u64,
}

impl<'g> Sampler<'g> {
    /// A sampler that does without the `shunned` elements and attributes where it can, and for which
    /// [`Aim::WithName`] seeks a name of the role `sought`.
    pub(crate) fn new(
        grammar: &'g Grammar,
        seed: u64,
        shunned: impl Fn(NodeId) -> bool,
        sought: Role,
    ) -> Self {
        let plainest = |node| match &grammar[node] {
            Node::Leaf(leaf) if sizes::of_text(leaf) <= LARGEST => {
                Some((node, values::plainest(leaf)?))
            }
            _ => None,
        };
        let plainest: FxHashMap<_, _> = grammar.node_ids().filter_map(plainest).collect();
        let standing = |node| match &grammar[node] {
            Node::Leaf(leaf) if sizes::of_text(leaf) > LARGEST => Standing::Plain,
            Node::Literal(literal) if !literal.reads(literal) => Standing::Void,
            Node::Leaf(_) if !plainest.contains_key(&node) => Standing::Void,
            it @ (Node::Leaf(_) | Node::Literal(_)) if it.role() == Some(sought) => {
                Standing::Sought
            }
            Node::Element(_) if atoms::labels(grammar, node).is_empty() => Standing::Void,
            _ if shunned(node) => Standing::Shunned,
            _ => Standing::Plain,
        };
        let sizes = Sizes::new(grammar, &grammar.node_ids().map(standing).collect::<Vec<_>>());
        Self { grammar, sizes, plainest, random: Random::new(seed), made: 0 }
    }

    /// A document of the element type `node`, unless it has none or they are vast.
    pub(crate) fn element(&mut self, node: NodeId, aim: Aim) -> Option<Element> {
        if self.size(node, aim) > LARGEST {
            return None;
        }
        let name = self.random.pick(&atoms::examples(&atoms::labels(self.grammar, node)))?.clone();
        let mut element = Element::new(name, Some(node));
        self.made += 1;
        self.fill(self.grammar.content(node), aim, &mut element);
        Some(element)
    }

    /// A text of the simple type `node`.
    pub(crate) fn text(&mut self, node: NodeId, aim: Aim) -> String {
        let mut holder = Element::new(QName::new(""), None);
        self.fill(node, aim, &mut holder);
        holder.text()
    }

    /// Adds a document of `node` to the attributes and content of `out`.
    fn fill(&mut self, node: NodeId, aim: Aim, out: &mut Element) {
        let (grammar, facts) = (self.grammar, self.grammar.facts(node));
        // Names can double what they name at each step, so what adds nothing is not entered.
        let is_idle = !facts.has_content()
            || facts.elements && matches!(aim, Aim::Smallest | Aim::Spare(0))
            || facts.text && matches!(out.content.last(), Some(Child::Text(_)));
        if is_idle
            && !facts.attributes
            && !facts.data
            && self.size(node, aim) == 0.0
            && aim != Aim::WithName
        {
            return;
        }
        let mut add =
            |text: String| out.content.extend((!text.is_empty()).then_some(Child::Text(text)));
        match &grammar[node] {
            Node::Empty | Node::Never | Node::Discarded(_) => {}
            Node::Literal(literal) => add(literal.text.clone()),
            Node::Leaf(_) if self.sizes.least(node) > LARGEST => {}
            Node::Leaf(leaf) => {
                let random =
                    matches!(aim, Aim::Spare(_)).then(|| values::random(leaf, &mut self.random));
                let text = random.flatten().or_else(|| self.plainest.get(&node).cloned());
                add(text.unwrap_or_default());
            }
            &Node::List(item, bounds) => add(self.list(item, bounds, aim)),
            Node::Nil => out.attributes.push((Name::NIL.into(), "true".to_owned())),
            Node::Attribute(name, value, _) => {
                out.attributes.push((name.clone(), self.text(*value, aim)))
            }
            Node::OtherAttributes(names) => {
                if self.can_afford(self.sizes.least(node), aim) && self.random.one_in(4) {
                    out.attributes
                        .extend(atoms::examples(names).pop().map(|name| (name, "x".to_owned())));
                }
            }
            Node::Element(_) => out.content.extend(self.element(node, aim).map(Child::Element)),
            Node::Sequence(items) => {
                self.each(items, aim, |this, item, aim| this.fill(item, aim, out))
            }
            Node::Interleave(members) => self.interleave(members, aim, out),
            Node::Choice(alternatives) => self.choose(node, alternatives, aim, out),
            // A made-up name would be that of no type.
            &Node::Optional(inner) if matches!(&grammar[inner], Node::Attribute(it, ..) if it.as_name() == Name::TYPE) =>
                {}
            &Node::Optional(inner) => self.repeat(inner, Bounds::OPTIONAL, aim, out),
            &Node::Repeat(item, bounds) => self.repeat(item, bounds, aim, out),
        }
    }

    fn size(&self, node: NodeId, aim: Aim) -> f64 {
        if aim == Aim::WithName { self.sizes.with_name(node) } else { self.sizes.least(node) }
    }

    fn can_afford(&self, size: f64, aim: Aim) -> bool {
        matches!(aim, Aim::Spare(spare) if size <= spare as f64)
    }

    /// Calls `fill` for each of `items`, with its share of `aim`.
    fn each(&mut self, items: &[NodeId], aim: Aim, mut fill: impl FnMut(&mut Self, NodeId, Aim)) {
        let grammar = self.grammar;
        let cost = |index: &usize| self.sizes.cost_of_name(items[*index]);
        let bearer = (0..items.len()).min_by(|a, b| cost(a).total_cmp(&cost(b)));
        let mut takers = items.iter().filter(|&&item| grammar.facts(item).elements).count() as u64;
        let mut spare = if let Aim::Spare(spare) = aim { spare } else { 0 };
        for (index, &item) in items.iter().enumerate() {
            let share = match aim {
                Aim::Spare(_) if grammar.facts(item).elements => {
                    takers -= 1;
                    let lot = self.random.up_to(2 * spare) + spare + self.random.up_to(takers);
                    Aim::Spare(spare.min(lot / (takers + 1)))
                }
                Aim::WithName if bearer != Some(index) => Aim::Smallest,
                _ => aim,
            };
            let due = self.made + self.sizes.least(item) as u64;
            fill(self, item, share);
            spare = spare.saturating_sub(self.made.saturating_sub(due));
        }
    }

    fn interleave(&mut self, members: &[NodeId], aim: Aim, out: &mut Element) {
        let mut queues = Vec::new();
        self.each(members, aim, |this, member, aim| {
            let outer = std::mem::take(&mut out.content);
            this.fill(member, aim, out);
            queues.push(std::mem::replace(&mut out.content, outer).into_iter());
        });
        while !queues.is_empty() {
            let last = if let Aim::Spare(_) = aim { queues.len() as u64 - 1 } else { 0 };
            let index = self.random.up_to(last) as usize;
            match queues[index].next() {
                Some(child) => out.content.push(child),
                None => drop(queues.remove(index)),
            }
        }
    }

    fn choose(&mut self, choice: NodeId, alternatives: &[NodeId], aim: Aim, out: &mut Element) {
        let size = |node| self.size(node, aim);
        let extras = alternatives.iter().map(|&node| (node, size(node) - size(choice)));
        let within: Vec<_> =
            extras.filter(|&(_, extra)| extra == 0.0 || self.can_afford(extra, aim)).collect();
        let chosen =
            if let Aim::Spare(_) = aim { self.random.pick(&within) } else { within.first() };
        let Some(&(node, extra)) = chosen else { return };
        let aim = if let Aim::Spare(spare) = aim { Aim::Spare(spare - extra as u64) } else { aim };
        self.fill(node, aim, out);
    }

    fn repeat(&mut self, item: NodeId, bounds: Bounds, aim: Aim, out: &mut Element) {
        let (size, facts) = (self.sizes.least(item), self.grammar.facts(item));
        let needed = if size == 0.0 && !facts.data { 0 } else { bounds.min };
        let room = bounds.max.map_or(u32::MAX, |max| max - needed);
        let (more, aim) = match aim {
            Aim::Smallest => (0, aim),
            Aim::WithName => (u64::from(needed == 0), aim),
            // Attributes and text cost nothing, or those of a large group would take it all.
            Aim::Spare(_) if !facts.elements => {
                let odds = 2 + 2 * out.attributes.len() as u64;
                (u64::from(room > 0 && size < 100.0 && self.random.one_in(odds * odds / 2)), aim)
            }
            Aim::Spare(spare) => {
                let each = size.max(1.0) as u64;
                let wish = self.random.up_to(2 + spare.isqrt() / 2).max(u64::from(spare > 3));
                let more = wish.min(spare / each).min(room.into());
                (more, Aim::Spare(spare - more * each + more * u64::from(size == 0.0)))
            }
        };
        let items = vec![item; needed as usize + more as usize];
        self.each(&items, aim, |this, item, aim| this.fill(item, aim, out));
    }

    fn list(&mut self, item: NodeId, bounds: Bounds, aim: Aim) -> String {
        let count = match aim {
            Aim::Spare(_) if self.sizes.least(item) == 0.0 => {
                values::count(bounds, 3, &mut self.random)
            }
            Aim::WithName => bounds.min.max(1) as usize,
            _ => bounds.min as usize,
        };
        let is_word = |text: &String| !text.is_empty() && !text.contains(' ');
        let aims = || [aim].into_iter().chain([Aim::Spare(0); 20]);
        let mut word = || aims().map(|aim| self.text(item, aim)).find(is_word);
        (0..count.min(LARGEST as usize)).filter_map(|_| word()).collect::<Vec<_>>().join(" ")
    }
}
