//! Regular expressions over elements, attributes and runs of text, with equal ones shared.
//!
//! A term is a state of an automaton that is built only as far as it is explored: its partial
//! derivatives are the next states. Building the automaton first would lose, as `&` and counters
//! give it exponentially many states, nearly all of which the search can reason away.
//!
//! A term also stands for its smallest document, so counterexamples need no representation of their
//! own, and a long run in one is a counter.

mod attributes;
mod build;
mod commute;
mod derive;
mod facts;
mod narrow;

use std::ops::Index;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::Bounds;
use xml_types_runtime::leaf::Base;

pub(super) use derive::Step;
use facts::Facts;

use super::Semantics;
use super::budget::{Budget, Limited};
use super::leaf::Leaf;
use super::symbols::{Symbol, Symbols};

/// An index into [`Terms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Term(u32);

impl Term {
    pub(super) const NEVER: Self = Self(0);
    pub(super) const EMPTY: Self = Self(1);
    pub(super) const ALL: Self = Self(2);

    /// Whether, as a right side, this has given its answer whatever comes next.
    pub(super) fn is_settled(self) -> bool {
        matches!(self, Self::NEVER | Self::ALL)
    }
}

/// The constructors of terms. Those that match one node of a document are *atoms*.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Never,
    Empty,
    /// A right side that takes all that the left side can still give. It is never part of a term.
    All,
    /// A run of text that is not empty.
    Text(Rc<Leaf>),
    Element(Symbols, Term),
    Attribute(Symbol, Term),
    /// Any attributes with these names.
    OtherAttributes(Symbols),
    Sequence(Term, Term),
    /// Sorted, without repeats.
    Choice(Rc<[Term]>),
    /// Sorted.
    Interleave(Rc<[Term]>),
    /// The least count is zero if the item is nullable.
    Repeat(Term, Bounds),
}

impl Node {
    /// Calls `visit` with the terms directly inside this one, from left to right.
    fn for_each_part(&self, mut visit: impl FnMut(Term)) {
        match self {
            Self::Element(_, part) | Self::Attribute(_, part) | Self::Repeat(part, _) => {
                visit(*part)
            }
            Self::Sequence(head, tail) => [*head, *tail].into_iter().for_each(visit),
            Self::Choice(parts) | Self::Interleave(parts) => parts.iter().copied().for_each(visit),
            Self::Never | Self::Empty | Self::All | Self::Text(_) | Self::OtherAttributes(_) => {}
        }
    }
}

/// All the terms that have been made.
pub(super) struct Terms {
    nodes: Vec<Node>,
    facts: Vec<Facts>,
    shared: FxHashMap<Node, Term>,
    /// `String`
    pub any_text: Term,
    pub budget: Budget,
    pub semantics: Semantics,
}

impl Terms {
    pub(super) fn new(semantics: Semantics) -> Self {
        let mut terms = Self {
            nodes: Vec::new(),
            facts: Vec::new(),
            shared: FxHashMap::default(),
            any_text: Term::NEVER,
            budget: Budget::default(),
            semantics,
        };
        for node in [Node::Never, Node::Empty, Node::All] {
            terms.intern(node);
        }
        let run = terms.text(Leaf::Typed(Base::String.into()));
        terms.any_text = terms.repeat(run, Bounds::ANY);
        terms
    }

    fn intern(&mut self, node: Node) -> Term {
        self.budget.charge(2);
        if let Some(&term) = self.shared.get(&node) {
            return term;
        }
        let term = self.push(node.clone());
        self.shared.insert(node, term);
        term
    }

    fn push(&mut self, node: Node) -> Term {
        let facts = self.facts_of(&node);
        self.budget.charge(4 + facts.children.words() / 8);
        self.nodes.push(node);
        self.facts.push(facts);
        Term(self.nodes.len() as u32 - 1)
    }

    /// An element that may contain itself. It has no documents until it has been
    /// [defined](Self::define) and [measured](Self::measure).
    pub(super) fn reserve(&mut self, names: Symbols) -> Term {
        self.push(Node::Element(names, Term::NEVER))
    }

    pub(super) fn define(&mut self, element: Term, content: Term) {
        if let Node::Element(_, slot) = &mut self.nodes[element.0 as usize] {
            *slot = content;
        }
    }

    pub(super) fn facts(&self, term: Term) -> &Facts {
        &self.facts[term.0 as usize]
    }

    /// The content of an element, or the value of an attribute.
    pub(super) fn inside(&self, atom: Term) -> Term {
        match self[atom] {
            Node::Element(_, inside) | Node::Attribute(_, inside) => inside,
            _ => self.any_text,
        }
    }

    /// The alternatives of a choice, or else the term itself.
    pub(super) fn alternatives<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        match &self[*term] {
            Node::Choice(alternatives) => alternatives,
            _ => std::slice::from_ref(term),
        }
    }

    pub(super) fn leaf(&self, atom: Term) -> Option<Rc<Leaf>> {
        if let Node::Text(leaf) = &self[atom] { Some(leaf.clone()) } else { None }
    }

    /// The leaves of a term that holds only text.
    pub(super) fn leaves(&self, term: Term) -> Vec<Leaf> {
        let (mut pending, mut seen, mut leaves) = (vec![term], FxHashSet::default(), Vec::new());
        while let Some(term) = pending.pop() {
            match &self[term] {
                _ if !seen.insert(term) => {}
                Node::Text(leaf) => leaves.push(Leaf::clone(leaf)),
                node => node.for_each_part(|part| pending.push(part)),
            }
        }
        leaves.reverse();
        leaves
    }

    /// Whether the two terms show by their form alone that `outer` has every document of `inner`.
    pub(super) fn plainly_includes(&self, outer: Term, inner: Term) -> bool {
        if outer == inner || outer == Term::ALL || inner == Term::NEVER {
            return true;
        }
        match &self[outer] {
            Node::Sequence(head, tail) => *tail == inner && self.facts(*head).nullable,
            Node::Choice(offered) => {
                self.alternatives(&inner).iter().all(|needed| offered.binary_search(needed).is_ok())
            }
            _ => false,
        }
    }

    /// Does `work` one level deeper in a recursion.
    fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Limited<T>) -> Limited<T> {
        self.budget.descend()?;
        let result = work(self);
        self.budget.ascend();
        result
    }

    /// Applies `change` to each of `parts`.
    pub(super) fn map(
        &mut self,
        parts: &[Term],
        mut change: impl FnMut(&mut Self, Term) -> Limited<Term>,
    ) -> Limited<Vec<Term>> {
        self.nested(|terms| {
            let mut changed = Vec::with_capacity(parts.len());
            for &part in parts {
                changed.push(change(terms, part)?);
            }
            Ok(changed)
        })
    }
}

impl Index<Term> for Terms {
    type Output = Node;

    fn index(&self, term: Term) -> &Node {
        &self.nodes[term.0 as usize]
    }
}
