//! Follows paths through fields.

use xml_types_model::Step;
use xml_types_runtime::grammar::Mentions;
use xml_types_runtime::{NameSet, QName};

use super::open::Sort;
use super::parts::{Part, Parts};
use super::state::Direct;
use crate::layout::Form;

/// How many of the items of a part are wanted.
#[derive(Clone, Copy)]
enum Share {
    All,
    None,
    /// It has to be opened.
    Some,
}

impl<'a> Direct<'a> {
    pub(super) fn step(&mut self, from: Parts<'a>, step: &Step) -> Option<Parts<'a>> {
        let elements = self.elements(from, &NameSet::all())?;
        self.flat_map(elements, &|this, element| {
            let content = this.content(&element)?;
            match step {
                Step::Elements(labels, _) => this.elements(content, labels),
                Step::Attribute(name) => this.attribute(content, name),
                Step::Children => this.children(content),
            }
        })
    }

    fn elements(&mut self, parts: Parts<'a>, wanted: &NameSet) -> Option<Parts<'a>> {
        let symbol = wanted.only().map(|it| self.nodes.grammar.alphabet().symbol(it.as_name()));
        let of_labels = |labels: &NameSet| match labels.intersection(wanted) {
            both if both == *labels => Share::All,
            both if both.is_empty() => Share::None,
            _ => Share::Some,
        };
        self.filter(parts, &|this, part| match (this.labels(part), this.shape_of(part)) {
            (Some(labels), _) => of_labels(&labels),
            (None, Some(shape)) => match &this.layout.unwrapped(shape).form {
                Form::Element(element) => of_labels(&element.label.names()),
                _ if !this.nodes.facts(shape).elements => Share::None,
                _ if symbol.is_some_and(|it| !this.nodes.mentions(shape).children.contains(it)) => {
                    Share::None
                }
                _ => Share::Some,
            },
            (None, None) => Share::None,
        })
    }

    fn attribute(&mut self, parts: Parts<'a>, name: &QName) -> Option<Parts<'a>> {
        let symbol = self.nodes.grammar.alphabet().symbol(name.as_name());
        let has = |own: &Mentions| {
            own.attributes.contains(symbol) || own.other_attributes.contains(symbol)
        };
        let named = self.filter(parts, &|this, part| match (part, this.shape_of(part)) {
            (Part::Attribute(own, _), _) if own == name => Share::All,
            (_, Some(shape)) if has(this.nodes.mentions(shape)) => Share::Some,
            _ => Share::None,
        })?;
        self.flat_map(named, &|_, attribute| {
            let Part::Attribute(_, value) = attribute else { return None };
            Some(if let [Part::Leaf(..)] = value[..] { value } else { vec![Part::Joined(value)] })
        })
    }

    /// All but the attributes.
    pub(super) fn children(&mut self, parts: Parts<'a>) -> Option<Parts<'a>> {
        self.by_kind(parts, Share::None, Share::All)
    }

    pub(super) fn attributes(&mut self, parts: Parts<'a>) -> Option<Parts<'a>> {
        self.by_kind(parts, Share::All, Share::None)
    }

    fn by_kind(&mut self, parts: Parts<'a>, attributes: Share, others: Share) -> Option<Parts<'a>> {
        self.filter(parts, &|this, part| match this.shape_of(part).map(|it| this.nodes.facts(it)) {
            Some(facts) if facts.attributes && facts.has_content() => Share::Some,
            Some(facts) if facts.attributes => attributes,
            None if this.sort(part) == Sort::Attribute => attributes,
            _ => others,
        })
    }

    /// The items that are wanted. A group is opened only if it has others too.
    fn filter(
        &mut self,
        parts: Parts<'a>,
        share: &dyn Fn(&Self, &Part<'a>) -> Share,
    ) -> Option<Parts<'a>> {
        self.replace(parts, &|this, part| match share(this, &part) {
            Share::All => Some(vec![part]),
            Share::None => Some(Vec::new()),
            Share::Some if this.sort(&part) == Sort::Group => {
                this.open(&part).and_then(|parts| this.filter(parts, share))
            }
            // Only the value knows the name of this element.
            Share::Some => None,
        })
    }
}
