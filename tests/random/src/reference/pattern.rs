//! Matches a pattern by backtracking: the first alternative, and one more repetition, that fit.

use proc_macro2::Ident;
use xml_types::QName;
use xml_types_model::{DeclId, Kind, Type};
use xml_types_runtime::Bounds;

use super::Reference;
use crate::tree::{Content, Node};

/// Each match of each binder, in order.
type Bindings = Vec<(&'static Ident, Content)>;

#[derive(Clone)]
struct State<'c> {
    attributes: Vec<(QName, String)>,
    children: &'c [Node],
    bindings: Bindings,
}

type Then<'t, 'c> = &'t dyn Fn(State<'c>) -> Option<Bindings>;

impl Reference {
    /// What `pattern` binds, if it matches.
    pub(super) fn bind(self, pattern: DeclId, subject: &Content) -> Option<Bindings> {
        self.match_all(&self.schema[pattern].ty, subject)
    }

    fn match_all(self, ty: &'static Type, subject: &Content) -> Option<Bindings> {
        let Content { attributes, children } = subject;
        let start = State { attributes: attributes.clone(), children, bindings: Vec::new() };
        self.match_some(ty, start, &|end| {
            (end.attributes.is_empty() && end.children.is_empty()).then_some(end.bindings)
        })
    }

    fn match_some<'c>(
        self,
        ty: &'static Type,
        mut at: State<'c>,
        then: Then<'_, 'c>,
    ) -> Option<Bindings> {
        match &ty.kind {
            Kind::Empty => then(at),
            Kind::Sequence(items) => self.match_sequence(items, at, then),
            Kind::Choice(ways) => ways.iter().find_map(|it| self.match_some(it, at.clone(), then)),
            Kind::Optional(inner) => self.match_repeat(inner, Bounds::OPTIONAL, at, then),
            Kind::Repeat(item, bounds) => self.match_repeat(item, *bounds, at, then),
            Kind::Ref(id) => self.match_some(&self.schema[*id].ty, at, then),
            Kind::Named(name, inner) => self.match_some(inner, at.clone(), &|mut end| {
                let mut attributes = at.attributes.clone();
                attributes.retain(|it| !end.attributes.contains(it));
                let children = at.children[..at.children.len() - end.children.len()].to_vec();
                end.bindings.push((name, Content { attributes, children }));
                then(end)
            }),
            Kind::Element(pattern) => {
                let [Node::Element(element), rest @ ..] = at.children else { return None };
                pattern.label.names().contains(element.name.as_name()).then_some(())?;
                at.bindings.extend(self.match_all(&pattern.content, &element.content)?);
                then(State { children: rest, ..at })
            }
            Kind::Attribute(pattern) => {
                let index = at.attributes.iter().position(|(name, _)| *name == pattern.name)?;
                let mut value = Content::default();
                value.push(Node::Text(at.attributes.remove(index).1));
                at.bindings.extend(self.match_all(&pattern.value, &value)?);
                then(at)
            }
            // The programs put it after the attributes that they name.
            Kind::OtherAttributes(_) => then(State { attributes: Vec::new(), ..at }),
            Kind::Leaf(leaf) => match_text(|text| leaf.reads(text), at, then),
            Kind::Literal(word) => match_text(|text| text.trim_ascii() == word.text, at, then),
            other => unreachable!("the programs have no {other:?} in a pattern"),
        }
    }

    fn match_sequence<'c>(
        self,
        items: &'static [Type],
        at: State<'c>,
        then: Then<'_, 'c>,
    ) -> Option<Bindings> {
        let [first, rest @ ..] = items else { return then(at) };
        self.match_some(first, at, &|next| self.match_sequence(rest, next, then))
    }

    fn match_repeat<'c>(
        self,
        item: &'static Type,
        bounds: Bounds,
        at: State<'c>,
        then: Then<'_, 'c>,
    ) -> Option<Bindings> {
        let size = |state: &State<'_>| state.attributes.len() + state.children.len();
        let again = |next: State<'c>| {
            (size(&next) < size(&at))
                .then(|| self.match_repeat(item, bounds.after(1), next, then))?
        };
        let more = (bounds.max != Some(0)).then(|| self.match_some(item, at.clone(), &again));
        more.flatten().or_else(|| (bounds.min == 0).then(|| then(at))?)
    }
}

fn match_text<'c>(
    takes: impl Fn(&str) -> bool,
    at: State<'c>,
    then: Then<'_, 'c>,
) -> Option<Bindings> {
    let whole = match at.children {
        [Node::Text(text), rest @ ..] if takes(text) => {
            then(State { children: rest, ..at.clone() })
        }
        _ => None,
    };
    whole.or_else(|| takes("").then(|| then(at))?)
}
