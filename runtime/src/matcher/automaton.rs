//! The states and edges of a grammar, worked out as documents reach them.

use std::ops::{Index, Range};

use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::Signature;
use super::derive::Deriver;
use super::interleave::Interleaves;
use super::script::{ScriptId, Scripts};
use super::states::{Item, SignatureId, State, States};
use crate::grammar::{Grammar, NodeId, Symbol};

/// Past this many entries, the tables are not kept for the next document.
const LARGE: usize = 1 << 17;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Input {
    Element(Symbol),
    Text,
    /// White space that may be skipped.
    Blank,
    End,
    /// Any element or text, to learn what is expected.
    Anything,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub via: Via,
    pub script: ScriptId,
    pub next: State,
}

impl Edge {
    pub(super) fn skips(&self) -> bool {
        self.via == Via::Skip
    }
}

/// What takes the input.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Via {
    /// This element type, if the content turns out to fit it.
    Element(NodeId),
    /// This value type, if the text fits it.
    Value(NodeId),
    /// A `String`.
    Text,
    /// The `String` that took the text before.
    MoreText,
    Skip,
    /// It is skipped if it may stand before a dropped element, and other text after that.
    Postpone,
}

pub(super) struct Automaton {
    pub scripts: Scripts,
    pub states: States,
    pub interleaves: Interleaves,
    signatures: Vec<Signature>,
    signature_ids: FxHashMap<Signature, SignatureId>,
    starts: FxHashMap<(NodeId, SignatureId), Option<State>>,
    edges: Vec<Edge>,
    transitions: FxHashMap<(State, Input), Range<usize>>,
    endings: FxHashMap<State, Option<ScriptId>>,
    /// For each state, the round in which a thread last reached it.
    visits: Vec<u64>,
    round: u64,
}

impl Default for Automaton {
    fn default() -> Self {
        Self {
            scripts: Scripts::default(),
            states: States::default(),
            interleaves: Interleaves::default(),
            signatures: vec![Signature::default()],
            signature_ids: FxHashMap::default(),
            starts: FxHashMap::default(),
            edges: Vec::new(),
            transitions: FxHashMap::default(),
            endings: FxHashMap::default(),
            visits: vec![0],
            round: 0,
        }
    }
}

impl Automaton {
    /// The state in which `content` begins, unless the attributes rule it out.
    #[inline]
    pub(super) fn start(
        &mut self,
        grammar: &Grammar,
        content: NodeId,
        signature: &Signature,
    ) -> Option<State> {
        let id = self.signature_id(signature);
        if let Some(&state) = self.starts.get(&(content, id)) {
            return state;
        }
        let state = signature.fits(grammar, content);
        let state =
            state.then(|| self.states.prepend(grammar, Item::Node(content, id), State::DONE));
        self.starts.insert((content, id), state);
        state
    }

    fn signature_id(&mut self, signature: &Signature) -> SignatureId {
        if signature.is_bare() {
            return SignatureId::BARE;
        }
        if let Some(&id) = self.signature_ids.get(signature) {
            return id;
        }
        let id = SignatureId(self.signatures.len() as u32);
        self.signatures.push(signature.clone());
        self.signature_ids.insert(signature.clone(), id);
        id
    }

    pub(super) fn signature(&self, id: SignatureId) -> &Signature {
        &self.signatures[id.0 as usize]
    }

    /// The indices of the edges on `input`, the preferred first.
    #[inline]
    pub(super) fn edges(&mut self, grammar: &Grammar, state: State, input: Input) -> Range<usize> {
        match self.transitions.get(&(state, input)) {
            Some(edges) => edges.clone(),
            None => self.add_edges(grammar, state, input),
        }
    }

    #[cold]
    fn add_edges(&mut self, grammar: &Grammar, state: State, input: Input) -> Range<usize> {
        let edges = Deriver { grammar, automaton: self, input }.edges(state);
        let (start, mut seen) = (self.edges.len(), FxHashSet::default());
        self.edges.extend(edges.into_iter().filter(|edge| seen.insert((edge.via, edge.next))));
        self.transitions.insert((state, input), start..self.edges.len());
        self.visits.resize(self.states.len(), 0);
        start..self.edges.len()
    }

    /// The decisions that remain if the content ends in `state`, if it can.
    #[inline]
    pub(super) fn ending(&mut self, grammar: &Grammar, state: State) -> Option<ScriptId> {
        if state == State::DONE {
            return Some(ScriptId::NOTHING);
        }
        if let Some(&ending) = self.endings.get(&state) {
            return ending;
        }
        let ending = Deriver { grammar, automaton: self, input: Input::End }.ending(state);
        self.endings.insert(state, ending);
        ending
    }

    #[inline]
    pub(super) fn forget_visits(&mut self) {
        self.round += 1;
    }

    #[inline]
    pub(super) fn visit(&mut self, state: State) {
        self.visits[state.index()] = self.round;
    }

    #[inline]
    pub(super) fn is_visited(&self, state: State) -> bool {
        self.visits[state.index()] == self.round
    }

    /// Forgets the edges if they are many, as a long count leaves behind. None may be in use.
    #[inline]
    pub(super) fn trim(&mut self) {
        if self.transitions.len() > LARGE {
            self.transitions.clear();
            self.edges.clear();
        }
    }

    pub(super) fn is_large(&self) -> bool {
        self.states.len() + self.transitions.len() + self.scripts.len() + self.signatures.len()
            > LARGE
    }
}

impl Index<usize> for Automaton {
    type Output = Edge;

    #[inline]
    fn index(&self, edge: usize) -> &Edge {
        &self.edges[edge]
    }
}
