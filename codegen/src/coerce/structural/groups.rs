//! Shares items among the members of a sequence or an interleave.

use std::mem;

use super::mover::{Extent, Mover, Slots};
use super::queue::Queue;
use crate::analysis::Overlap;
use crate::emit::Held;
use crate::layout::{Form, Shape};
use crate::lists::{concat_map, try_concat};

impl<'a> Mover<'_, 'a> {
    /// Each member takes what it can, as a reader would have it. In an ambiguous type that may
    /// starve a later member, so where there are as many items as members, each then takes one.
    pub(super) fn group(
        &mut self,
        target: &'a Shape,
        queue: &mut Queue<'a>,
        extent: Extent,
    ) -> Option<Slots> {
        let members = members(target);
        let hungry = members.iter().filter(|member| !self.is_attributes(member)).count();
        let before =
            (extent == Extent::All && hungry == queue.content.len()).then(|| queue.clone());
        let greedy = match &target.form {
            Form::Interleave(members) => self.interleave(members, queue),
            _ => try_concat(target.parts(), |item| self.fill(item, queue, Extent::Prefix)),
        };
        let Some(mut before) = before.filter(|_| greedy.is_none() || !queue.is_empty()) else {
            return greedy;
        };
        let slots = self.attempt(&mut before, &mut |this, queue| this.one_each(&members, queue))?;
        *queue = before;
        Some(slots)
    }

    fn is_attributes(&self, shape: &Shape) -> bool {
        self.generator.nodes.facts(shape).attributes
    }

    fn one_each(&mut self, members: &[&'a Shape], queue: &mut Queue<'a>) -> Option<Slots> {
        try_concat(members, |member| {
            let share = Vec::from_iter(queue.content.pop_if(|_| !self.is_attributes(member)));
            self.member(member, share, queue)
        })
    }

    /// `member` from all of `content`, and from any of the attributes in the queue.
    fn member(
        &mut self,
        member: &'a Shape,
        mut content: Vec<Held<'a>>,
        queue: &mut Queue<'a>,
    ) -> Option<Slots> {
        content.reverse();
        let mut share =
            Queue { attributes: mem::take(&mut queue.attributes), content, view: queue.view };
        let slots = self.fill(member, &mut share, Extent::Prefix);
        queue.attributes = share.attributes;
        slots.filter(|_| share.content.is_empty())
    }

    /// Each member takes the items that have its labels, in their order.
    fn interleave(&mut self, members: &'a [Shape], queue: &mut Queue<'a>) -> Option<Slots> {
        let mut shares = vec![Vec::new(); members.len()];
        while let Some(next) = queue.content.last() {
            match self.generator.nodes.takers(next.shape, members, Overlap::Content)[..] {
                [] => break,
                [index] => shares[index].extend(queue.content.pop()),
                _ => queue.open_next(self.generator)?,
            }
        }
        try_concat(members.iter().zip(shares), |(member, share)| self.member(member, share, queue))
    }
}

/// The members of a group, with those of nested groups in their place.
fn members(shape: &Shape) -> Vec<&Shape> {
    match &shape.form {
        Form::Empty => Vec::new(),
        Form::Sequence(parts) | Form::Interleave(parts) => concat_map(parts, members),
        _ => vec![shape],
    }
}
