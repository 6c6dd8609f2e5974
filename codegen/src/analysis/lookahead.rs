//! Decides whether one look ahead reads some content.
//!
//! Generated code always takes the first alternative that can begin with what comes next, and one
//! more repetition if it can. Where that succeeds it must be the parse that the matcher prefers:
//! the rules on empty alternatives and on white space see to that. The others only save time, as a
//! wrong guess ends in a second reading of the whole document.

use xml_types_runtime::Bounds;
use xml_types_runtime::grammar::{First, Node, NodeId, SymbolSet};

use super::nodes::Nodes;
use crate::layout::{Form, Layout, Shape};
use crate::lists::try_map;

pub(super) struct Lookahead<'a> {
    layout: &'a Layout,
    nodes: &'a Nodes,
    /// By node, for choices of elements, which do not depend on what follows them.
    singles: Vec<Option<bool>>,
    repeats: Vec<Option<SymbolSet>>,
}

/// What may come after a shape.
#[derive(Clone, Default)]
struct Follow {
    /// The labels that would be taken by some other place in the type.
    rivals: SymbolSet,
    /// Those and the labels that lead back to the same place, through a repetition around it.
    labels: SymbolSet,
    text: bool,
}

impl Follow {
    /// Whether it matters who takes a label of `first`, the shape or what follows. Even one
    /// place in the type is a rival of itself where text can stand between two of its items.
    fn contests(&self, first: &First) -> bool {
        first.labels.overlaps(if self.text && !first.text { &self.labels } else { &self.rivals })
    }
}

/// What a shape is all of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    Sequence,
    /// An option or a bounded repetition, where it has to consume something.
    Option,
    /// A repetition with no upper bound.
    Loop,
}

/// A member of an interleave that can be read one element at a time.
#[derive(Clone, Copy)]
pub(crate) enum Member<'a> {
    /// One element, or attributes alone.
    Once(&'a Shape),
    Optional(&'a Shape),
    Repeat(&'a Shape, Bounds),
}

impl<'a> Member<'a> {
    pub(crate) fn all(members: &'a [Shape], nodes: &Nodes) -> Option<Vec<Self>> {
        let classify = |member: &'a Shape| match &member.form {
            _ if nodes.facts(member).single || !nodes.facts(member).has_content() => {
                Some(Self::Once(member))
            }
            Form::Optional(item) if nodes.facts(item).single => Some(Self::Optional(item)),
            Form::Repeat(item, bounds, _) if nodes.facts(item).single => {
                Some(Self::Repeat(item, *bounds))
            }
            _ => None,
        };
        try_map(members, classify)
    }

    pub(crate) fn item(self) -> &'a Shape {
        let (Self::Once(item) | Self::Optional(item) | Self::Repeat(item, _)) = self;
        item
    }
}

impl<'a> Lookahead<'a> {
    pub(super) fn new(layout: &'a Layout, nodes: &'a Nodes) -> Self {
        let count = nodes.grammar.node_ids().count();
        Self { layout, nodes, singles: vec![None; count], repeats: vec![None; count] }
    }

    pub(super) fn decides(&mut self, content: &Shape) -> bool {
        self.shape(content, &Follow::default(), Within::Sequence)
    }

    fn shape(&mut self, shape: &Shape, follow: &Follow, within: Within) -> bool {
        let (shape, facts) = (self.layout.unwrapped(shape), self.nodes.facts(shape));
        match &shape.form {
            _ if facts.is_value() => self.value(self.nodes.of(shape)),
            Form::Node => within == Within::Loop,
            Form::Sequence(items) => self.sequence(items, follow.clone()),
            Form::Interleave(members) => self.interleave(shape, members, follow),
            Form::Choice(alternatives) if facts.single => self.single(shape, alternatives),
            Form::Choice(alternatives) => {
                !facts.attributes && self.choice(alternatives, follow, within)
            }
            Form::Nillable(inner) => {
                !self.nodes.facts(inner).attributes && self.shape(inner, follow, Within::Sequence)
            }
            Form::Optional(inner) if facts.attributes => {
                matches!(self.nodes.grammar[self.nodes.of(inner)], Node::Attribute(..))
            }
            Form::Optional(inner) => self.repetition(inner, Bounds::OPTIONAL, follow),
            Form::Repeat(item, bounds, _) => self.repetition(item, *bounds, follow),
            _ => true,
        }
    }

    /// A value offers white space to each alternative before it skips it, so an empty one must not
    /// come before one that takes it, which can be empty too.
    fn value(&self, node: NodeId) -> bool {
        let grammar = &self.nodes.grammar;
        let nullable =
            || grammar[node].operands().iter().filter(|&&part| grammar.facts(part).nullable);
        (!matches!(grammar[node], Node::Choice(_)) || nullable().count() < 2)
            && nullable().all(|&part| self.value(part))
    }

    fn sequence(&mut self, items: &[Shape], mut follow: Follow) -> bool {
        items.iter().rev().all(|item| {
            let decides = self.shape(item, &follow, Within::Sequence);
            if !self.nodes.facts(item).nullable {
                follow = Follow::default();
            }
            let first = self.nodes.first(item);
            follow.rivals.include(&first.labels);
            follow.labels.include(&first.labels);
            follow.text |= first.text;
            decides
        })
    }

    fn interleave(&mut self, whole: &Shape, members: &[Shape], follow: &Follow) -> bool {
        !self.nodes.mentions(whole).children.overlaps(&follow.labels)
            && Member::all(members, self.nodes).is_some_and(|members| {
                members.into_iter().all(|member| self.decides(member.item()))
            })
    }

    fn single(&mut self, choice: &Shape, alternatives: &[Shape]) -> bool {
        let node = self.nodes.of(choice).0 as usize;
        let decides = self.singles[node]
            .unwrap_or_else(|| self.choice(alternatives, &Follow::default(), Within::Sequence));
        *self.singles[node].insert(decides)
    }

    fn choice(&mut self, alternatives: &[Shape], follow: &Follow, within: Within) -> bool {
        let nodes = self.nodes;
        let may_be_empty = |shape| within == Within::Sequence && nodes.facts(shape).nullable;
        let any_empty = alternatives.iter().any(may_be_empty);
        let any_elements = alternatives.iter().any(|shape| nodes.facts(shape).elements);
        let (mut taken, mut after_empty) = (SymbolSet::default(), false);
        alternatives.iter().all(|alternative| {
            let first = nodes.first(alternative);
            let clashes = first.labels.overlaps(&taken)
                || any_empty && follow.contests(first)
                || after_empty && (first.text || first.labels.overlaps(&follow.labels))
                || first.text && any_elements && !self.is_mixed(alternative, within);
            taken.include(&first.labels);
            after_empty |= may_be_empty(alternative);
            !clashes && self.shape(alternative, follow, within)
        })
    }

    fn repetition(&mut self, item: &Shape, bounds: Bounds, follow: &Follow) -> bool {
        let (first, facts) = (self.nodes.first(item), self.nodes.facts(item));
        let within = if bounds.max.is_none() { Within::Loop } else { Within::Option };
        let counted = bounds.max == Some(bounds.min) && !facts.nullable && !follow.text;
        // In `(a[]{2..=3})*`, to take a third item may leave too few for the next round.
        let may_starve =
            bounds.min > 1 && bounds.max.is_some() && first.labels.overlaps(&follow.labels);
        if !counted && (may_starve || follow.contests(first))
            || first.text && facts.elements && !self.is_mixed(item, within)
        {
            return false;
        }
        let mut follow = follow.clone();
        if bounds.max != Some(1) {
            follow.labels.include(&first.labels);
            follow.text |= first.text;
            if within == Within::Loop && bounds.min <= 1 {
                follow
                    .rivals
                    .include(&self.repeats(self.nodes.of(item)).intersection(&first.labels));
            } else {
                follow.rivals.include(&first.labels);
            }
        }
        self.shape(item, &follow, within)
    }

    /// Whether `shape`, which can begin with text, takes white space with no risk: as an item of
    /// mixed content. A choice is asked about each of its alternatives in turn.
    fn is_mixed(&self, shape: &Shape, within: Within) -> bool {
        let facts = self.nodes.facts(shape);
        let is_choice = matches!(self.nodes.grammar[self.nodes.of(shape)], Node::Choice(_));
        within == Within::Loop && !facts.data && (is_choice || !facts.elements)
    }

    /// Whether `node` mentions some label in two places.
    pub(super) fn has_repeats(&mut self, node: NodeId) -> bool {
        self.repeats(node).iter().next().is_some()
    }

    fn repeats(&mut self, node: NodeId) -> SymbolSet {
        if let Some(known) = &self.repeats[node.0 as usize] {
            return known.clone();
        }
        let grammar = &self.nodes.grammar;
        let (mut seen, mut repeats) = (SymbolSet::default(), SymbolSet::default());
        for &operand in grammar[node].operands() {
            let labels = &grammar.mentions(operand).children;
            repeats.include(&self.repeats(operand));
            repeats.include(&labels.intersection(&seen));
            seen.include(labels);
        }
        self.repeats[node.0 as usize].insert(repeats).clone()
    }
}
