//! Finds the smallest documents of one term that other terms refuse.
//!
//! A *question* has one left side and several right sides. An *outcome* of it is a document of the
//! left side, with the right sides that are known to refuse it. To take an element, a search asks
//! the same kind of question about its content, with the contents of all the elements that the
//! right sides offer for that label. So only the sets of right sides that some document really
//! splits off are considered, and not all their subsets, as in XDuce's rule.
//!
//! Questions depend on each other in cycles. Each begins with the one outcome that claims nothing,
//! and is searched again when a question that it asked gains an outcome. Every outcome is true when
//! it is found, so nothing is ever withdrawn; at the fixed point, by induction on a document's
//! height, none is missing.

mod drift;
mod leap;
mod moves;
mod parts;
mod walk;

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::budget::Limited;
use super::size::Size;
use super::term::{Term, Terms};
use walk::Walk;

/// The steps of a question's first turn, which is enough for nearly all.
const FIRST_TURN: usize = 50_000;

/// What is left of each side after some attributes and children.
#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    left: Term,
    right: Vec<Term>,
}

/// A way from one state to another.
struct Edge {
    /// What is read on the way: the smallest document of this term.
    document: Term,
    target: State,
}

/// A document, and for each right side a term that includes what is left of that side after it.
#[derive(Clone)]
struct Outcome {
    document: Term,
    size: Size,
    right: Vec<Term>,
}

/// An index into [`Solver::questions`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct QuestionId(usize);

struct Question {
    start: State,
    /// None of them is as small as another and refused by all that refuse that other.
    outcomes: Rc<[Outcome]>,
    askers: Vec<QuestionId>,
    queued: bool,
    /// For how many steps it is searched before others have their turn. A search that does not yet
    /// know what its elements can hold may go far down paths that a small outcome would cut off.
    turn: usize,
}

/// The questions that have been asked, and the best outcomes so far.
pub(super) struct Solver {
    pub terms: Terms,
    questions: Vec<Question>,
    ids: FxHashMap<State, QuestionId>,
    queue: VecDeque<QuestionId>,
    /// The question that is being searched.
    current: Option<QuestionId>,
    /// For the item of a repetition, the steps spent in vain since the last leap over it.
    wasted: FxHashMap<Term, usize>,
}

impl Solver {
    pub(super) fn new(terms: Terms) -> Self {
        let (questions, ids, queue, wasted) = Default::default();
        Self { terms, questions, ids, queue, current: None, wasted }
    }

    /// The question with these sides, which [`solve`](Self::solve) will answer.
    pub(super) fn ask(&mut self, left: Term, right: Vec<Term>) -> QuestionId {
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

    fn enqueue(&mut self, id: QuestionId) {
        if !std::mem::replace(&mut self.questions[id.0].queued, true) {
            self.queue.push_back(id);
        }
    }

    pub(super) fn solve(&mut self) -> Limited<()> {
        self.wasted.clear();
        while let Some(id) = self.queue.pop_front() {
            self.current = Some(id);
            let question = &mut self.questions[id.0];
            question.queued = false;
            let (start, known) = (question.start.clone(), question.outcomes.clone());
            let steps = question.turn;
            let (found, finished) = Walk::answer(self, start, &known, steps)?;
            self.record(id, found);
            if !finished {
                self.questions[id.0].turn = steps.saturating_mul(4);
                self.enqueue(id);
            }
        }
        Ok(())
    }

    /// The smallest document so far that every right side refuses.
    pub(super) fn counterexample(&self, id: QuestionId) -> Option<Term> {
        self.refutation(id).map(|outcome| outcome.document)
    }

    fn refutation(&self, id: QuestionId) -> Option<&Outcome> {
        self.questions[id.0].outcomes.iter().find(|outcome| outcome.refutes())
    }

    /// The outcomes so far. The current question is searched again if there come to be more.
    fn outcomes(&mut self, left: Term, right: Vec<Term>) -> Rc<[Outcome]> {
        let id = self.ask(left, right);
        let question = &mut self.questions[id.0];
        if question.askers.last() != self.current.as_ref() {
            question.askers.extend(self.current);
        }
        question.outcomes.clone()
    }

    /// Adds outcomes, smallest first, that are not outdone by any that the question has.
    fn record(&mut self, id: QuestionId, mut found: Vec<Outcome>) {
        let Some(smallest) = found.first().map(|outcome| outcome.size) else { return };
        let question = &mut self.questions[id.0];
        let is_outdone = |old: &Outcome| found.iter().any(|new| new.outdoes(old, &self.terms));
        let kept: Vec<_> = question.outcomes.iter().filter(|it| !is_outdone(it)).cloned().collect();
        found.extend(kept);
        question.outcomes = found.into();
        question.askers.sort_unstable();
        question.askers.dedup();
        for asker in question.askers.clone() {
            if self.refutation(asker).is_none_or(|best| smallest < best.size) {
                self.enqueue(asker);
            }
        }
    }
}

impl State {
    fn is_settled(&self) -> bool {
        self.right.iter().all(|side| side.is_settled())
    }
}

impl Outcome {
    fn is_settled(&self) -> bool {
        self.right.iter().all(|side| side.is_settled())
    }

    fn refutes(&self) -> bool {
        self.right.iter().all(|&side| side == Term::NEVER)
    }

    /// Whether this would serve in any counterexample as well as `other`.
    fn outdoes(&self, other: &Self, terms: &Terms) -> bool {
        self.size <= other.size && is_stricter(&self.right, &other.right, terms)
    }

    /// The edge that reads this outcome's document, when that is all that the left side has.
    fn as_last_edge(&self) -> Edge {
        let target = State { left: Term::EMPTY, right: self.right.clone() };
        Edge { document: self.document, target }
    }
}

/// Whether each of `these` right sides plainly refuses all that its fellow among `those` does.
fn is_stricter(these: &[Term], those: &[Term], terms: &Terms) -> bool {
    these.iter().zip(those).all(|(&this, &that)| terms.plainly_includes(that, this))
}
