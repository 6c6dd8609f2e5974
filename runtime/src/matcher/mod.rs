//! Matches a stream of events against any type, ambiguous or not, in one pass.
//!
//! The matcher follows all the ways in which the events so far could fit, as threads in order of
//! preference, like Pike's machine for regular expressions. Of threads in the same state only the
//! first survives, as does one that has more room left in its counts than a later one. So their number
//! depends on the type alone. An element is matched once for each type that some thread expects of it,
//! and all of those advance together. Each thread keeps a trail of its decisions, and the winner's
//! becomes a [`Tape`](crate::tape::Tape).
//!
//! Backtracking would need no trails, but takes exponential time on nested alternatives. A
//! deterministic automaton forgets which way it went, and counters and `&` make it huge.

mod attributes;
mod automaton;
mod derive;
mod interleave;
mod labels;
mod mismatch;
mod probe;
mod script;
mod shortcuts;
mod states;
mod threads;
mod trail;
mod value;
mod watch;
mod ways;
mod workspace;

pub(crate) use attributes::Given;
use automaton::{Input, Via};
use mismatch::Found;
pub use mismatch::{Mismatch, Reason};
pub(crate) use probe::Probe;

use threads::Frame;
use trail::{Payload, TrailId};
use watch::Watch;
pub(crate) use workspace::Pool;
use workspace::Workspace;

use crate::grammar::{Grammar, NodeId};
use crate::path::Path;
use crate::source::Unknown;
use crate::tape::{AtomId, Atoms, Op};
use crate::{Name, Scope, chars};

/// How closely the value that is built must follow the events.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fidelity {
    /// As a document is read: a leaf may round or collapse its text.
    Read,
    /// Each leaf keeps its value.
    Keep,
    /// Each leaf keeps its value, and no white space is skipped.
    Exact,
}

/// A match in progress.
pub(crate) struct Matcher<'m, 'a> {
    grammar: &'m Grammar,
    root: NodeId,
    fidelity: Fidelity,
    unknown: Unknown,
    pub atoms: &'m mut Atoms<'a>,
    /// Kept only for a caller that wants to know where a fault is.
    path: Option<Path>,
    watch: Watch,
    work: Box<Workspace>,
}

impl<'m, 'a> Matcher<'m, 'a> {
    /// A matcher for `root`, which must be told to [`begin`](Self::begin).
    pub(crate) fn new(
        grammar: &'m Grammar,
        root: NodeId,
        fidelity: Fidelity,
        unknown: Unknown,
        atoms: &'m mut Atoms<'a>,
    ) -> Self {
        let work = grammar.pool.take();
        Self { grammar, root, fidelity, unknown, atoms, path: None, watch: Watch::Off, work }
    }

    /// Makes mismatches say where they are.
    pub(crate) fn tracking_path(self) -> Self {
        Self { path: Some(Path::default()), ..self }
    }

    /// The path of the innermost open element, if it is tracked.
    pub(crate) fn path(&self) -> String {
        self.path.as_ref().map(Path::render).unwrap_or_default()
    }

    /// Takes the attributes that stand outside all elements, as those of an attribute group do.
    pub(crate) fn begin(&mut self, attributes: &[Given<'_>]) -> Result<(), Mismatch> {
        self.work.frames.push(Frame { first_thread: 0, input: Input::End, expendable: false });
        if self.spawn(None, TrailId::EMPTY, attributes, &()) {
            return Ok(());
        }
        Err(self.refuse_attributes(None, attributes, &()))
    }

    /// Takes a start tag.
    pub(crate) fn start(
        &mut self,
        name: Name<'_>,
        attributes: &[Given<'_>],
        scope: &dyn Scope,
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
            let trail = self.record_label(element, name, attributes, scope);
            self.spawn(Some(element), trail, attributes, scope);
        }
        if self.work.threads.len() == first_thread && !expendable {
            return Err(self.refuse_closest_attributes(attributes, scope));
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

    /// Takes an element that is known to have the type `element`, in one piece.
    pub(crate) fn whole(
        &mut self,
        name: Name<'_>,
        element: NodeId,
        atom: AtomId,
    ) -> Result<(), Mismatch> {
        let input = Input::Element(self.grammar.alphabet().symbol(name));
        let payload =
            |_: &mut Self, via| (via == Via::Element(element)).then_some(Payload::Atom(atom));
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
                && let Some(trail) = self.conclude(thread)
            {
                self.work.fitted.push((element, trail));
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
            fitted.map(|&(_, trail)| Payload::Child(trail))
        });
        Ok(())
    }

    /// Takes the end of the events, and gives the decisions and leaves of the preferred parse.
    pub(crate) fn finish(mut self) -> Result<Vec<Op>, Mismatch> {
        let mut threads = 0..self.work.threads.len();
        let Some(trail) = threads.find_map(|index| self.conclude(self.work.threads[index])) else {
            return Err(self.refuse(Found::End));
        };
        let Workspace { trails, automaton, .. } = &mut *self.work;
        let ops = trails.unwind(trail, &automaton.scripts, self.atoms);
        self.grammar.pool.put(self.work);
        Ok(ops)
    }
}
