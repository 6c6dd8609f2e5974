//! Finds what each alternative of a choice is named after: the first thing that it alone mentions.
//!
//! What stands outside any brackets is tried first, so that `ul[li[]*] | li[]` is `Ul` and `Li`.
//! Only an alternative that has nothing of its own there is searched in depth, so that
//! `m[@op["get"]] | m[@op["put"]]` is `Get` and `Put`.

use std::cell::LazyCell;

use proc_macro2::Span;
use rustc_hash::FxHashMap;
use xml_types_model::{DeclId, Kind, Label, Type};
use xml_types_runtime::leaf::{Base, LeafType};
use xml_types_runtime::{CollectVec, NameSet, QName};

use super::hint::{Hint, References};

/// A hint for each alternative.
pub(super) fn hints(alternatives: &[&Type], references: &References<'_>) -> Vec<Hint> {
    let outside = Alternatives::of(alternatives, Depth::Outside);
    let anywhere = LazyCell::new(|| Alternatives::of(alternatives, Depth::Anywhere));
    let hint = |(index, ty): (usize, &&Type)| {
        given(ty)
            .or_else(|| outside.own(index, references))
            .or_else(|| anywhere.own(index, references))
            .unwrap_or_else(|| Hint::word(last_resort(index, ty), ty.span))
    };
    alternatives.iter().enumerate().map(hint).collect_vec()
}

fn given(ty: &Type) -> Option<Hint> {
    match &ty.kind {
        Kind::Named(name, _) => Some(Hint::given(name)),
        Kind::Boxed(_) | Kind::Optional(_) | Kind::Repeat(..) | Kind::Dimension(..) => {
            given(&ty.children()[0])
        }
        _ => None,
    }
}

fn last_resort(index: usize, ty: &Type) -> String {
    match &ty.bare().kind {
        Kind::Leaf(leaf) if leaf.base() == Base::String => "Text".to_owned(),
        Kind::Empty => "Empty".to_owned(),
        Kind::Literal(text) if text.is_empty() => "Empty".to_owned(),
        _ => format!("Alt{}", index + 1),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Depth {
    Outside,
    Anywhere,
}

/// What the alternatives of one choice mention.
struct Alternatives<'a> {
    lists: Vec<Vec<(Mention<'a>, Span)>>,
    /// The alternative that mentions each thing, or `None` if several do.
    owners: FxHashMap<Mention<'a>, Option<usize>>,
}

impl<'a> Alternatives<'a> {
    fn of(alternatives: &[&'a Type], depth: Depth) -> Self {
        let mut lists = vec![Vec::new(); alternatives.len()];
        let mut owners = FxHashMap::default();
        for (index, (ty, list)) in alternatives.iter().zip(&mut lists).enumerate() {
            collect(ty, depth, list);
            for &(mention, _) in &*list {
                let owner = owners.entry(mention).or_insert(Some(index));
                owner.take_if(|owner| *owner != index);
            }
        }
        Self { lists, owners }
    }

    /// The first thing that only this alternative mentions, and that makes a name.
    fn own(&self, index: usize, references: &References<'_>) -> Option<Hint> {
        let own = self.lists[index].iter().filter(|(mention, _)| self.owners[mention].is_some());
        own.map(|&(mention, span)| mention.hint(span, references)).find(Hint::is_usable)
    }
}

fn collect<'a>(ty: &'a Type, depth: Depth, list: &mut Vec<(Mention<'a>, Span)>) {
    let mention = Mention::of(ty);
    list.extend(mention.map(|mention| (mention, ty.span)));
    if mention.is_none() || depth == Depth::Anywhere {
        ty.children().iter().for_each(|child| collect(child, depth, list));
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Mention<'a> {
    Element(&'a QName),
    Wildcard(&'a NameSet),
    Attribute(&'a QName),
    Decl(DeclId),
    Literal(&'a str),
    Leaf(&'a LeafType),
    BuiltIn(&'static str),
}

impl<'a> Mention<'a> {
    fn of(ty: &'a Type) -> Option<Self> {
        Some(match &ty.kind {
            Kind::Element(element) => match &element.label {
                Label::Name(name) | Label::Subtagged { name, .. } => Self::Element(name),
                Label::Wildcard(names) => Self::Wildcard(names),
            },
            Kind::Attribute(attribute) => Self::Attribute(&attribute.name),
            Kind::Ref(id) => Self::Decl(*id),
            Kind::Literal(text) => Self::Literal(text),
            Kind::Leaf(leaf) => Self::Leaf(leaf),
            Kind::List(..) => Self::BuiltIn("List"),
            Kind::Any => Self::BuiltIn("Any"),
            Kind::AnyElement => Self::BuiltIn("Element"),
            Kind::OtherAttributes(_) => Self::BuiltIn("Attributes"),
            _ => return None,
        })
    }

    fn hint(self, span: Span, references: &References<'_>) -> Hint {
        match self {
            Self::Element(name) => Hint::element(name, span),
            Self::Wildcard(_) => Hint::word("Element", span),
            Self::Attribute(name) => Hint::attribute(name, span),
            Self::Decl(id) => references.variant(id, span),
            Self::Leaf(leaf) if leaf.base() == Base::String => Hint::word("Text", span),
            Self::Leaf(leaf) => Hint::word(leaf.name(), span),
            Self::Literal(word) | Self::BuiltIn(word) => Hint::word(word, span),
        }
    }
}
