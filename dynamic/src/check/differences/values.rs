//! Attributes and texts that take fewer values.

use std::collections::BTreeSet;

use xml_types_checker::subtype::{Effort, Semantics};
use xml_types_model::{self as model, Type};
use xml_types_runtime::grammar::{Node, NodeId};
use xml_types_runtime::{Bounds, NameSet};

use super::change::{Change, Evidence, Part, Parts};
use super::outline::{self, holder};
use super::search::{LostValue, Scope, Search};
use super::walk::usable;
use crate::atoms;
use crate::check::report::Kind;
use crate::check::witness::Demand;
use crate::document::Element;
use crate::types::{attribute, no_text, repeat, string, ty};

/// How much of a value a reason shows.
const SHOWN: usize = 40;

impl Search<'_, '_> {
    pub(super) fn narrowed(&mut self, index: usize) -> Vec<Change> {
        let (grammar, pair) = (self.grammar, &self.pairs[index]);
        let [old, new] = [&[pair.old][..], &pair.new].map(|side| usable(&self.sides.sampler, side));
        let named = |atom: &NodeId| match &grammar[*atom] {
            Node::Attribute(name, value, _) => Some((name, *value)),
            _ => None,
        };
        let mut parts = Vec::new();
        for name in new.iter().filter_map(named).map(|(name, _)| name).collect::<BTreeSet<_>>() {
            let values = [&old, &new].map(|atoms| {
                Vec::from_iter(
                    atoms.iter().filter_map(named).filter(|it| it.0 == name).map(|it| it.1),
                )
            });
            let is_wildcard = |atom: &NodeId| match &grammar[*atom] {
                Node::OtherAttributes(names) => names.contains(name.as_name()),
                _ => false,
            };
            if !values[0].is_empty() || old.iter().any(is_wildcard) {
                parts.push((Part::Attribute(name.clone()), values));
            }
        }
        let contents = [&[pair.old][..], &pair.new]
            .map(|side| side.iter().map(|&it| grammar.content(it)).collect::<Vec<_>>());
        if contents[1].iter().any(|&content| grammar.facts(content).data) {
            parts.push((Part::Text, contents));
        }
        parts.into_iter().filter_map(|(part, types)| self.narrowing(index, part, types)).collect()
    }

    fn narrowing(&mut self, index: usize, part: Part, types: [Vec<NodeId>; 2]) -> Option<Change> {
        if types[0] == types[1] {
            return None;
        }
        if !self.lost_values.contains_key(&types) {
            let lost_value = self.lost_value(&types);
            self.lost_values.insert(types.clone(), lost_value);
        }
        let Some(LostValue { text, is_read }) = self.lost_values[&types].clone() else {
            return self.recast(index, part, &types);
        };
        let new = self.texts(&types[1]);
        let element = self.having(index, &part, new, &text)?;
        let subject = self.subject(index, &part, &types[0]);
        let text = quote(&text);
        let (kind, reason) = match is_read {
            true => (Kind::ValueChanged, format!("{subject} reads {text} as another value")),
            false => (Kind::ValueNarrowed, format!("{subject} no longer takes {text}")),
        };
        Some(Change { kind, reason, part: Some(part), evidence: Evidence::Found(element) })
    }

    /// The outline of an old element whose `part` is `text`, and would not be one of `new`.
    pub(super) fn having(
        &mut self,
        index: usize,
        part: &Part,
        new: Option<Type>,
        text: &str,
    ) -> Option<Element> {
        // Where the checker sees no difference, any value will do to begin with.
        let mut element = new.into_iter().chain([no_text()]).find_map(|values| {
            let content = match part {
                Part::Attribute(name) => repeat(attribute(name, values), Bounds::OPTIONAL),
                _ => values,
            };
            self.lacking(index, &content, Some(part))
        })?;
        set(&mut element, part, text.to_owned());
        Some(element)
    }

    /// What has changed: the simple type of `part` if that has a name, or else `part`.
    pub(super) fn subject(&self, index: usize, part: &Part, old: &[NodeId]) -> String {
        match (self.simple_types.get(&atoms::all_values(self.grammar, old)), part) {
            (Some(name), _) => format!("`{name}`"),
            (None, Part::Text) => self.describe(&Part::Child(self.pairs[index].name.clone())),
            (None, _) => self.describe(part),
        }
    }

    /// A value of the old types that the new ones refuse, or else one that they change.
    fn lost_value(&mut self, [old, new]: &[Vec<NodeId>; 2]) -> Option<LostValue> {
        (self.scope == Scope::Everything).then_some(())?;
        let (grammar, atoms) = (self.grammar, atoms::all_values(self.grammar, new));
        let (left, right) = (holder(self.texts(old)?, false), holder(self.texts(new)?, false));
        let demand = self.sides.demand;
        let is_read = |text: &str| atoms.iter().any(|&it| atoms::reads(grammar, it, text));

        let mut text = |semantics| {
            Some(self.counterexample_by(semantics, Effort::Brief, &left, &right)?.text())
        };
        let refused = text(Semantics::Documents);
        let written = (refused.is_some() || demand == Demand::Subtype)
            .then(|| text(Semantics::Values))
            .flatten();
        // A text that the old type writes makes a plainer witness than one that it only reads.
        let refused = written.clone().filter(|text| !is_read(text)).or(refused);
        let is_read = refused.is_none();
        refused.or(written).map(|text| LostValue { text, is_read })
    }

    /// The texts that any of `nodes` takes with no children. A wildcard has no nodes, and takes all.
    fn texts(&mut self, nodes: &[NodeId]) -> Option<Type> {
        if nodes.is_empty() {
            return Some(string());
        }
        let outlines =
            nodes.iter().map(|&node| self.outline(node, false)).collect::<Option<_>>()?;
        let mut texts = ty(model::Kind::Choice(outlines));
        let children = Parts { children: NameSet::all(), ..Parts::default() };
        outline::replace(&mut texts, &children, &model::Kind::Never);
        let attributes = Parts { attributes: NameSet::all(), ..Parts::default() };
        outline::replace(&mut texts, &attributes, &model::Kind::Empty);
        Some(texts)
    }
}

fn set(element: &mut Element, part: &Part, text: String) {
    let Part::Attribute(name) = part else { return element.set_text(text) };
    if let Some((_, value)) = element.attributes.iter_mut().find(|(own, _)| own == name) {
        *value = text;
    }
}

fn quote(text: &str) -> String {
    match text.char_indices().nth(SHOWN) {
        Some((cut, _)) => format!("{:?}... ({} characters)", &text[..cut], text.chars().count()),
        None => format!("{text:?}"),
    }
}
