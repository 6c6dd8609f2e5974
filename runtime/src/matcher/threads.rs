//! The threads of the open elements, and how they move.

use super::Matcher;
use super::automaton::{Input, Via};
use super::history::{History, Payload};
use super::workspace::{Frame, Thread, Workspace};

/// With how many earlier threads at each end of their order one is compared.
const RIVALS: usize = 8;

/// With more threads than this, most of what the histories hold may be of ones that have died.
const CROWD: usize = 8;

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
                if let Via::Element(element) = automaton.edges[edge].via
                    && !candidates.contains(&element)
                {
                    candidates.push(element);
                }
            }
        }
        expendable
    }

    /// The whole history of a thread that can end here.
    pub(super) fn conclude(&mut self, thread: Thread) -> Option<History> {
        let script = self.work.automaton.ending(self.grammar, thread.state)?;
        Some(self.work.histories.extend(thread.history, script, Payload::None))
    }

    /// Moves the threads of the innermost frame along each edge for which there is a `payload`.
    /// If that would end the match, they are left for the mismatch to describe.
    #[inline]
    pub(super) fn advance(
        &mut self,
        input: Input,
        payload: impl Fn(&mut Self, Via) -> Option<Payload>,
    ) -> bool {
        let first_thread = self.frame().first_thread;
        self.work.successors.clear();
        for index in first_thread..self.work.threads.len() {
            let thread = self.work.threads[index];
            if index == first_thread || self.work.threads[index - 1].owner != thread.owner {
                self.work.round += 1;
            }
            if self.drops(thread.owner, input) {
                self.work.successors.push(thread);
                continue;
            }
            for edge in self.work.automaton.edges(self.grammar, thread.state, input) {
                let edge = self.work.automaton.edges[edge];
                if self.work.automaton.states.get(edge.next).visited != self.work.round
                    && let Some(payload) = payload(self, edge.via)
                {
                    self.work.automaton.states.get_mut(edge.next).visited = self.work.round;
                    let history = self.work.histories.extend(thread.history, edge.script, payload);
                    self.work.successors.push(Thread { state: edge.next, history, ..thread });
                }
            }
        }
        self.succeed()
    }

    /// Puts the successors in place of the threads of the innermost frame, unless the match ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn succeed(&mut self) -> bool {
        let Frame { first_thread, expendable, .. } = self.frame();
        if self.work.successors.len() > 1 {
            self.drop_outdone();
        }
        let Workspace { threads, successors, histories, .. } = &mut *self.work;
        let alive = expendable || !successors.is_empty();
        if alive {
            threads.truncate(first_thread);
            threads.extend_from_slice(successors);
        }
        if successors.len() > CROWD && histories.is_due_for_collection() {
            histories.collect(threads.iter_mut().map(|thread| &mut thread.history).collect());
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
}
