//! What is left to match of some content, with equal states shared.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::Bounds;
use crate::grammar::{Grammar, NodeId, Symbol, SymbolSet};

/// A list of [`Item`]s.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct State(u32);

impl State {
    pub(super) const DONE: Self = Self(0);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Item {
    /// A node that has not begun, in an element with these attributes.
    Node(NodeId, SignatureId),
    /// So many more repetitions of a node.
    Loop(NodeId, Bounds),
    /// An interleave, with the tree of its members' states.
    Members(NodeId, State, Need),
    /// In such a tree, the first half of some members. The rest of the list is the second.
    Half(State),
    /// A `String` that has begun. It also takes text that follows a dropped element.
    Text,
    /// The content cannot end here, as white space has been passed over that would then be its value.
    Due,
}

/// What an interleave must take before it can end, beside what its members require.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Need {
    Nothing,
    /// It has skipped white space that would otherwise be left to what follows.
    Child,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct SignatureId(pub u32);

impl SignatureId {
    /// No attributes.
    pub(super) const BARE: Self = Self(0);
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub item: Item,
    pub rest: State,
    /// The same state, with any count for each repetition.
    pub uncounted: State,
    /// Whether any of the items mentions text.
    pub has_text: bool,
}

pub(super) struct States {
    /// The item of [`State::DONE`] means nothing.
    entries: Vec<Entry>,
    ids: FxHashMap<(Item, State), State>,
    /// For some uncounted states, the labels with which any of their items can begin.
    labels: FxHashMap<State, SymbolSet>,
}

impl Default for States {
    fn default() -> Self {
        let (item, rest, uncounted) = (Item::Text, State::DONE, State::DONE);
        let done = Entry { item, rest, uncounted, has_text: false };
        Self { entries: vec![done], ids: FxHashMap::default(), labels: FxHashMap::default() }
    }
}

impl States {
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(super) fn get(&self, state: State) -> Entry {
        self.entries[state.index()]
    }

    pub(super) fn prepend(&mut self, grammar: &Grammar, item: Item, rest: State) -> State {
        if let Some(&state) = self.ids.get(&(item, rest)) {
            return state;
        }
        let tail = self.get(rest);
        let plain = match item {
            Item::Loop(body, _) => Item::Loop(body, Bounds::ANY),
            Item::Members(node, tree, need) => Item::Members(node, self.get(tree).uncounted, need),
            Item::Half(half) => Item::Half(self.get(half).uncounted),
            other => other,
        };
        let is_counted = (plain, tail.uncounted) != (item, rest);
        let uncounted = is_counted.then(|| self.prepend(grammar, plain, tail.uncounted));
        let facts = item.node().map(|node| grammar.facts(node)).unwrap_or_default();
        let state = State(self.entries.len() as u32);
        self.entries.push(Entry {
            item,
            rest,
            uncounted: uncounted.unwrap_or(state),
            has_text: tail.has_text || facts.text || facts.data || item == Item::Text,
        });
        self.ids.insert((item, rest), state);
        state
    }

    /// Whether `wider` takes all that `narrower` does. They differ in their counts alone.
    pub(super) fn covers(&self, grammar: &Grammar, mut wider: State, mut narrower: State) -> bool {
        while wider != narrower {
            let (ours, theirs) = (self.get(wider), self.get(narrower));
            let is_covered = match (ours.item, theirs.item) {
                // Empty items make up any least count.
                (Item::Loop(body, ours), Item::Loop(_, theirs)) if grammar.facts(body).nullable => {
                    Bounds { min: 0, ..ours }.covers(theirs)
                }
                (Item::Loop(_, ours), Item::Loop(_, theirs)) => ours.covers(theirs),
                (Item::Members(_, ours, _), Item::Members(_, theirs, _))
                | (Item::Half(ours), Item::Half(theirs)) => self.covers(grammar, ours, theirs),
                _ => true,
            };
            if !is_covered {
                return false;
            }
            (wider, narrower) = (ours.rest, theirs.rest);
        }
        true
    }

    /// Whether some item of `state` may take an element with this label next.
    pub(super) fn may_take(&mut self, grammar: &Grammar, state: State, label: Symbol) -> bool {
        let state = self.get(state).uncounted;
        let is_new = |state: &State| *state != State::DONE && !self.labels.contains_key(state);
        let tails = std::iter::successors(Some(state), |&state| Some(self.get(state).rest));
        for state in tails.take_while(is_new).collect::<Vec<_>>().into_iter().rev() {
            let Entry { item, rest, .. } = self.get(state);
            let mut labels = self.labels.get(&rest).cloned().unwrap_or_default();
            match item {
                Item::Node(node, _) | Item::Loop(node, _) => {
                    labels.include(&grammar.first(node).labels)
                }
                Item::Members(node, ..) => labels.include(&grammar.mentions(node).children),
                Item::Half(_) | Item::Text | Item::Due => {}
            }
            self.labels.insert(state, labels);
        }
        self.labels.get(&state).is_some_and(|labels| labels.contains(label))
    }

    /// The states of some members as a balanced tree, so that changing one makes few new states.
    pub(super) fn tree(&mut self, grammar: &Grammar, members: &[State]) -> State {
        if let [only] = members {
            return *only;
        }
        let [first, second] =
            halves(&(0..members.len())).map(|it| self.tree(grammar, &members[it]));
        self.prepend(grammar, Item::Half(first), second)
    }

    /// The two halves of a `tree` of several `members`.
    pub(super) fn branches(
        &self,
        tree: State,
        members: &Range<usize>,
    ) -> Option<[(State, Range<usize>); 2]> {
        let Entry { item: Item::Half(first), rest, .. } = self.get(tree) else { return None };
        let [low, high] = halves(members);
        Some([(first, low), (rest, high)])
    }

    /// The state of one of the `members` in `tree`.
    pub(super) fn member(&self, tree: State, members: Range<usize>, index: usize) -> State {
        let Some([low, high]) = self.branches(tree, &members) else { return tree };
        let (half, members) = if low.1.contains(&index) { low } else { high };
        self.member(half, members, index)
    }

    /// `tree` with another `state` for one of its `members`.
    pub(super) fn with_member(
        &mut self,
        grammar: &Grammar,
        (tree, members): (State, Range<usize>),
        index: usize,
        state: State,
    ) -> State {
        let Some(branches) = self.branches(tree, &members) else { return state };
        let [first, second] = branches.map(|half| match half.1.contains(&index) {
            true => self.with_member(grammar, half, index, state),
            false => half.0,
        });
        self.prepend(grammar, Item::Half(first), second)
    }
}

fn halves(members: &Range<usize>) -> [Range<usize>; 2] {
    let middle = members.start.midpoint(members.end);
    [members.start..middle, middle..members.end]
}

impl Item {
    fn node(self) -> Option<NodeId> {
        match self {
            Self::Node(node, _) | Self::Loop(node, _) | Self::Members(node, ..) => Some(node),
            Self::Half(_) | Self::Text | Self::Due => None,
        }
    }
}
