//! Shares items among the members of a sequence or an interleave.

use std::mem;

use super::mover::{Extent, Mover, Slots};
use crate::analysis::Overlap;
use crate::emit::Held;
use crate::layout::{Form, Shape};
use crate::lists::try_concat;

impl<'a> Mover<'_, 'a> {
    /// Each member takes what it can, as a reader would have it. In an ambiguous type that may
    /// starve a later member, so where there are as many items as members, each then takes one.
    pub(super) fn group(&mut self, target: &'a Shape, extent: Extent) -> Option<Slots> {
        let members = target.members();
        let hungry = members.iter().filter(|member| !self.is_attributes(member)).count();
        let before = (extent == Extent::All && hungry == self.queue.content.len())
            .then(|| self.queue.clone());
        let greedy = match &target.form {
            Form::Interleave(members) => self.interleave(members),
            _ => try_concat(target.parts(), |item| self.fill(item, Extent::Prefix)),
        };
        let Some(before) = before.filter(|_| greedy.is_none() || !self.queue.is_empty()) else {
            return greedy;
        };
        self.queue = before;
        self.attempt(&|this| this.one_each(&members))
    }

    fn is_attributes(&self, shape: &Shape) -> bool {
        self.generator.nodes.facts(shape).attributes
    }

    fn one_each(&mut self, members: &[&'a Shape]) -> Option<Slots> {
        try_concat(members, |member| {
            let is_hungry = !self.is_attributes(member);
            let share = Vec::from_iter(self.queue.content.pop_if(|_| is_hungry));
            self.member(member, share)
        })
    }

    /// `member` from all of `content`, and from any of the attributes in the queue.
    fn member(&mut self, member: &'a Shape, mut content: Vec<Held<'a>>) -> Option<Slots> {
        content.reverse();
        let others = mem::replace(&mut self.queue.content, content);
        let slots = self.fill(member, Extent::Prefix);
        mem::replace(&mut self.queue.content, others).is_empty().then_some(slots)?
    }

    /// Each member takes the items that have its labels, in their order.
    fn interleave(&mut self, members: &'a [Shape]) -> Option<Slots> {
        let mut shares = vec![Vec::new(); members.len()];
        while let Some(next) = self.queue.content.last() {
            match self.generator.nodes.takers(next.shape, members, Overlap::Content)[..] {
                [] => break,
                [index] => shares[index].extend(self.queue.content.pop()),
                _ => self.queue.open_next(self.generator)?,
            }
        }
        try_concat(members.iter().zip(shares), |(member, share)| self.member(member, share))
    }
}
