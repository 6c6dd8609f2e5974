//! The state of a match, and how it is set up.

use super::automaton::Input;
use super::workspace::{Frame, Workspace};
use crate::error::Path;
use crate::grammar::{Grammar, Node, NodeId};
use crate::scan::{Attribute, Scanner};
use crate::tape::{Atom, AtomId, Atoms, Op, Tape};
use crate::{Name, Scope};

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

/// What becomes of attributes, children and text that an element's type does not mention.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unknown {
    /// They are an error, except under `..`.
    #[default]
    Refuse,
    /// They are dropped, as if every element had `..`.
    Skip,
}

/// An attribute of the document.
#[derive(Clone, Copy)]
pub(crate) struct Given<'n> {
    pub name: Name<'n>,
    pub value: AtomId,
    /// The namespace declarations in force in its value.
    pub scope: &'n dyn Scope,
}

/// A match in progress.
pub(crate) struct Matcher<'m, 'a> {
    pub(super) grammar: &'m Grammar,
    pub(super) root: NodeId,
    pub(super) fidelity: Fidelity,
    pub(super) unknown: Unknown,
    pub atoms: &'m mut Atoms<'a>,
    /// Where the preferred parse goes in the end.
    pub(super) ops: &'m mut Vec<Op>,
    /// Kept only for a caller that wants to know where a fault is.
    pub(super) path: Option<Path>,
    pub(super) watch: Watch,
    pub(super) work: Box<Workspace>,
}

/// The search for the place of one atom, for a fault that shows only on the finished tape. A second
/// match of the same events makes the same atoms, and stops when it has made that one.
#[derive(Clone, Copy)]
pub(super) enum Watch {
    Off,
    /// This atom has yet to be made.
    Awaiting(AtomId),
    /// It has been made from this text.
    Found(AtomId),
}

impl<'m, 'a> Matcher<'m, 'a> {
    /// A matcher for `root` that writes to `tape`. It must be told to [`begin`](Self::begin).
    pub(crate) fn new(
        grammar: &'m Grammar,
        root: NodeId,
        fidelity: Fidelity,
        unknown: Unknown,
        Tape { atoms, ops, .. }: &'m mut Tape<'a>,
    ) -> Self {
        let work = grammar.spare().unwrap_or_default();
        Self { grammar, root, fidelity, unknown, atoms, ops, path: None, watch: Watch::Off, work }
    }

    /// Makes mismatches say where they are.
    pub(crate) fn tracking_path(self) -> Self {
        Self { path: Some(Path::default()), ..self }
    }

    /// Makes the matcher refuse the text or the attribute from which it makes `atom`.
    pub(crate) fn stopping_at(self, atom: Option<AtomId>) -> Self {
        Self { watch: atom.map_or(Watch::Off, Watch::Awaiting), ..self }
    }

    /// The path of the innermost open element, if it is tracked.
    pub(crate) fn path(&self) -> String {
        self.path.as_ref().map(Path::render).unwrap_or_default()
    }

    /// The attributes of the start tag that `scanner` has just read.
    #[inline]
    pub(crate) fn attributes_of<'s>(&mut self, scanner: &'s Scanner<'a>) -> Vec<Given<'s>> {
        let given = |it: Attribute<'s, 'a>| Given {
            name: it.name,
            value: self.atoms.add(Atom::Text(it.value.clone())),
            scope: scanner,
        };
        scanner.attributes().map(given).collect()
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
