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
mod questions;
mod state;
mod walk;

use super::budget::Limited;
pub(super) use questions::Solver;
use walk::Walk;

impl Solver {
    /// Searches the questions in turns, until none can gain an outcome.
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
}
