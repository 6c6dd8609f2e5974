//! What each event does to a match.

use super::automaton::{Input, Via};
use super::history::{History, Payload};
use super::machine::Watch;
use super::mismatch::Found;
use super::workspace::{Frame, Workspace};
use super::{Fidelity, Given, Matcher, Mismatch};
use crate::grammar::NodeId;
use crate::tape::AtomId;
use crate::{Name, Scope, chars};

impl Matcher<'_, '_> {
    /// Takes the attributes that stand outside all elements, as those of an attribute group do.
    pub(crate) fn begin(&mut self, attributes: &[Given<'_>]) -> Result<(), Mismatch> {
        self.work.frames.push(Frame { first_thread: 0, input: Input::End, expendable: false });
        let fits = self.spawn(None, History::EMPTY, attributes);
        if fits { Ok(()) } else { Err(self.refuse_attributes(None, attributes)) }
    }

    /// Takes a start tag.
    pub(crate) fn start(
        &mut self,
        name: Name<'_>,
        attributes: &[Given<'_>],
    ) -> Result<(), Mismatch> {
        let input = Input::Element(self.grammar.alphabet().symbol(name));
        let expendable = self.find_candidates(input);
        if self.work.candidates.is_empty() && !expendable {
            return Err(self.refuse(Found::Element(name)));
        }
        if let Some(path) = &mut self.path {
            path.push(name);
        }
        let first_thread = self.work.threads.len();
        self.work.frames.push(Frame { first_thread, input, expendable });
        for index in 0..self.work.candidates.len() {
            let element = self.work.candidates[index];
            let history = self.record_label(element, name, attributes);
            self.spawn(Some(element), history, attributes);
        }
        if self.work.threads.len() == first_thread && !expendable {
            return Err(self.refuse_closest_attributes(attributes));
        }
        self.stop_if_found(attributes)
    }

    /// Takes a run of text, which is not empty.
    pub(crate) fn text(&mut self, atom: AtomId, scope: &dyn Scope) -> Result<(), Mismatch> {
        self.note_uses(atom, scope);
        let blank = self.atoms.get(atom).as_str().is_some_and(chars::is_blank);
        let input =
            if blank && self.fidelity != Fidelity::Exact { Input::Blank } else { Input::Text };
        let alive = self.advance(input, |this, via| match via {
            Via::Text => Some(Payload::Atom(atom)),
            Via::MoreText => Some(Payload::MoreText(atom)),
            Via::Value(node) => this.value(node, atom, scope).map(Payload::Ops),
            Via::Skip => Some(Payload::None),
            Via::Postpone => {
                let mut threads = this.work.threads[this.frame().first_thread..].iter();
                threads.any(|thread| this.is_open(thread.owner)).then_some(Payload::None)
            }
            Via::Element(_) => None,
        });
        if alive { self.stop_if_found(&[]) } else { Err(self.refuse(Found::Text(atom, scope))) }
    }

    /// Takes an element that is known to have the type `node`, in one piece.
    pub(crate) fn whole(
        &mut self,
        name: Name<'_>,
        node: NodeId,
        atom: AtomId,
    ) -> Result<(), Mismatch> {
        let input = Input::Element(self.grammar.alphabet().symbol(name));
        let payload =
            |_: &mut Self, via| (via == Via::Element(node)).then_some(Payload::Atom(atom));
        if self.advance(input, payload) { Ok(()) } else { Err(self.refuse(Found::Element(name))) }
    }

    /// Takes an end tag.
    pub(crate) fn end(&mut self) -> Result<(), Mismatch> {
        let Frame { first_thread, input, expendable } = self.frame();
        self.work.automaton.trim();
        self.work.fitted.clear();
        for index in first_thread..self.work.threads.len() {
            let thread = self.work.threads[index];
            if let Some(element) = thread.owner
                && self.work.fitted.last().is_none_or(|&(last, _)| last != element)
                && let Some(history) = self.conclude(thread)
            {
                self.work.fitted.push((element, history));
            }
        }
        if self.work.fitted.is_empty() && !expendable {
            return Err(self.refuse(Found::End));
        }
        self.close_label();
        self.work.threads.truncate(first_thread);
        self.work.frames.pop();
        if let Some(path) = &mut self.path {
            path.pop();
        }
        self.advance(input, |this, via| {
            let fitted =
                this.work.fitted.iter().find(|&&(element, _)| via == Via::Element(element));
            fitted.map(|&(_, history)| Payload::Child(history))
        });
        Ok(())
    }

    /// Takes the end of the events, and puts the preferred parse on the tape.
    pub(crate) fn finish(mut self) -> Result<(), Mismatch> {
        let mut threads = 0..self.work.threads.len();
        let Some(history) = threads.find_map(|index| self.conclude(self.work.threads[index]))
        else {
            return Err(self.refuse(Found::End));
        };
        let Workspace { histories, automaton, .. } = &mut *self.work;
        *self.ops = histories.unwind(history, &automaton.scripts, self.atoms);
        self.work.leave_to(self.grammar);
        Ok(())
    }

    /// Stops if the atom has been made, from the latest text or from one of `attributes`.
    #[inline]
    fn stop_if_found(&self, attributes: &[Given<'_>]) -> Result<(), Mismatch> {
        let Watch::Found(text) = self.watch else { return Ok(()) };
        Err(self.place_of(attributes, attributes.iter().position(|it| it.value == text)).into())
    }
}
