//! What is left to match of some content, with equal states shared.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::script::ScriptId;
use crate::Bounds;
use crate::grammar::{Grammar, NodeId, Symbol, SymbolSet};

/// A list of [`Term`]s.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct State(u32);

impl State {
    pub(crate) const DONE: Self = Self(0);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Term {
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

/// The states of a range of the members of an interleave.
pub(super) type Tree = (State, Range<usize>);

/// What an interleave must take before it can end, beside what its members require.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Need {
    Nothing,
    /// It has skipped white space that would otherwise be left to what follows.
    Child,
    /// The same, and that child is one which its member would rather take than end.
    PreferredChild,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct SignatureId(pub u32);

impl SignatureId {
    /// No attributes.
    pub(super) const BARE: Self = Self(0);
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub term: Term,
    pub rest: State,
    /// The same state, with any count for each repetition.
    pub uncounted: State,
    /// Whether any of the terms mentions text.
    pub has_text: bool,
    /// The decisions that remain if the content ends here, if it can, once that is worked out.
    pub ending: Option<Option<ScriptId>>,
    /// The round in which a thread last reached it.
    pub visited: u64,
}

pub(crate) struct States {
    /// The term of [`State::DONE`] means nothing.
    pub(super) entries: Vec<Entry>,
    ids: FxHashMap<(Term, State), State>,
    /// For some uncounted states, the labels with which any of their terms can begin.
    labels: Vec<Option<SymbolSet>>,
}

impl Default for States {
    fn default() -> Self {
        let (term, rest, uncounted) = (Term::Text, State::DONE, State::DONE);
        let ending = Some(Some(ScriptId::NOTHING));
        let done = Entry { term, rest, uncounted, has_text: false, ending, visited: 0 };
        Self { entries: vec![done], ids: FxHashMap::default(), labels: Vec::new() }
    }
}

impl States {
    #[inline]
    pub(crate) fn get(&self, state: State) -> Entry {
        self.entries[state.0 as usize]
    }

    #[inline]
    pub(crate) fn get_mut(&mut self, state: State) -> &mut Entry {
        &mut self.entries[state.0 as usize]
    }

    pub(super) fn prepend(&mut self, grammar: &Grammar, term: Term, rest: State) -> State {
        if let Some(&state) = self.ids.get(&(term, rest)) {
            return state;
        }
        let tail = self.get(rest);
        let plain = match term {
            Term::Loop(body, _) => Term::Loop(body, Bounds::ANY),
            Term::Members(node, tree, need) => Term::Members(node, self.get(tree).uncounted, need),
            Term::Half(half) => Term::Half(self.get(half).uncounted),
            other => other,
        };
        let is_counted = (plain, tail.uncounted) != (term, rest);
        let uncounted = is_counted.then(|| self.prepend(grammar, plain, tail.uncounted));
        let has_text = tail.has_text
            || match term {
                Term::Node(node, _) | Term::Loop(node, _) | Term::Members(node, ..) => {
                    grammar.facts(node).text || grammar.facts(node).data
                }
                other => other == Term::Text,
            };
        let state = State(self.entries.len() as u32);
        let uncounted = uncounted.unwrap_or(state);
        self.entries.push(Entry { term, rest, uncounted, has_text, ending: None, visited: 0 });
        self.ids.insert((term, rest), state);
        state
    }

    /// Whether `wider` takes all that `narrower` does. They differ in their counts alone.
    pub(crate) fn covers(&self, grammar: &Grammar, mut wider: State, mut narrower: State) -> bool {
        while wider != narrower {
            let (ours, theirs) = (self.get(wider), self.get(narrower));
            let is_covered = match (ours.term, theirs.term) {
                // Empty items make up any least count.
                (Term::Loop(body, ours), Term::Loop(_, theirs)) if grammar.facts(body).nullable => {
                    Bounds { min: 0, ..ours }.covers(theirs)
                }
                (Term::Loop(_, ours), Term::Loop(_, theirs)) => ours.covers(theirs),
                (Term::Members(_, ours, _), Term::Members(_, theirs, _))
                | (Term::Half(ours), Term::Half(theirs)) => self.covers(grammar, ours, theirs),
                _ => true,
            };
            if !is_covered {
                return false;
            }
            (wider, narrower) = (ours.rest, theirs.rest);
        }
        true
    }

    /// Whether some term of `state` may take an element with this label next.
    pub(super) fn may_take(&mut self, grammar: &Grammar, state: State, label: Symbol) -> bool {
        let state = self.get(state).uncounted;
        self.labels.resize_with(self.entries.len(), || None);
        let (mut new, mut tail) = (Vec::new(), state);
        while tail != State::DONE && self.labels[tail.0 as usize].is_none() {
            new.push(tail);
            tail = self.get(tail).rest;
        }
        while let Some(state) = new.pop() {
            let Entry { term, rest, .. } = self.get(state);
            let mut labels = self.labels[rest.0 as usize].clone().unwrap_or_default();
            match term {
                Term::Node(node, _) | Term::Loop(node, _) => {
                    labels.include(&grammar.first(node).labels)
                }
                Term::Members(node, ..) => labels.include(&grammar.mentions(node).children),
                Term::Half(_) | Term::Text | Term::Due => {}
            }
            self.labels[state.0 as usize] = Some(labels);
        }
        self.labels[state.0 as usize].as_ref().is_some_and(|labels| labels.contains(label))
    }

    /// The states of some members as a balanced tree, so that changing one makes few new states.
    pub(super) fn tree(&mut self, grammar: &Grammar, members: &[State]) -> State {
        if let [only] = members {
            return *only;
        }
        let [low, high] = halves(&(0..members.len()));
        let (first, second) =
            (self.tree(grammar, &members[low]), self.tree(grammar, &members[high]));
        self.prepend(grammar, Term::Half(first), second)
    }

    /// The two halves of a tree of several members.
    pub(super) fn branches(&self, (tree, members): &Tree) -> Option<[Tree; 2]> {
        let Entry { term: Term::Half(first), rest, .. } = self.get(*tree) else { return None };
        let [low, high] = halves(members);
        Some([(first, low), (rest, high)])
    }

    /// The state of one of the members in `tree`.
    pub(super) fn member(&self, tree: &Tree, index: usize) -> State {
        let Some([low, high]) = self.branches(tree) else { return tree.0 };
        self.member(if low.1.contains(&index) { &low } else { &high }, index)
    }

    /// `tree` with another `state` for one of its members.
    pub(super) fn with_member(
        &mut self,
        grammar: &Grammar,
        tree: &Tree,
        index: usize,
        state: State,
    ) -> State {
        let Some([low, high]) = self.branches(tree) else { return state };
        let (first, second) = match low.1.contains(&index) {
            true => (self.with_member(grammar, &low, index, state), high.0),
            false => (low.0, self.with_member(grammar, &high, index, state)),
        };
        self.prepend(grammar, Term::Half(first), second)
    }
}

fn halves(members: &Range<usize>) -> [Range<usize>; 2] {
    let middle = members.start.midpoint(members.end);
    [members.start..middle, middle..members.end]
}
