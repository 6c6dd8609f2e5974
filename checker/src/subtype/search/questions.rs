//! The questions that have been asked, and who is waiting for each.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use xml_types_runtime::CollectVec;

use super::state::{Outcome, State};
use crate::subtype::size::Size;
use crate::subtype::term::{Term, Terms};

/// The steps of a question's first turn, which is enough for nearly all.
pub(super) const FIRST_TURN: usize = 50_000;

/// An index into [`Solver::questions`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::subtype) struct QuestionId(pub(super) usize);

pub(super) struct Question {
    pub start: State,
    /// None of them is as small as another and refused by all that refuse that other.
    pub outcomes: Rc<[Outcome]>,
    askers: Vec<QuestionId>,
    pub queued: bool,
    /// For how many steps it is searched before others have their turn. A search that does not yet
    /// know what its elements can hold may go far down paths that a small outcome would cut off.
    pub turn: usize,
}

/// The questions that have been asked, and the best outcomes so far.
pub(in crate::subtype) struct Solver {
    pub terms: Terms,
    pub(super) questions: Vec<Question>,
    ids: FxHashMap<State, QuestionId>,
    pub(super) queue: VecDeque<QuestionId>,
    /// The question that is being searched.
    pub(super) current: Option<QuestionId>,
    /// For the item of a repetition, the steps spent in vain since the last leap over it.
    pub(super) wasted: FxHashMap<Term, usize>,
}

impl Solver {
    pub(in crate::subtype) fn new(terms: Terms) -> Self {
        let (questions, ids, queue, wasted) = Default::default();
        Self { terms, questions, ids, queue, current: None, wasted }
    }

    /// The question with these sides, which [`solve`](Self::solve) will answer.
    pub(in crate::subtype) fn ask(&mut self, left: Term, right: Vec<Term>) -> QuestionId {
        let start = State { left, right };
        if let Some(&id) = self.ids.get(&start) {
            return id;
        }
        let id = QuestionId(self.questions.len());
        let size = self.terms.size(left);
        let trivial = Outcome { document: left, size, right: vec![Term::ALL; start.right.len()] };
        let outcomes = (size != Size::INFINITE).then_some(trivial).into_iter().collect();
        self.ids.insert(start.clone(), id);
        let askers = Vec::new();
        self.questions.push(Question { start, outcomes, askers, queued: false, turn: FIRST_TURN });
        self.enqueue(id);
        id
    }

    pub(super) fn enqueue(&mut self, id: QuestionId) {
        if !std::mem::replace(&mut self.questions[id.0].queued, true) {
            self.queue.push_back(id);
        }
    }

    /// The smallest document so far that every right side refuses.
    pub(in crate::subtype) fn counterexample(&self, id: QuestionId) -> Option<Term> {
        self.questions[id.0].outcomes.iter().find(|it| it.refutes()).map(|it| it.document)
    }

    /// The outcomes so far. The current question is searched again if there come to be more.
    pub(super) fn outcomes(&mut self, left: Term, right: Vec<Term>) -> Rc<[Outcome]> {
        let id = self.ask(left, right);
        let question = &mut self.questions[id.0];
        if question.askers.last() != self.current.as_ref() {
            question.askers.extend(self.current);
        }
        question.outcomes.clone()
    }

    /// Adds outcomes, smallest first, that are not outdone by any that the question has.
    pub(super) fn record(&mut self, id: QuestionId, mut found: Vec<Outcome>) {
        let Some(smallest) = found.first().map(|outcome| outcome.size) else { return };
        let question = &mut self.questions[id.0];
        let is_outdone = |old: &Outcome| found.iter().any(|new| new.outdoes(old, &self.terms));
        let kept = question.outcomes.iter().filter(|it| !is_outdone(it)).cloned().collect_vec();
        found.extend(kept);
        question.outcomes = found.into();
        question.askers.sort_unstable();
        question.askers.dedup();
        for asker in question.askers.clone() {
            let best = self.questions[asker.0].outcomes.iter().find(|it| it.refutes());
            if best.is_none_or(|best| smallest < best.size) {
                self.enqueue(asker);
            }
        }
    }
}
