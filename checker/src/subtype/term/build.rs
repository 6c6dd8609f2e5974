//! The constructors of terms, which normalise so that equal sets are more often equal terms.

use std::rc::Rc;

use rustc_hash::FxHashSet;
use xml_types_runtime::Bounds;
use xml_types_runtime::grammar::Symbol;

use super::{Term, TermKind, Terms};
use crate::subtype::leaf::Leaf;
use crate::subtype::symbols::Symbols;

/// A wider choice is not copied into another, or a long chain of choices would take quadratic room.
const WIDEST_FLATTENED: usize = 256;

impl Terms {
    pub(in crate::subtype) fn text(&mut self, leaf: Leaf) -> Term {
        self.intern(TermKind::Text(Rc::new(leaf)))
    }

    pub(in crate::subtype) fn element(&mut self, names: Symbols, content: Term) -> Term {
        if names.is_empty() { Term::NEVER } else { self.intern(TermKind::Element(names, content)) }
    }

    pub(in crate::subtype) fn attribute(&mut self, name: Symbol, value: Term) -> Term {
        self.intern(TermKind::Attribute(name, value))
    }

    pub(in crate::subtype) fn other_attributes(&mut self, names: Symbols) -> Term {
        if names.is_empty() { Term::EMPTY } else { self.intern(TermKind::OtherAttributes(names)) }
    }

    /// `head, tail`, in constant time: a `head` that is a sequence stays whole.
    pub(in crate::subtype) fn then(&mut self, head: Term, tail: Term) -> Term {
        match (head, tail) {
            (Term::NEVER, _) | (_, Term::NEVER) => Term::NEVER,
            (Term::EMPTY, other) | (other, Term::EMPTY) => other,
            _ => self.intern(TermKind::Sequence(head, tail)),
        }
    }

    /// `heads`, as they are, and then `tail`.
    pub(in crate::subtype) fn prepend(&mut self, heads: &[Term], tail: Term) -> Term {
        heads.iter().rfold(tail, |tail, &head| self.then(head, tail))
    }

    /// The two halves of a sequence, or else the term and `()`.
    pub(in crate::subtype) fn halves(&self, term: Term) -> (Term, Term) {
        match self[term] {
            TermKind::Sequence(head, tail) => (head, tail),
            _ => (term, Term::EMPTY),
        }
    }

    /// The first item, which is no sequence, and the rest.
    pub(in crate::subtype) fn split(&mut self, term: Term) -> (Term, Term) {
        let (mut head, mut tail) = self.halves(term);
        while let TermKind::Sequence(first, second) = self[head] {
            (head, tail) = (first, self.then(second, tail));
        }
        (head, tail)
    }

    /// `items` in order, but with attributes first and with runs of one item counted.
    pub(in crate::subtype) fn sequence(&mut self, items: &[Term]) -> Term {
        let (mut attributes, mut children) = (Vec::new(), Vec::<(Term, Bounds)>::new());
        for &item in items.iter().filter(|&&item| item != Term::EMPTY) {
            if self.properties(item).has_only_attributes() {
                attributes.push(item);
                continue;
            }
            let (item, bounds) = self.as_repeat(item);
            if let Some((last, run)) = children.last_mut()
                && *last == item
                && let Some(longer) = sum(*run, bounds)
            {
                *run = longer;
            } else {
                children.push((item, bounds));
            }
        }
        let children = children.iter().rfold(Term::EMPTY, |tail, &(item, bounds)| {
            let head = self.counted(item, bounds);
            self.then(head, tail)
        });
        self.prepend(&attributes, children)
    }

    pub(in crate::subtype) fn choice(&mut self, alternatives: &[Term]) -> Term {
        let mut flat = Vec::with_capacity(alternatives.len());
        for &alternative in alternatives {
            match &self[alternative] {
                TermKind::Never => {}
                TermKind::Choice(inner) if inner.len() <= WIDEST_FLATTENED => flat.extend(&**inner),
                _ => flat.push(alternative),
            }
        }
        self.budget.charge(flat.len());
        flat.sort_unstable_by_key(|term| term.0);
        flat.dedup();
        match flat[..] {
            [] => Term::NEVER,
            [only] => only,
            _ => self.intern(TermKind::Choice(flat.into())),
        }
    }

    pub(in crate::subtype) fn interleave(&mut self, members: &[Term]) -> Term {
        let mut flat = Vec::with_capacity(members.len());
        for &member in members {
            match &self[member] {
                TermKind::Never => return Term::NEVER,
                TermKind::Empty => {}
                TermKind::Interleave(inner) => flat.extend(&**inner),
                _ => flat.push(member),
            }
        }
        self.budget.charge(flat.len());
        flat.sort_unstable_by_key(|term| term.0);
        match flat[..] {
            [] => Term::EMPTY,
            [only] => only,
            _ => self.intern(TermKind::Interleave(flat.into())),
        }
    }

    pub(in crate::subtype) fn repeat(&mut self, mut item: Term, mut bounds: Bounds) -> Term {
        if self.properties(item).nullable {
            bounds.min = 0;
        }
        if let TermKind::Choice(alternatives) = self[item].clone()
            && alternatives[0] == Term::EMPTY
        {
            item = self.choice(&alternatives[1..]);
        }
        if bounds.max.is_none() && bounds.min <= 1 && !self.properties(item).single {
            item = self.loop_body(item);
        }
        let (inner, inner_bounds) = self.as_repeat(item);
        match product(inner_bounds, bounds) {
            Some(bounds) => self.counted(inner, bounds),
            None => self.counted(item, bounds),
        }
    }

    /// As [`repeat`](Self::repeat), but leaving the item as it is.
    pub(in crate::subtype) fn counted(&mut self, item: Term, bounds: Bounds) -> Term {
        match (item, bounds) {
            (Term::EMPTY, _) | (_, Bounds { max: Some(0), .. }) => Term::EMPTY,
            (Term::NEVER, Bounds { min: 0, .. }) => Term::EMPTY,
            (Term::NEVER, _) | (_, Bounds::ONCE) => item,
            _ if !self.properties(item).nullable => self.intern(TermKind::Repeat(item, bounds)),
            (_, Bounds::OPTIONAL) => item,
            _ => self.intern(TermKind::Repeat(item, Bounds { min: 0, ..bounds })),
        }
    }

    /// Any term as a repetition, perhaps of one round.
    pub(in crate::subtype) fn as_repeat(&self, term: Term) -> (Term, Bounds) {
        match self[term] {
            TermKind::Repeat(item, bounds) => (item, bounds),
            _ => (term, Bounds::ONCE),
        }
    }

    /// `item` without what a loop around it makes needless: `(a?, b*)*` is `(a | b)*`. This is
    /// Brüggemann-Klein's star normal form.
    fn loop_body(&mut self, item: Term) -> Term {
        let is_loose = |member: &Term| {
            let (item, bounds) = self.as_repeat(*member);
            bounds.min == 0 && self.properties(item).single
        };
        let (mut pending, mut seen, mut kept) = (vec![item], FxHashSet::default(), Vec::new());
        while let Some(term) = pending.pop() {
            match &self[term] {
                _ if self.properties(term).single => kept.push(term),
                _ if !seen.insert(term) => {}
                TermKind::Empty => {}
                TermKind::Repeat(inner, bounds) if bounds.min <= 1 => pending.push(*inner),
                TermKind::Sequence(head, tail) if self.properties(term).nullable => {
                    pending.extend([head, tail]);
                }
                TermKind::Choice(parts) => pending.extend(&**parts),
                TermKind::Interleave(parts) if parts.iter().all(is_loose) => {
                    pending.extend(&**parts)
                }
                _ => kept.push(term),
            }
        }
        self.choice(&kept)
    }
}

/// The counts of `T{a}, T{b}`, if they fit.
fn sum(a: Bounds, b: Bounds) -> Option<Bounds> {
    let max = match a.max.zip(b.max) {
        Some((a, b)) => Some(a.checked_add(b)?),
        None => None,
    };
    Some(Bounds { min: a.min.checked_add(b.min)?, max })
}

/// The counts of `T{inner}{outer}`, if they fit and leave no gaps.
fn product(inner: Bounds, outer: Bounds) -> Option<Bounds> {
    // The widest gap is the one between the fewest rounds and one more.
    let rounds = u64::from(outer.min);
    let most = rounds.saturating_mul(inner.max.map_or(u64::MAX, u64::from));
    let has_gap = (rounds + 1) * u64::from(inner.min) > most.saturating_add(1);
    if has_gap && outer.max != Some(outer.min) {
        return None;
    }
    let max = match (inner.max, outer.max) {
        (_, Some(0)) => Some(0),
        (Some(inner), Some(outer)) => Some(inner.checked_mul(outer)?),
        _ => None,
    };
    Some(Bounds { min: inner.min.checked_mul(outer.min)?, max })
}
