//! Partial-order reduction: turns `&` on the left side into `,` where the order cannot matter.
//!
//! If no right side cares whether a child of one member comes before or after a child of another,
//! it is enough to try the documents in which that member comes first. Matching members one to one
//! would do for two groups, but not for a group against a repeated choice, an open element, or a
//! group that is divided differently.

use super::{Term, TermKind, Terms};
use crate::subtype::budget::Limited;
use crate::subtype::symbols::{Symbols, Union};

/// The children of one member of a group, and those of the others.
struct Parties {
    member: Symbols,
    others: Symbols,
    both: Symbols,
}

/// What a part of a right side may do while only the group gives it children.
#[derive(Clone, Copy, Default)]
struct Conduct {
    takes_member: bool,
    takes_others: bool,
    ends: bool,
    /// Whether swapping neighbours of the two parties may change what it is left as.
    minds_order: bool,
}

impl Conduct {
    const IDLE: Self =
        Self { takes_member: false, takes_others: false, ends: true, minds_order: false };

    fn beside(self, other: Self) -> Self {
        Self {
            takes_member: self.takes_member || other.takes_member,
            takes_others: self.takes_others || other.takes_others,
            ends: self.ends && other.ends,
            minds_order: self.minds_order || other.minds_order,
        }
    }

    fn or(self, other: Self) -> Self {
        Self { ends: self.ends || other.ends, ..self.beside(other) }
    }

    fn then(self, next: Self) -> Self {
        if !self.ends {
            return self;
        }
        let orders =
            self.takes_member && next.takes_others || self.takes_others && next.takes_member;
        let both = self.beside(next);
        Self { minds_order: both.minds_order || orders, ..both }
    }
}

impl Terms {
    /// If one of the `members` of a group may as well come first, as far as the `right` sides can
    /// tell: that member, and then the others.
    pub(in crate::subtype) fn serialize(
        &mut self,
        members: &[Term],
        right: &[Term],
    ) -> Limited<Option<Term>> {
        let mut both = Union::default();
        members.iter().for_each(|&member| both.add(&self.properties(member).children));
        let both = both.finish();
        'members: for (index, &first) in members.iter().enumerate() {
            // The members of a group mention different children.
            let member = self.properties(first).children.clone();
            let parties = Parties { others: both.difference(&member), member, both: both.clone() };
            for &side in right {
                if self.conduct(side, &parties)?.minds_order {
                    continue 'members;
                }
            }
            let others = self.replace_member(members, index, Term::EMPTY);
            return Ok(Some(self.then(first, others)));
        }
        Ok(None)
    }

    fn conduct(&mut self, term: Term, parties: &Parties) -> Limited<Conduct> {
        let properties = self.properties(term);
        if !properties.first.overlaps(&parties.both) {
            return Ok(Conduct { ends: properties.nullable, ..Conduct::IDLE });
        }
        if self.properties(self.as_repeat(term).0).single {
            let takes_member = properties.children.overlaps(&parties.member);
            let takes_others = properties.children.overlaps(&parties.others);
            return Ok(Conduct { takes_member, takes_others, ..Conduct::IDLE });
        }
        self.nested(|terms| match terms[term].clone() {
            TermKind::Repeat(item, bounds) => {
                let once = terms.conduct(item, parties)?;
                let all = if bounds.max == Some(1) { once } else { once.then(once) };
                Ok(Conduct { ends: all.ends || bounds.min == 0, ..all })
            }
            TermKind::Choice(parts) => parts
                .iter()
                .try_fold(Conduct::default(), |all, &it| Ok(all.or(terms.conduct(it, parties)?))),
            TermKind::Interleave(parts) => parts
                .iter()
                .try_fold(Conduct::IDLE, |all, &it| Ok(all.beside(terms.conduct(it, parties)?))),
            _ => terms.conduct_of_sequence(term, parties),
        })
    }

    fn conduct_of_sequence(&mut self, mut term: Term, parties: &Parties) -> Limited<Conduct> {
        let mut all = Conduct::IDLE;
        while all.ends && !all.minds_order && term != Term::EMPTY {
            self.budget.spend(1)?;
            let (head, tail) = if self.properties(term).first.overlaps(&parties.both) {
                self.split(term)
            } else {
                (term, Term::EMPTY)
            };
            all = all.then(self.conduct(head, parties)?);
            term = tail;
        }
        Ok(all)
    }
}
