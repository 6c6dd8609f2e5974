//! Prints types in the syntax of declarations.

use xml_types_runtime::leaf::{Facet, LeafType};
use xml_types_runtime::{Bounds, NameSet};

use crate::{Element, Kind, Label, Schema, Type};

pub use crate::doc::{Doc, Operator, Precedence};
pub use crate::spelling::{default, name, prefixed, wildcard, word};

impl Schema {
    /// `ty` in the syntax of declarations, on one line.
    ///
    /// This is for people to read. Types go by their qualified names, and a wildcard, which keeps
    /// no prefix, shows its namespace in quotes.
    pub fn print(&self, ty: &Type) -> String {
        doc(self, ty).flat()
    }

    /// Like [`print`](Self::print), but in several lines if it is long.
    pub fn print_wrapped(&self, ty: &Type) -> String {
        doc(self, ty).wrapped()
    }
}

/// `ty`, cut short enough for a message.
pub fn brief(schema: &Schema, ty: &Type) -> String {
    const LIMIT: usize = 60;
    let text = schema.print(ty);
    match text.char_indices().nth(LIMIT) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}

fn doc(schema: &Schema, ty: &Type) -> Doc {
    let doc = |ty: &Type| doc(schema, ty);
    match &ty.kind {
        Kind::Empty => Doc::text("()"),
        Kind::Never => Doc::text("!"),
        Kind::Nil => Doc::text("nil"),
        Kind::Any => Doc::text("Any"),
        Kind::AnyElement => Doc::text("Element"),
        Kind::Leaf(inner) => leaf(inner),
        Kind::Literal(literal) => Doc::text(literal.to_string()),
        Kind::Ref(id) => Doc::text(schema.qualified_name(*id)),
        Kind::Element(inner) => element(schema, inner),
        Kind::Attribute(attribute) => Doc::bracketed(
            &format!("@{}", name(&attribute.name)),
            content(schema, &attribute.value),
            &default(attribute.default.as_deref()),
        ),
        Kind::OtherAttributes(names) => Doc::text(format!("@{}*", name_set(names))),
        Kind::List(item, bounds) => list(doc(item), *bounds),
        Kind::Sequence(items) => Doc::joined(items.iter().map(doc), Operator::Sequence),
        Kind::Choice(items) => choice(schema, items),
        Kind::Interleave(members) => Doc::joined(members.iter().map(doc), Operator::Interleave),
        Kind::Optional(inner) => doc(inner).postfixed("?".to_owned()),
        Kind::Repeat(item, bounds) => doc(item).postfixed(bounds.to_string()),
        Kind::Dimension(name, repetition) => match &repetition.kind {
            Kind::Repeat(item, _) => doc(item).postfixed(format!("{{{name}}}")),
            _ => doc(repetition),
        },
        Kind::Named(name, inner) => doc(inner).prefixed(format!("{name}: "), Precedence::Named),
        Kind::Boxed(inner) => doc(inner).prefixed("box ".to_owned(), Precedence::Boxed),
    }
}

/// Where `|` and attributes meet, parentheses are required.
fn choice(schema: &Schema, alternatives: &[Type]) -> Doc {
    let is_joined = |ty: &Type| matches!(ty.kind, Kind::Sequence(_) | Kind::Interleave(_));
    let alternative = |ty| doc(schema, ty).parenthesized_if(is_joined(ty) && shows_attribute(ty));
    Doc::joined(alternatives.iter().map(alternative), Operator::Choice)
        .parenthesized_if(alternatives.iter().any(|ty| !is_joined(ty) && shows_attribute(ty)))
}

/// Whether an attribute stands in `ty` outside any element and any other choice.
fn shows_attribute(ty: &Type) -> bool {
    match ty.kind {
        Kind::Attribute(_) | Kind::OtherAttributes(_) => true,
        Kind::Element(_) | Kind::Choice(_) => false,
        _ => ty.children().iter().any(shows_attribute),
    }
}

fn content(schema: &Schema, ty: &Type) -> Option<Doc> {
    (!matches!(ty.kind, Kind::Empty)).then(|| doc(schema, ty))
}

fn element(schema: &Schema, element: &Element) -> Doc {
    let label = match &element.label {
        Label::Name(label) | Label::Subtagged { name: label, .. } => name(label),
        Label::Wildcard(names) => name_set(names),
    };
    if !element.open {
        return Doc::bracketed(&label, content(schema, &element.content), "");
    }
    let items = match &element.content.kind {
        Kind::Empty => &[],
        Kind::Sequence(items) => items.as_slice(),
        _ => std::slice::from_ref(&element.content),
    };
    let items = items.iter().map(|item| doc(schema, item)).chain([Doc::text("..")]);
    Doc::bracketed(&label, Some(Doc::joined(items, Operator::Sequence)), "")
}

/// A leaf with its facets.
pub fn leaf(leaf: &LeafType) -> Doc {
    match leaf.to_string().split_once(" where ") {
        Some((name, facets)) => Doc::text(name).refined(facets),
        None => Doc::text(leaf.name()),
    }
}

/// `list(item)` with its length.
pub fn list(item: Doc, bounds: Bounds) -> Doc {
    let list = item.enclosed("list(", ")");
    if bounds == Bounds::ANY { list } else { list.refined(&Facet::Length(bounds).to_string()) }
}

fn name_set(set: &NameSet) -> String {
    // The listed namespaces and names are the set, or what it leaves out.
    let mut listed: Vec<_> = set
        .namespaces()
        .map(|namespace| {
            let inside = set.names().filter(|name| name.as_name().namespace == namespace);
            format!("{namespace:?}::{}", wildcard(None, &inside.map(name).collect::<Vec<_>>()))
        })
        .collect();
    let is_alone = |namespace| set.covers_namespace(namespace) == set.covers_other_namespaces();
    listed.extend(set.names().filter(|name| is_alone(name.as_name().namespace)).map(name));
    match listed.as_slice() {
        _ if set.covers_other_namespaces() => wildcard(None, &listed),
        [only] => only.clone(),
        _ => format!("({})", listed.join(" | ")),
    }
}
