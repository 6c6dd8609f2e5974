//! The law of coercions: the new value writes the same XML as the old, apart from the spelling of
//! leaves, defaults filled in, the order within `&`, and what `..` drops.

use xml_types_model::Type;
use xml_types_runtime::chars;
use xml_types_runtime::leaf::LeafType;

use super::parse::Mode;
use super::{Mentions, Reference};
use crate::entries::Entry;
use crate::tree::{Content, Node};

impl Reference {
    /// Whether `value`, which is of this type, may be what became of the document `old`.
    pub(crate) fn obeys_law(self, old: &Content, value: &[Entry]) -> bool {
        Law { reference: self }.content(old, &self.write(value), self.ty, false)
    }

    /// The same for a subtype, which may have no place for some white space. Then, and only then,
    /// `value` is what a reader makes of `old`.
    pub(crate) fn obeys_law_of_narrowing(self, old: &Content, value: &[Entry]) -> bool {
        self.obeys_law(old, value)
            || matches!(self.parse(old, Mode::Exact), Ok(None))
                && matches!(self.parse(old, Mode::Keep), Ok(Some(read)) if read == value)
    }
}

#[derive(Clone, Copy)]
struct Law {
    reference: Reference,
}

impl Law {
    fn content(self, old: &Content, new: &Content, ty: &'static Type, open: bool) -> bool {
        let mentions = self.reference.mentions(ty);
        let [before, after] = [old, new].map(|content| self.comparable(content, mentions, open));
        let same = |pair: (&Node, &Node)| match pair {
            (Node::Text(old), Node::Text(new)) => self.same_text(old, new, mentions),
            (Node::Element(old), Node::Element(new)) => {
                let ty = new.ty.expect("the new document is written from a type");
                old.name == new.name
                    && self.content(&old.content, &new.content, &ty.content, ty.open)
            }
            _ => false,
        };
        self.attributes(old, new, mentions, open)
            && before.len() == after.len()
            && before.iter().zip(&after).all(same)
    }

    /// The children that are not dropped, sorted by label if their order is free.
    fn comparable(self, content: &Content, mentions: &Mentions, open: bool) -> Vec<Node> {
        let mut children: Vec<_> =
            content.children.iter().filter(|child| !open || mentions.takes(child)).collect();
        if mentions.interleave {
            children.sort_by_key(|child| match child {
                Node::Element(element) => Some(element.name.clone()),
                Node::Text(_) => None,
            });
        }
        let mut joined = Content::default();
        children.into_iter().for_each(|child| joined.push(child.clone()));

        joined.children
    }

    fn attributes(self, old: &Content, new: &Content, mentions: &Mentions, open: bool) -> bool {
        let is_kept = |given @ (name, _): &(_, _)| {
            new.attribute(name).is_some() || mentions.ignores(given, open)
        };
        let has_source = |(name, value): &(_, String)| {
            let mut declared =
                mentions.attributes.iter().filter(|attribute| attribute.name == *name);
            old.attribute(name) == Some(value)
                || mentions.nil
                    && value == "true"
                    && old
                        .attribute(name)
                        .is_some_and(|old| matches!(old.trim_ascii(), "1" | "true"))
                || declared.any(|attribute| {
                    let source = old.attribute(name).or(attribute.default.as_deref());
                    source.is_some_and(|old| {
                        self.same_text(old, value, self.reference.mentions(&attribute.value))
                    })
                })
        };
        old.attributes.iter().all(is_kept) && new.attributes.iter().all(has_source)
    }

    fn same_text(self, old: &str, new: &str, mentions: &Mentions) -> bool {
        let same_word = |(old, new): (&str, &str)| {
            let respells = |leaf: &&LeafType| {
                leaf.keeps(old) && leaf.parse(old, &()).is_some_and(|value| value.text() == new)
            };
            old == new || mentions.leaves.iter().any(respells)
        };
        let may_collapse = mentions.data && !chars::is_blank(old);
        // The spaces in Base64 are spelling too.
        same_word((old, new))
            || may_collapse
                && chars::words(old).count() == chars::words(new).count()
                && chars::words(old).zip(chars::words(new)).all(same_word)
    }
}
