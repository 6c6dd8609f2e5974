//! What one match leaves to the next: the automaton so far, and empty buffers.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::attributes::Signature;
use super::automaton::Automaton;
use super::labels::OpenLabel;
use super::states::State;
use super::threads::{Frame, Thread};
use super::trail::{TrailId, Trails};
use crate::grammar::NodeId;

/// The tables and buffers of a matcher, which the next one for the same grammar takes over.
#[derive(Default)]
pub(super) struct Workspace {
    pub automaton: Automaton,
    pub trails: Trails,
    /// The threads of each frame, one frame after another.
    pub threads: Vec<Thread>,
    pub frames: Vec<Frame>,
    pub labels: Vec<OpenLabel>,
    pub successors: Vec<Thread>,
    /// The states of some successors, by their owner and what they are but for counts.
    pub rivals: FxHashMap<(Option<NodeId>, State), Vec<State>>,
    /// The types that are expected of the element that begins.
    pub candidates: Vec<NodeId>,
    /// The types that the element that ends has turned out to fit.
    pub fitted: Vec<(NodeId, TrailId)>,
    pub signature: Signature,
}

/// The workspaces of a grammar that no matcher is using.
#[derive(Default)]
#[expect(clippy::vec_box, reason = "they are large, and move in and out for each match")]
pub(crate) struct Pool(Mutex<Vec<Box<Workspace>>>);

impl Pool {
    pub(super) fn take(&self) -> Box<Workspace> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).pop().unwrap_or_default()
    }

    /// Keeps `work`, but not what an unusual document has made large.
    pub(super) fn put(&self, mut work: Box<Workspace>) {
        if work.automaton.is_large() {
            work.automaton = Automaton::default();
        }
        work.trails.clear();
        work.threads.clear();
        work.frames.clear();
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(work);
    }
}
