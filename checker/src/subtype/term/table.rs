//! The table in which equal terms are shared.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Index;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::Bounds;
use xml_types_runtime::leaf::Base;

use super::kind::{Term, TermKind};
use super::properties::Properties;
use crate::subtype::budget::{Budget, Limited};
use crate::subtype::leaf::{Leaf, Semantics};
use crate::subtype::size::Size;
use crate::subtype::symbols::Symbols;

/// All the terms that have been made.
pub(in crate::subtype) struct Terms {
    nodes: Vec<TermKind>,
    properties: Vec<Properties>,
    shared: FxHashMap<TermKind, Term>,
    /// `String`
    pub any_text: Term,
    pub budget: Budget,
    pub semantics: Semantics,
}

impl Terms {
    pub(in crate::subtype) fn new(semantics: Semantics) -> Self {
        let (nodes, properties, shared, budget) = Default::default();
        let mut terms =
            Self { nodes, properties, shared, any_text: Term::NEVER, budget, semantics };
        for node in [TermKind::Never, TermKind::Empty, TermKind::All] {
            terms.intern(node);
        }
        let run = terms.text(Leaf::Typed(Base::String.into()));
        terms.any_text = terms.repeat(run, Bounds::ANY);
        terms
    }

    pub(super) fn intern(&mut self, node: TermKind) -> Term {
        self.budget.charge(2);
        if let Some(&term) = self.shared.get(&node) {
            return term;
        }
        let term = self.push(node.clone());
        self.shared.insert(node, term);
        term
    }

    fn push(&mut self, node: TermKind) -> Term {
        let properties = Properties::of(&node, &self.properties);
        self.budget.charge(4 + properties.children.words() / 8);
        self.nodes.push(node);
        self.properties.push(properties);
        Term(self.nodes.len() as u32 - 1)
    }

    /// An element that may contain itself. It has no documents until it has been
    /// [defined](Self::define) and [measured](Self::measure).
    pub(in crate::subtype) fn reserve(&mut self, names: Symbols) -> Term {
        self.push(TermKind::Element(names, Term::NEVER))
    }

    pub(in crate::subtype) fn define(&mut self, element: Term, content: Term) {
        if let TermKind::Element(_, slot) = &mut self.nodes[element.0 as usize] {
            *slot = content;
        }
    }

    pub(in crate::subtype) fn properties(&self, term: Term) -> &Properties {
        &self.properties[term.0 as usize]
    }

    pub(in crate::subtype) fn size(&self, term: Term) -> Size {
        self.properties(term).size
    }

    /// Corrects all sizes after the reserved `elements` have been defined. This is Knuth's
    /// extension of Dijkstra's algorithm to grammars.
    pub(in crate::subtype) fn measure(&mut self, elements: impl IntoIterator<Item = Term>) {
        // For each term, those that it is a part of.
        let mut users = vec![Vec::new(); self.nodes.len()];
        for (user, node) in (0..).map(Term).zip(&self.nodes) {
            node.for_each_part(|part| users[part.0 as usize].push(user));
        }
        let offer = |terms: &Self, term| {
            Reverse((Properties::size_of(&terms[term], &terms.properties), term))
        };
        let mut offers: BinaryHeap<_> = elements.into_iter().map(|it| offer(self, it)).collect();
        while let Some(Reverse((size, term))) = offers.pop() {
            if size >= self.size(term) {
                continue;
            }
            self.properties[term.0 as usize].size = size;
            for &user in &users[term.0 as usize] {
                match self[user] {
                    _ if self.size(user) <= size => {}
                    TermKind::Choice(_) => offers.push(Reverse((size, user))),
                    _ => offers.push(offer(self, user)),
                }
            }
        }
    }

    /// The content of an element, or the value of an attribute.
    pub(in crate::subtype) fn inside(&self, atom: Term) -> Term {
        match self[atom] {
            TermKind::Element(_, inside) | TermKind::Attribute(_, inside) => inside,
            _ => self.any_text,
        }
    }

    /// The alternatives of a choice, or else the term itself.
    pub(in crate::subtype) fn alternatives<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        match &self[*term] {
            TermKind::Choice(alternatives) => alternatives,
            _ => std::slice::from_ref(term),
        }
    }

    pub(in crate::subtype) fn leaf(&self, atom: Term) -> Option<Rc<Leaf>> {
        if let TermKind::Text(leaf) = &self[atom] { Some(leaf.clone()) } else { None }
    }

    /// The leaves of a term that holds only text.
    pub(in crate::subtype) fn leaves(&self, term: Term) -> Vec<Leaf> {
        let (mut pending, mut seen, mut leaves) = (vec![term], FxHashSet::default(), Vec::new());
        while let Some(term) = pending.pop() {
            match &self[term] {
                _ if !seen.insert(term) => {}
                TermKind::Text(leaf) => leaves.push(Leaf::clone(leaf)),
                node => node.for_each_part(|part| pending.push(part)),
            }
        }
        leaves.reverse();
        leaves
    }

    /// Whether the two terms show by their form alone that `outer` has every document of `inner`.
    pub(in crate::subtype) fn plainly_includes(&self, outer: Term, inner: Term) -> bool {
        if outer == inner || outer == Term::ALL || inner == Term::NEVER {
            return true;
        }
        match &self[outer] {
            TermKind::Sequence(head, tail) => *tail == inner && self.properties(*head).nullable,
            TermKind::Choice(offered) => {
                self.alternatives(&inner).iter().all(|needed| offered.binary_search(needed).is_ok())
            }
            _ => false,
        }
    }

    /// Does `work` one level deeper in a recursion.
    pub(super) fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Limited<T>) -> Limited<T> {
        self.budget.descend()?;
        let result = work(self);
        self.budget.ascend();
        result
    }

    /// Applies `change` to each of `parts`.
    pub(in crate::subtype) fn map(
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
    type Output = TermKind;

    fn index(&self, term: Term) -> &TermKind {
        &self.nodes[term.0 as usize]
    }
}
