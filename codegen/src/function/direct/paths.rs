//! Follows paths through fields.

use xml_types_runtime::{NameSet, QName};
use xml_types_schema::model::Step;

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
        self.flat_map(elements, &mut |this, element| {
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
        let named = self.filter(parts, &|this, part| match (
            part,
            this.shape_of(part).map(|shape| this.nodes.mentions(shape)),
        ) {
            (Part::Attribute(own, _), _) if own == name => Share::All,
            (_, Some(own))
                if own.attributes.contains(symbol) || own.other_attributes.contains(symbol) =>
            {
                Share::Some
            }
            _ => Share::None,
        })?;
        self.flat_map(named, &mut |_, attribute| {
            let Part::Attribute(_, value) = attribute else { return None };
            Some(if let [Part::Leaf(..)] = value[..] { value } else { vec![Part::Joined(value)] })
        })
    }

    /// All but the attributes.
    pub(super) fn children(&mut self, parts: Parts<'a>) -> Option<Parts<'a>> {
        self.filter(parts, &|this, part| match this.has_attributes_and_others(part) {
            (false, _) => Share::All,
            (true, false) => Share::None,
            (true, true) => Share::Some,
        })
    }

    pub(super) fn attributes(&mut self, parts: Parts<'a>) -> Option<Parts<'a>> {
        self.filter(parts, &|this, part| match this.has_attributes_and_others(part) {
            (false, _) => Share::None,
            (true, false) => Share::All,
            (true, true) => Share::Some,
        })
    }

    fn has_attributes_and_others(&self, part: &Part<'a>) -> (bool, bool) {
        let is_attribute = self.sort(part) == Sort::Attribute;
        let facts = self.shape_of(part).map(|shape| self.nodes.facts(shape));
        facts.map_or((is_attribute, !is_attribute), |it| (it.attributes, it.has_content()))
    }

    /// The items that are wanted. A group is opened only if it has others too.
    fn filter(
        &mut self,
        parts: Parts<'a>,
        share: &dyn Fn(&Self, &Part<'a>) -> Share,
    ) -> Option<Parts<'a>> {
        let mut all = Vec::new();
        for part in parts {
            if let Part::Flow(flow, arms) = part {
                let arms = arms.into_iter().map(|arm| self.filter(arm, share));
                all.extend(flow.around(arms.collect::<Option<_>>()?));
                continue;
            }
            match share(self, &part) {
                Share::All => all.push(part),
                Share::None => {}
                Share::Some if self.sort(&part) == Sort::Group => {
                    let parts = self.open(&part)?;
                    all.extend(self.filter(parts, share)?);
                }
                // Only the value knows the name of this element.
                Share::Some => return None,
            }
        }
        Some(all)
    }
}
