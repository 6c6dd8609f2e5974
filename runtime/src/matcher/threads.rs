//! The threads of the open elements, and how they move.

use super::Matcher;
use super::automaton::{Input, Via};
use super::states::State;
use super::trail::{Payload, TrailId};
use super::workspace::Workspace;
use crate::grammar::{Node, NodeId};
use crate::source::Unknown;

/// With how many earlier threads at each end of their order one is compared.
const RIVALS: usize = 8;

/// With more threads than this, most of what the trails hold may be of ones that have died.
const CROWD: usize = 8;

/// One way in which the content of an open element can fit.
#[derive(Clone, Copy)]
pub(super) struct Thread {
    /// The type of that element, or `None` outside all elements. Threads of one type are adjacent.
    pub owner: Option<NodeId>,
    pub state: State,
    pub trail: TrailId,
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

impl Matcher<'_, '_> {
    /// Lists the types that the threads expect of an element. Returns whether it is expendable.
    pub(super) fn find_candidates(&mut self, input: Input) -> bool {
        let Frame { first_thread, mut expendable, .. } = self.frame();
        self.work.candidates.clear();
        for index in first_thread..self.work.threads.len() {
            let thread = self.work.threads[index];
            expendable |= self.drops(thread.owner, input);
            let Workspace { automaton, candidates, .. } = &mut *self.work;
            for edge in automaton.edges(self.grammar, thread.state, input) {
                if let Via::Element(element) = automaton[edge].via
                    && !candidates.contains(&element)
                {
                    candidates.push(element);
                }
            }
        }
        expendable
    }

    /// The whole trail of a thread that can end here.
    pub(super) fn conclude(&mut self, thread: Thread) -> Option<TrailId> {
        let script = self.work.automaton.ending(self.grammar, thread.state)?;
        Some(self.work.trails.extend(thread.trail, script, Payload::None))
    }

    /// Moves the threads of the innermost frame along each edge for which there is a `payload`.
    /// If that would end the match, they are left for the mismatch to describe.
    #[inline]
    pub(super) fn advance(
        &mut self,
        input: Input,
        payload: impl Fn(&mut Self, Via) -> Option<Payload>,
    ) -> bool {
        let Frame { first_thread, expendable, .. } = self.frame();
        self.work.successors.clear();
        for index in first_thread..self.work.threads.len() {
            let thread = self.work.threads[index];
            if index == first_thread || self.work.threads[index - 1].owner != thread.owner {
                self.work.automaton.forget_visits();
            }
            if self.drops(thread.owner, input) {
                self.work.successors.push(thread);
                continue;
            }
            for edge in self.work.automaton.edges(self.grammar, thread.state, input) {
                let edge = self.work.automaton[edge];
                if !self.work.automaton.is_visited(edge.next)
                    && let Some(payload) = payload(self, edge.via)
                {
                    self.work.automaton.visit(edge.next);
                    let trail = self.work.trails.extend(thread.trail, edge.script, payload);
                    self.work.successors.push(Thread { state: edge.next, trail, ..thread });
                }
            }
        }
        if self.work.successors.len() > 1 {
            self.drop_outdone();
        }
        let Workspace { threads, successors, trails, .. } = &mut *self.work;
        let alive = expendable || !successors.is_empty();
        if alive {
            threads.truncate(first_thread);
            threads.extend_from_slice(successors);
        }
        if successors.len() > CROWD && trails.is_due_for_collection() {
            trails.collect(threads.iter_mut().map(|thread| &mut thread.trail).collect());
        }
        alive
    }

    /// Drops each successor that an earlier one outdoes: it has the same left to match, with at
    /// least as much room in every count. Otherwise each way to count would be a thread.
    fn drop_outdone(&mut self) {
        let Workspace { automaton, successors, rivals, .. } = &mut *self.work;
        let states = &automaton.states;
        if successors.iter().all(|thread| states.get(thread.state).uncounted == thread.state) {
            return;
        }
        rivals.clear();
        successors.retain(|thread| {
            let earlier =
                rivals.entry((thread.owner, states.get(thread.state).uncounted)).or_default();
            let is_outdone =
                earlier.iter().any(|&it| states.covers(self.grammar, it, thread.state));
            if !is_outdone {
                if earlier.len() == 2 * RIVALS {
                    earlier.remove(RIVALS);
                }
                earlier.push(thread.state);
            }
            !is_outdone
        });
    }

    #[inline]
    pub(super) fn frame(&self) -> Frame {
        *self.work.frames.last().expect("the root's frame stays")
    }

    #[inline]
    pub(super) fn content(&self, owner: Option<NodeId>) -> NodeId {
        owner.map_or(self.root, |element| self.grammar.content(element))
    }

    /// Whether what the content of `owner` does not mention is dropped.
    #[inline]
    pub(super) fn is_open(&self, owner: Option<NodeId>) -> bool {
        match owner.map(|element| &self.grammar[element]) {
            Some(Node::Element(element)) => element.open || self.unknown == Unknown::Skip,
            _ => self.unknown == Unknown::Skip && !self.grammar.facts(self.root).single,
        }
    }

    #[inline]
    pub(super) fn drops(&self, owner: Option<NodeId>, input: Input) -> bool {
        self.is_open(owner) && {
            let mentions = self.grammar.mentions(self.content(owner));
            match input {
                Input::Element(label) => !mentions.children.contains(label),
                _ => !mentions.text,
            }
        }
    }
}
