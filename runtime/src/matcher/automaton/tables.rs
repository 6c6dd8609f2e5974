//! The states and edges that have been worked out so far.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::script::{ScriptId, Scripts};
use super::states::{SignatureId, State, States, Term, Tree};
use super::{Edge, Input, Signature};
use crate::grammar::{Grammar, NodeId, Symbol};

/// Past this many entries, the tables are not kept for the next document.
const LARGE: usize = 1 << 17;

#[derive(Default)]
pub(crate) struct Automaton {
    pub scripts: Scripts,
    pub states: States,
    /// All but the bare one.
    signatures: Vec<Signature>,
    signature_ids: FxHashMap<Signature, SignatureId>,
    pub(super) starts: FxHashMap<(NodeId, SignatureId), Option<State>>,
    pub edges: Vec<Edge>,
    pub(super) transitions: FxHashMap<(State, Input), Range<usize>>,
    /// The tree of members with which each interleave begins.
    pub(super) trees: FxHashMap<(NodeId, SignatureId), Option<State>>,
    /// By the id of an interleave, its members sorted by a label that they mention. `None` is text.
    pub(super) owners: Vec<Vec<(Option<Symbol>, usize)>>,
    pub(super) tree_endings: FxHashMap<Tree, Option<ScriptId>>,
}

impl Automaton {
    /// The state in which `content` begins, unless the attributes rule it out.
    #[inline]
    pub(crate) fn start(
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
            state.then(|| self.states.prepend(grammar, Term::Node(content, id), State::DONE));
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
        self.signatures.push(signature.clone());
        let id = SignatureId(self.signatures.len() as u32);
        self.signature_ids.insert(signature.clone(), id);
        id
    }

    pub(super) fn signature(&self, id: SignatureId) -> &Signature {
        static BARE: Signature =
            Signature { named: Vec::new(), others: Vec::new(), valid: Vec::new() };
        self.signatures[..id.0 as usize].last().unwrap_or(&BARE)
    }

    /// Forgets the edges if they are many, as a long count leaves behind. None may be in use.
    #[inline]
    pub(crate) fn trim(&mut self) {
        if self.transitions.len() > LARGE {
            self.transitions.clear();
            self.edges.clear();
        }
    }

    pub(crate) fn is_large(&self) -> bool {
        let sizes = self.states.entries.len() + self.scripts.all.len() + self.signatures.len();
        sizes + self.transitions.len() > LARGE
    }
}
