//! Where the backtracking reader stands, and the steps that need no more than that.

use xml_types::QName;
use xml_types_runtime::{Name, NameSet, chars};

use super::Mentions;
use crate::entries::Entry;
use crate::subject::Value;
use crate::tree::Node;

/// A parse of one element's content, so far.
#[derive(Clone)]
pub(super) struct State<'d> {
    /// The children that are left, each with its position.
    pub children: Vec<(usize, &'d Node)>,
    pub attributes: Vec<&'d (QName, String)>,
    pub mentions: &'d Mentions,
    /// How many children and attributes have been taken. Skipped white space does not count.
    pub taken: usize,
    pub skips_blanks: bool,
    /// The position of white space that is data, and may not be skipped.
    pub pinned: Option<usize>,
    /// Whether `children` are only those of one member of an interleave.
    pub in_member: bool,
    /// Whether this is inside a repetition or a member that mentions `String`.
    pub in_mixed: bool,
    pub value: Value,
    pub moves: Vec<Move>,
}

/// One step of a parse. Of two that could come next, the lesser is tried first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Move {
    /// It takes the child at this position.
    Take(usize),
    /// It goes the way that is tried after so many others.
    Way(usize),
    EndOfMember,
}

pub(super) type Then<'t, 'd> = &'t dyn Fn(State<'d>) -> Option<Value>;

pub(super) fn is_blank(node: &Node) -> bool {
    matches!(node, Node::Text(text) if chars::is_blank(text))
}

impl<'d> State<'d> {
    pub(super) fn new(
        children: Vec<(usize, &'d Node)>,
        attributes: &'d [(QName, String)],
        mentions: &'d Mentions,
    ) -> Self {
        let (attributes, value) = (attributes.iter().collect(), Vec::new());
        Self {
            children,
            attributes,
            mentions,
            taken: 0,
            skips_blanks: true,
            pinned: None,
            in_member: false,
            in_mixed: false,
            value,
            moves: Vec::new(),
        }
    }

    pub(super) fn with(&self, entries: impl IntoIterator<Item = Entry>) -> Self {
        let mut next = self.clone();
        next.value.extend(entries);
        next
    }

    pub(super) fn choosing(&self, alternative: usize) -> Self {
        self.with([Entry::Decision(alternative as u32)]).going(alternative)
    }

    /// One more round is tried first.
    pub(super) fn going_on(&self, more: bool) -> Self {
        self.with([Entry::Decision(more.into())]).going((!more).into())
    }

    fn going(mut self, way: usize) -> Self {
        self.moves.push(Move::Way(way));
        self
    }

    pub(super) fn taking(mut self, count: usize) -> Self {
        self.moves.extend(self.children.drain(..count).map(|child| Move::Take(child.0)));
        self.taken += count;
        self
    }

    pub(super) fn may_skip(&self, &(position, node): &(usize, &Node)) -> bool {
        self.skips_blanks && is_blank(node) && self.pinned != Some(position)
    }

    /// The state after one run of white space, if that comes next.
    pub(super) fn skipping(&self) -> Option<Self> {
        self.children.first().filter(|next| self.may_skip(next))?;
        Some(Self { children: self.children[1..].to_vec(), ..self.clone() })
    }

    /// In mixed content, white space that comes next is skipped only if nothing else succeeds.
    pub(super) fn preferring_text(self, then: Then<'_, 'd>) -> Option<Value> {
        let blank = self.children.first().filter(|next| self.in_mixed && self.may_skip(next));
        blank
            .and_then(|next| then(Self { pinned: Some(next.0), ..self.clone() }))
            .or_else(|| then(self))
    }

    pub(super) fn take_attribute(&mut self, name: Name<'_>) -> Option<&'d str> {
        let index = self.attributes.iter().position(|(own, _)| own.as_name() == name)?;
        self.taken += usize::from(!name.is_schema_location());
        Some(&self.attributes.remove(index).1)
    }
}

/// A `String` takes the runs that come next. It may only stop short of one where another member of
/// an interleave has a child before it.
pub(super) fn string<'d>(state: &State<'d>, then: Then<'_, 'd>) -> Option<Value> {
    let texts = state.children.iter().map_while(|&(position, node)| match node {
        Node::Text(text) => Some((position, text.as_str())),
        Node::Element(_) => None,
    });
    let (positions, runs): (Vec<_>, Vec<_>) = texts.unzip();
    let may_stop = |&count: &usize| {
        count == runs.len()
            || state.in_member && (count == 0 || positions[count] != positions[count - 1] + 1)
    };
    let mut counts = (0..=runs.len()).rev().filter(may_stop);
    counts.find_map(|count| {
        then(state.with([Entry::Text(runs[..count].concat())]).taking(count).going(0))
    })
}

/// Any other leaf takes one run, perhaps after white space, or else the empty text.
pub(super) fn datum<'d>(
    state: State<'d>,
    read: &dyn Fn(&str) -> Option<Value>,
    then: Then<'_, 'd>,
) -> Option<Value> {
    let Some((_, Node::Text(text))) = state.children.first() else {
        return then(state.with(read("")?));
    };
    read(text)
        .and_then(|value| then(state.with(value).taking(1)))
        .or_else(|| datum(state.skipping()?, read, then))
}

pub(super) fn other_attributes<'d>(names: &NameSet, mut state: State<'d>) -> State<'d> {
    for (name, value) in state.attributes.clone() {
        if names.contains(name.as_name()) && !state.mentions.names(name) {
            state.take_attribute(name.as_name());
            state.value.extend([
                Entry::Decision(1),
                Entry::Name(name.clone()),
                Entry::Text(value.clone()),
            ]);
        }
    }
    state.going_on(false)
}
