//! A content model for a summary.
//!
//! Children that have stood both before and after each other form a group, and the groups stand in
//! sequence. A model that follows each succession exactly lost: it fits the samples, and few other
//! documents of their format.

use xml_types_model::graph::components;
use xml_types_runtime::{Bounds, Name, NameSet};

use super::summary::{NameId, Summary};
use super::{Context, Drafter};
use crate::draft::Pattern;

/// Children with more names than this are the keys of a map, and no fields of a struct.
const MOST_NAMES: usize = 250;

impl Drafter<'_> {
    /// The attributes and content of the elements called `name`.
    pub(super) fn content(&mut self, name: NameId, summary: &Summary) -> Pattern {
        let nils = if summary.is_nillable() { summary.nils } else { 0 };
        let body = match summary.text.leaf() {
            _ if !summary.children.is_empty() => self.children(name, summary, summary.count - nils),
            Some(leaf) if summary.text.blanks > nils => leaf.optional(),
            Some(leaf) => leaf,
            None if summary.has_text() || nils > 0 => Pattern::Text,
            None => Pattern::Empty,
        };
        let mut items = self.attributes(summary);
        items.push(if nils > 0 { Pattern::Choice(vec![body, Pattern::Nil]) } else { body });
        Pattern::Sequence(items)
    }

    fn attributes(&self, summary: &Summary) -> Vec<Pattern> {
        let named = summary.attributes.iter().map(|(name, values)| (&self.names[name.0], values));
        let own = named.filter(|(name, _)| !summary.is_nillable() || name.as_name() != Name::NIL);
        let patterns = own.map(|(name, values)| {
            let value = values.leaf().filter(|_| values.blanks == 0).unwrap_or(Pattern::Text);
            let attribute = Pattern::attribute(name.clone(), value);
            if values.count < summary.count { attribute.optional() } else { attribute }
        });
        patterns.collect()
    }

    /// The children of the `total` elements that are not `nil`.
    fn children(&mut self, parent: NameId, summary: &Summary, total: u64) -> Pattern {
        let names: Vec<_> = summary.children.keys().copied().collect();
        if names.len() > MOST_NAMES {
            let is_inline =
                |&name| self.inline.contains_key(&Context { name, parent: Some(parent) });
            let has_nil = self.names.iter().any(|name| name.as_name() == Name::NIL);
            return if names.iter().all(is_inline) && !has_nil && !summary.has_text() {
                Pattern::Element(NameSet::all(), Box::new(Pattern::Text)).repeat(Bounds::ANY)
            } else {
                Pattern::Any
            };
        }
        if summary.has_text() {
            let children = names.iter().map(|&name| self.child(parent, name));
            let alternatives = [Pattern::Text].into_iter().chain(children);
            return Pattern::Choice(alternatives.collect()).repeat(Bounds::ANY);
        }
        let groups = groups(&names, summary).into_iter();
        Pattern::Sequence(groups.map(|group| self.group(parent, &group, summary, total)).collect())
    }

    /// An interleave gives each name a field, but forgets how the repeated ones alternate.
    fn group(
        &mut self,
        parent: NameId,
        names: &[NameId],
        summary: &Summary,
        total: u64,
    ) -> Pattern {
        let children = || names.iter().map(|name| summary.children[name]);
        let patterns = names.iter().map(|&name| self.child(parent, name));
        if children().filter(|it| it.repeats).count() > 1 && children().any(|it| it.is_scattered) {
            return Pattern::Choice(patterns.collect()).repeat(Bounds::ANY);
        }
        let members = patterns.zip(children()).map(|(pattern, child)| match child {
            _ if child.repeats => pattern.repeat(Bounds::ANY),
            _ if child.holders < total => pattern.optional(),
            _ => pattern,
        });
        Pattern::Interleave(members.collect())
    }
}

/// The groups of `names`, which are sorted, each after all that have stood before it.
fn groups(names: &[NameId], summary: &Summary) -> Vec<Vec<NameId>> {
    let index = |name| names.partition_point(|&other| other < name);
    let mut predecessors = vec![Vec::new(); names.len()];
    for &(first, second) in &summary.successions {
        predecessors[index(second)].push(index(first));
    }
    let named = |group: Vec<usize>| group.iter().map(|&index| names[index]).collect();
    components(&predecessors).into_iter().map(named).collect()
}
