//! What still breaks when every other change in an element is forgiven.

use xml_types_model::{self as model, Label, Type};
use xml_types_runtime::{Bounds, NameSet};

use super::change::{Change, Evidence, Part, Parts};
use super::outline::{Outlines, holder, replace};
use super::search::Search;
use crate::atoms;
use crate::check::report::Kind;
use crate::document::{Child, Element};
use crate::types::{anything, repeat, string, ty};

/// How many children a reason names.
const SHOWN: usize = 6;

impl Search<'_, '_> {
    pub(super) fn reordered(
        &mut self,
        index: usize,
        outlines: Outlines,
        settled: &Parts,
    ) -> Option<Change> {
        let pair = &self.pairs[index];
        // A value where there are now children has no order to speak of.
        if pair.gone.text && !self.grammar.facts(self.grammar.content(pair.old)).elements {
            return None;
        }
        let left = holder(outlines.old, atoms::is_open(self.grammar, pair.old));
        let right = |settled: &Parts| {
            let sides = outlines.new.iter().zip(&pair.new);
            let forgiving =
                |(new, &node)| holder(forgive(new, settled), atoms::is_open(self.grammar, node));
            ty(model::Kind::Choice(sides.map(forgiving).collect()))
        };
        let (whole, children) =
            (right(settled), right(&Parts { attributes: NameSet::all(), ..settled.clone() }));
        let any = self.counterexample(&left, &whole)?;
        let (kind, reason, element) = match self.counterexample(&left, &children) {
            Some(element) => {
                let part = |child: &Child| match child {
                    Child::Element(child) => Part::Child(child.name.clone()),
                    Child::Text(_) => Part::Text,
                };
                let list = self.list(element.content.iter().map(part).collect());
                let list = list.as_deref().unwrap_or("empty");
                (Kind::OrderChanged, format!("the content can no longer be {list}"), element)
            }
            None => (Kind::Other, self.about_attributes(&any), any),
        };
        Some(Change { kind, reason, part: None, evidence: Evidence::Found(element) })
    }

    fn about_attributes(&self, element: &Element) -> String {
        match self.list(element.attributes.iter().map(|it| Part::Attribute(it.0.clone())).collect())
        {
            None => "an attribute is now required".to_owned(),
            Some(list) => {
                format!("the attributes can no longer be {list} with these values and children")
            }
        }
    }

    fn list(&self, parts: Vec<Part>) -> Option<String> {
        let mut words: Vec<_> = parts.iter().take(SHOWN).map(|part| self.describe(part)).collect();
        words.extend((parts.len() > SHOWN).then(|| format!("and {} more", parts.len() - SHOWN)));
        (!words.is_empty()).then(|| words.join(", "))
    }
}

/// `outline`, but with any of `parts` anywhere, or none.
fn forgive(outline: &Type, parts: &Parts) -> Type {
    let mut members = vec![outline.clone()];
    replace(&mut members[0], parts, &model::Kind::Empty);
    if !parts.children.is_empty() {
        members.push(repeat(anything(Label::Wildcard(parts.children.clone())), Bounds::ANY));
    }
    members.extend(parts.text.then(string));
    let attributes = ty(model::Kind::OtherAttributes(parts.attributes.clone()));
    ty(model::Kind::Sequence(vec![ty(model::Kind::Interleave(members)), attributes]))
}
