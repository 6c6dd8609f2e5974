//! What one match leaves to the next: the automaton so far, and empty buffers.

use rustc_hash::FxHashMap;

use super::automaton::{Automaton, Input, Signature, State};
use super::history::{Histories, History};
use crate::grammar::{Grammar, NodeId};
use crate::names::Uses;
use crate::tape::AtomId;

/// One way in which the content of an open element can fit.
#[derive(Clone, Copy)]
pub(super) struct Thread {
    /// The type of that element, or `None` outside all elements. Threads of one type are adjacent.
    pub owner: Option<NodeId>,
    pub state: State,
    pub history: History,
}

/// An open element.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub first_thread: usize,
    /// The element as its parent sees it.
    pub input: Input,
    /// Whether some thread further out drops this element, and so survives if all in here die.
    pub expendable: bool,
}

/// The name of an open element that some wildcard takes.
pub(super) struct OpenLabel {
    /// The number of frames while it is the innermost.
    pub depth: usize,
    pub name: AtomId,
    pub uses: Uses,
}

/// The tables and buffers of a matcher, which the next one for the same grammar takes over.
#[derive(Default)]
pub(super) struct Workspace {
    pub automaton: Automaton,
    pub histories: Histories,
    /// The threads of each frame, one frame after another.
    pub threads: Vec<Thread>,
    pub frames: Vec<Frame>,
    pub labels: Vec<OpenLabel>,
    pub successors: Vec<Thread>,
    /// Counts the sets of successors, in each of which a state is reached once.
    pub round: u64,
    /// The states of some successors, by their owner and what they are but for counts.
    pub rivals: FxHashMap<(Option<NodeId>, State), Vec<State>>,
    /// The types that are expected of the element that begins.
    pub candidates: Vec<NodeId>,
    /// The types that the element that ends has turned out to fit.
    pub fitted: Vec<(NodeId, History)>,
    pub signature: Signature,
}

impl Workspace {
    /// Leaves this to the next matcher, but not what an unusual document has made large.
    pub(super) fn leave_to(mut self: Box<Self>, grammar: &Grammar) {
        if self.automaton.is_large() {
            self.automaton = Automaton::default();
        }
        self.histories.clear();
        self.threads.clear();
        self.frames.clear();
        grammar.keep(self);
    }
}
