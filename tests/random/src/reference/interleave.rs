//! Reads an interleave, in which left to right is the order of the document.
//!
//! Backtracking goes member by member. So all the parses are listed, and then sorted by the ways
//! that each has gone before each child.

use std::cell::RefCell;

use xml_types_model::Type;

use super::parse::Parser;
use super::state::{Move, State, Then, is_blank};
use crate::subject::Value;
use crate::tree::Node;

/// What a parse does at one child. The lesser is preferred.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    /// The moves by which its member takes it, or else ends.
    Moves(Vec<Move>),
    /// The interleave ends, and this white space is data to what follows.
    Yield,
    /// This white space is left.
    Pass,
}

impl Parser {
    pub(super) fn interleave<'d>(
        &self,
        members: &'static [Type],
        start: &State<'d>,
        then: Then<'_, 'd>,
    ) -> Option<Value> {
        let ends = RefCell::new(Vec::new());
        let fresh = State { moves: Vec::new(), ..start.clone() };
        self.members(members, &start.children, fresh, &|end| {
            let (turns, mut moves) = (self.turns(members, start, &end), start.moves.clone());
            for turn in &turns {
                if let Turn::Moves(more) = turn {
                    moves.extend(more);
                }
            }
            ends.borrow_mut().push((turns, State { moves, ..end }));
            None
        });
        let mut ends = ends.into_inner();
        ends.sort_by(|a, b| a.0.cmp(&b.0));
        ends.into_iter().find_map(|(_, end)| then(end))
    }

    /// One for each child, up to the first that is left to what follows.
    fn turns(&self, members: &'static [Type], start: &State<'_>, end: &State<'_>) -> Vec<Turn> {
        let of_member = end.moves.split(|it| *it == Move::EndOfMember);
        let mut of_member: Vec<_> = of_member
            .map(|moves| moves.split_inclusive(|it| matches!(it, Move::Take(_))))
            .collect();
        let mut turns = Vec::new();
        for &(position, child) in &start.children {
            let is_taken = end.moves.contains(&Move::Take(position));
            let owner = members.iter().position(|it| self.reference.mentions(it).takes(child));
            turns.push(if is_taken || !is_blank(child) {
                Turn::Moves(owner.and_then(|it| of_member[it].next()).unwrap_or_default().to_vec())
            } else if end.pinned == Some(position) {
                Turn::Yield
            } else {
                Turn::Pass
            });
            if !is_taken && turns.last() != Some(&Turn::Pass) {
                break;
            }
        }
        turns
    }

    /// Each member in turn reads from its own among the children. Together they must have taken the
    /// first few of `all`, which is what there was before any of them.
    fn members<'d>(
        &self,
        members: &'static [Type],
        all: &[(usize, &'d Node)],
        mut state: State<'d>,
        then: Then<'_, 'd>,
    ) -> Option<Value> {
        let Some((first, rest)) = members.split_first() else {
            let is_left = |position| state.children.iter().any(|child| child.0 == position);
            let last = all.iter().rev().map(|child| child.0).find(|&position| !is_left(position));
            let passed = state.children.iter().take_while(|child| Some(child.0) < last).count();
            state.children[..passed].iter().all(|child| state.may_skip(child)).then_some(())?;
            state.children.drain(..passed);
            return if last.is_some() { state.preferring_text(then) } else { then(state) };
        };
        let mentions = self.reference.mentions(first);
        let State { in_member, in_mixed, pinned, .. } = state;
        let (own, others): (Vec<_>, Vec<_>) =
            state.children.iter().partition(|child| mentions.takes(child.1));
        let next_member = |mut state: State<'d>| {
            // White space that this member has pinned is for it to take.
            (state.pinned == pinned
                || state.children.iter().all(|child| Some(child.0) != state.pinned))
            .then_some(())?;
            state.moves.push(Move::EndOfMember);
            state.children.extend(&others);
            state.children.sort_by_key(|child| child.0);
            self.members(rest, all, State { in_member, in_mixed, pinned, ..state }, then)
        };
        let start = State { children: own, in_member: true, in_mixed: mentions.text, ..state };
        start.preferring_text(&|start| self.step(first, start, &next_member))
    }
}
