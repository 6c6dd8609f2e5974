//! Matches a stream of events against any type, ambiguous or not, in one pass.
//!
//! The matcher follows all the ways in which the events so far could fit, as threads in order of
//! preference, like Pike's machine for regular expressions. Of threads in the same state only the
//! first survives, so their number depends on the type alone. An element is matched once for each
//! type that some thread expects of it, and all of those advance together. Each thread keeps a
//! trail of its decisions, and the winner's becomes a [`Tape`](crate::tape::Tape).
//!
//! Backtracking would need no trails, but takes exponential time on nested alternatives. A
//! deterministic automaton forgets which way it went, and counters and `&` make it huge.

mod attributes;
mod automaton;
mod derive;
mod refusal;
mod script;
mod trail;
mod value;

use std::sync::{Mutex, PoisonError};

pub(crate) use attributes::Given;
use automaton::{Automaton, Input, State, Via};
use refusal::Found;
pub use refusal::{Reason, Refusal};
use script::ScriptId;
use trail::{Payload, TrailId, Trails};

use crate::grammar::{Element, Grammar, Label, Node, NodeId};
use crate::path::Path;
use crate::source::Unknown;
use crate::tape::{Atom, AtomId, Atoms, Op};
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
    work: Box<Workspace>,
}

/// The tables and buffers of a matcher, which the next one for the same grammar takes over.
#[derive(Default)]
struct Workspace {
    automaton: Automaton,
    trails: Trails,
    /// The threads of each frame, one frame after another.
    threads: Vec<Thread>,
    frames: Vec<Frame>,
    successors: Vec<Thread>,
    /// The types that are expected of the element that begins.
    candidates: Vec<NodeId>,
    /// The types that the element that ends has turned out to fit.
    fitted: Vec<(NodeId, TrailId)>,
    signature: attributes::Signature,
}

/// The workspaces of a grammar that no matcher is using.
#[derive(Default)]
#[expect(clippy::vec_box, reason = "they are large, and move in and out for each match")]
pub(crate) struct Pool(Mutex<Vec<Box<Workspace>>>);

/// One way in which the content of an open element can fit.
#[derive(Clone, Copy)]
struct Thread {
    /// The type of that element, or `None` outside all elements. Threads of one type are adjacent.
    owner: Option<NodeId>,
    state: State,
    trail: TrailId,
}

/// An open element.
#[derive(Clone, Copy)]
struct Frame {
    first_thread: usize,
    /// The element as its parent sees it.
    input: Input,
    /// Whether some thread further out drops this element, and so survives if all in here die.
    expendable: bool,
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
        let spare = grammar.pool.0.lock().unwrap_or_else(PoisonError::into_inner).pop();
        let work = spare.unwrap_or_default();
        Self { grammar, root, fidelity, unknown, atoms, path: None, work }
    }

    /// Makes refusals say where they are.
    pub(crate) fn tracking_path(self) -> Self {
        Self { path: Some(Path::default()), ..self }
    }

    /// The path of the innermost open element, if it is tracked.
    pub(crate) fn path(&self) -> String {
        self.path.as_ref().map(Path::render).unwrap_or_default()
    }

    /// Takes the attributes that stand outside all elements, as those of an attribute group do.
    pub(crate) fn begin(&mut self, attributes: &[Given<'_>]) -> Result<(), Refusal> {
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
    ) -> Result<(), Refusal> {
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
            let trail = self.record_label(element, name);
            self.spawn(Some(element), trail, attributes, scope);
        }
        if self.work.threads.len() == first_thread && !expendable {
            return Err(self.refuse_closest_attributes(attributes, scope));
        }
        Ok(())
    }

    /// Lists the types that the threads expect of an element. Returns whether it is expendable.
    fn find_candidates(&mut self, input: Input) -> bool {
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

    fn record_label(&mut self, element: NodeId, name: Name<'_>) -> TrailId {
        let Node::Element(Element { label: Label::Recorded(_), .. }) = self.grammar[element] else {
            return TrailId::EMPTY;
        };
        let name = Payload::Atom(self.atoms.add(Atom::Name(name.into())));
        self.work.trails.extend(TrailId::EMPTY, ScriptId::PAYLOAD, name)
    }

    /// Takes a run of text, which is not empty.
    pub(crate) fn text(&mut self, atom: AtomId, scope: &dyn Scope) -> Result<(), Refusal> {
        let blank = self.atoms.get(atom).as_str().is_some_and(chars::is_blank);
        let input =
            if blank && self.fidelity != Fidelity::Exact { Input::Blank } else { Input::Text };
        let alive = self.advance(input, |this, via| match via {
            Via::Text => Some(Payload::Atom(atom)),
            Via::MoreText => Some(Payload::MoreText(atom)),
            Via::Value(node) => this.value(node, atom, scope).map(Payload::Ops),
            Via::Skip => Some(Payload::None),
            Via::Element(_) => None,
        });
        if alive { Ok(()) } else { Err(self.refuse(Found::Text(atom))) }
    }

    /// Takes an element that is known to have the type `element`, in one piece.
    pub(crate) fn whole(
        &mut self,
        name: Name<'_>,
        element: NodeId,
        atom: AtomId,
    ) -> Result<(), Refusal> {
        let input = Input::Element(self.grammar.alphabet().symbol(name));
        let payload =
            |_: &mut Self, via| (via == Via::Element(element)).then_some(Payload::Atom(atom));
        if self.advance(input, payload) { Ok(()) } else { Err(self.refuse(Found::Element(name))) }
    }

    /// Takes an end tag.
    pub(crate) fn end(&mut self) -> Result<(), Refusal> {
        let Frame { first_thread, input, expendable } = self.frame();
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
    pub(crate) fn finish(mut self) -> Result<Vec<Op>, Refusal> {
        let mut threads = 0..self.work.threads.len();
        let Some(trail) = threads.find_map(|index| self.conclude(self.work.threads[index])) else {
            return Err(self.refuse(Found::End));
        };
        let Workspace { trails, automaton, .. } = &mut *self.work;
        let ops = trails.unwind(trail, &automaton.scripts, self.atoms);
        self.release();
        Ok(ops)
    }

    /// Hands the workspace on, unless an unusual document has made it large.
    fn release(mut self) {
        if self.work.automaton.is_large() {
            self.work.automaton = Automaton::default();
        }
        self.work.trails.clear();
        self.work.threads.clear();
        self.work.frames.clear();
        self.grammar.pool.0.lock().unwrap_or_else(PoisonError::into_inner).push(self.work);
    }

    /// The whole trail of a thread that can end here.
    fn conclude(&mut self, thread: Thread) -> Option<TrailId> {
        let script = self.work.automaton.ending(self.grammar, thread.state)?;
        Some(self.work.trails.extend(thread.trail, script, Payload::None))
    }

    /// Moves the threads of the innermost frame along each edge for which there is a `payload`.
    /// If that would end the match, they are left for the refusal to describe.
    #[inline]
    fn advance(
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
        let Workspace { threads, successors, .. } = &mut *self.work;
        let alive = expendable || !successors.is_empty();
        if alive {
            threads.truncate(first_thread);
            threads.extend_from_slice(successors);
        }
        alive
    }

    #[inline]
    fn frame(&self) -> Frame {
        *self.work.frames.last().expect("the root's frame stays")
    }

    #[inline]
    fn content(&self, owner: Option<NodeId>) -> NodeId {
        owner.map_or(self.root, |element| self.grammar.content(element))
    }

    /// Whether what the content of `owner` does not mention is dropped.
    #[inline]
    fn is_open(&self, owner: Option<NodeId>) -> bool {
        match owner.map(|element| &self.grammar[element]) {
            Some(Node::Element(element)) => element.open || self.unknown == Unknown::Skip,
            _ => self.unknown == Unknown::Skip && !self.grammar.facts(self.root).single,
        }
    }

    #[inline]
    fn drops(&self, owner: Option<NodeId>, input: Input) -> bool {
        self.is_open(owner) && {
            let mentions = self.grammar.mentions(self.content(owner));
            match input {
                Input::Element(label) => !mentions.children.contains(label),
                _ => !mentions.text,
            }
        }
    }
}
