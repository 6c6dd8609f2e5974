//! Matches one run of text against a type with no elements, as [`Values`](crate::source::Values)
//! reads it.

use std::borrow::Cow;
use std::mem;

use super::history::Slice;
use super::machine::Watch;
use super::{Fidelity, Matcher};
use crate::grammar::{Grammar, Node, NodeId};
use crate::leaf::{Base, LeafType, Literal, Value};
use crate::tape::{Atom, AtomId, Atoms, Op};
use crate::{Bounds, Scope, chars};

struct Reading<'r, 'a> {
    grammar: &'r Grammar,
    fidelity: Fidelity,
    /// Whether white space was passed over, which a string would have had to keep.
    has_skipped: bool,
    scope: &'r dyn Scope,
    atoms: &'r mut Atoms<'a>,
    ops: &'r mut Vec<Op>,
}

impl Matcher<'_, '_> {
    /// The decisions and leaves of `text` as a value of `node`, if it is one.
    pub(super) fn value(&mut self, node: NodeId, text: AtomId, scope: &dyn Scope) -> Option<Slice> {
        self.read(node, text, scope, false)
    }

    fn read(
        &mut self,
        node: NodeId,
        text: AtomId,
        scope: &dyn Scope,
        has_skipped: bool,
    ) -> Option<Slice> {
        let (grammar, fidelity, ops) = (self.grammar, self.fidelity, &mut self.work.histories.ops);
        let start = ops.len();
        let fits = Reading { grammar, fidelity, has_skipped, scope, atoms: self.atoms, ops }
            .whole(node, text);
        let value = fits.then(|| Slice::from(start, ops));
        if matches!(self.watch, Watch::Awaiting(atom) if self.atoms.has(atom)) {
            self.watch = Watch::Found(text);
        }
        value
    }

    /// As [`value`](Self::value), where white space alone is skipped if it does not fit, as
    /// [`Values::read`](crate::source::Values::read) has it.
    pub(super) fn attribute_value(
        &mut self,
        node: NodeId,
        text: AtomId,
        scope: &dyn Scope,
    ) -> Option<Slice> {
        self.value(node, text, scope).or_else(|| {
            let blank = self.atoms.get(text).as_str().is_some_and(chars::is_blank);
            (blank && self.fidelity != Fidelity::Exact)
                .then(|| self.read(node, AtomId::EMPTY, scope, true))?
        })
    }
}

impl Reading<'_, '_> {
    /// Whether `node` takes all of `text`. If not, no ops are added.
    fn whole(&mut self, node: NodeId, mut text: AtomId) -> bool {
        let start = self.ops.len();
        let fits = self.part(node, &mut text) && self.atoms.get(text).is_empty();
        if !fits {
            self.ops.truncate(start);
        }
        fits
    }

    /// The first leaf takes all that is left of the text.
    fn part(&mut self, node: NodeId, rest: &mut AtomId) -> bool {
        let grammar = self.grammar;
        if self.fidelity == Fidelity::Exact && self.loses_blank(node, *rest) {
            return false;
        }
        let mut take = || mem::replace(rest, AtomId::EMPTY);
        match &grammar[node] {
            Node::Empty => true,
            Node::Leaf(leaf) => self.leaf(leaf, take()),
            Node::Literal(literal) => self.literal(literal, take()),
            &Node::List(item, bounds) => self.list(item, bounds, take()),
            Node::Choice(alternatives) => self.choice(alternatives, take()),
            Node::Sequence(items) | Node::Interleave(items) => {
                items.iter().all(|&item| self.part(item, rest))
            }
            &Node::Optional(inner) => {
                let present = !self.atoms.get(*rest).is_empty();
                self.ops.push(Op::Decision(present.into()));
                !present || self.part(inner, rest)
            }
            &Node::Repeat(item, bounds) => {
                let count = bounds.min.max((!self.atoms.get(*rest).is_empty()).into());
                let fits = (0..count).all(|_| {
                    self.ops.push(Op::Decision(1));
                    self.part(item, rest)
                });
                self.ops.push(Op::Decision(0));
                fits && bounds.contains(count as usize)
            }
            _ => false,
        }
    }

    /// Whether `text` is white space alone, which `node` could only take for no text.
    fn loses_blank(&self, node: NodeId, text: AtomId) -> bool {
        let collapses = match &self.grammar[node] {
            Node::Leaf(leaf) => matches!(leaf.base(), Base::Hex | Base::Base64),
            other => matches!(other, Node::Literal(_) | Node::List(..)),
        };
        collapses
            && self.atoms.get(text).as_str().is_some_and(|it| !it.is_empty() && chars::is_blank(it))
    }

    fn literal(&mut self, literal: &Literal, text: AtomId) -> bool {
        let fits = literal.reads(&self.atoms.get(text).text());
        if let (true, Some(role)) = (fits, literal.role()) {
            for name in chars::words(literal) {
                let name = Atom::Value(Value::PrivateName(role, name.to_owned()));
                self.ops.push(Op::Mention(self.atoms.add(name)));
            }
        }
        fits
    }

    fn leaf(&mut self, leaf: &LeafType, mut text: AtomId) -> bool {
        let fits = match self.atoms.get(text) {
            _ if leaf.is_text() => true,
            _ if self.has_skipped && leaf.measures_space() => false,
            Atom::Value(value) => leaf.holds(value),
            atom if self.fidelity != Fidelity::Read && leaf.base() != Base::QName => {
                leaf.keeps(&atom.text())
            }
            atom => match leaf.parse(&atom.text(), self.scope) {
                // The scope is gone by the time that the value is built, and roles show on the tape.
                Some(name @ (Value::QName(_) | Value::PrivateName(..))) => {
                    text = self.atoms.add(Atom::Value(name));
                    true
                }
                value => value.is_some(),
            },
        };
        self.ops.push(Op::Atom(text));
        fits
    }

    fn choice(&mut self, alternatives: &[NodeId], text: AtomId) -> bool {
        let decision = self.ops.len();
        self.ops.push(Op::Decision(0));
        let chosen = alternatives.iter().position(|&alternative| self.whole(alternative, text));
        chosen.inspect(|&index| self.ops[decision] = Op::Decision(index as u32)).is_some()
    }

    fn list(&mut self, item: NodeId, bounds: Bounds, text: AtomId) -> bool {
        let words = self.words(text);
        let fits = bounds.contains(words.len())
            && words.into_iter().all(|word| {
                self.ops.push(Op::Decision(1));
                self.whole(item, word)
            });
        self.ops.push(Op::Decision(0));
        fits
    }

    fn words(&mut self, text: AtomId) -> Vec<AtomId> {
        let mut words = Vec::new();
        let mut add = |word| words.push(Atom::Text(word));
        match self.atoms.get(text) {
            Atom::List(list) => return list.1.clone(),
            Atom::Value(value) if chars::is_word(&value.text()) => return vec![text],
            Atom::Text(Cow::Borrowed(text)) => chars::words(text).for_each(|it| add(it.into())),
            atom => chars::words(&atom.text()).for_each(|it| add(it.to_owned().into())),
        }
        words.into_iter().map(|word| self.atoms.add(word)).collect()
    }
}
