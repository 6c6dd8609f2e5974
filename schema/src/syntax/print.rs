//! Prints the syntax tree, with the parentheses that its author wrote.

use xml_types_model::doc::{Doc, Operator, Precedence};
use xml_types_model::spelling::{self, default, prefixed, word};

use super::ast::{Kind, Label, Name, Type, Wildcard};

fn doc(ty: &Type) -> Doc {
    match &ty.kind {
        Kind::Empty => Doc::text("()"),
        Kind::Never | Kind::Invalid => Doc::text("!"),
        Kind::Rest => Doc::text(".."),
        Kind::Path(path) => Doc::text(path.to_string()),
        Kind::Literal(text) => Doc::text(format!("{text:?}")),
        Kind::Element(head, inner) => Doc::bracketed(&label(head), content(inner), ""),
        Kind::Attribute(attribute) => Doc::bracketed(
            &format!("@{}", name(&attribute.name)),
            content(&attribute.value),
            &default(attribute.default.as_ref().map(|text| text.value.as_str())),
        ),
        Kind::OtherAttributes(names) => Doc::text(format!("@{}*", wildcard(names))),
        Kind::List(item) => doc(item).enclosed("list(", ")"),
        Kind::Group(inner) => doc(inner).parenthesized(),
        Kind::Sequence(items) => Doc::joined(items.iter().map(doc), Operator::Sequence),
        Kind::Choice(items, _) => Doc::joined(items.iter().map(doc), Operator::Choice),
        Kind::Interleave(members) => Doc::joined(members.iter().map(doc), Operator::Interleave),
        Kind::Optional(inner) => doc(inner).postfixed("?".to_owned()),
        Kind::Repeat(item, bounds) => doc(item).postfixed(bounds.to_string()),
        Kind::Dimension(item, name) => doc(item).postfixed(format!("{{{name}}}")),
        Kind::Named(name, inner) => doc(inner).prefixed(format!("{name}: "), Precedence::Named),
        Kind::Boxed(inner) => doc(inner).prefixed("box ".to_owned(), Precedence::Boxed),
        Kind::Refined(inner, clause) => doc(inner).refined(&clause.source),
        Kind::Both(operands) => Doc::joined(operands.iter().map(doc), Operator::Both),
        Kind::Mu(variable, body) => doc(body).prefixed(format!("mu {variable}. "), Precedence::Mu),
    }
}

fn content(ty: &Type) -> Option<Doc> {
    (!matches!(ty.kind, Kind::Empty)).then(|| doc(ty))
}

/// `label` as it is declared.
pub(crate) fn label(label: &Label) -> String {
    match label {
        Label::Name(inner) => name(inner),
        Label::Wildcard(inner) => wildcard(inner),
    }
}

fn name(name: &Name) -> String {
    prefixed(name.prefix.as_ref().map(|prefix| prefix.value.as_str()), &word(&name.local.value))
}

fn wildcard(wildcard: &Wildcard) -> String {
    let exceptions: Vec<_> = wildcard.except.iter().map(label).collect();
    spelling::wildcard(wildcard.prefix.as_ref().map(|prefix| prefix.value.as_str()), &exceptions)
}

/// `ty` as it was declared, in several lines if it is long.
pub(crate) fn source(ty: &Type) -> String {
    doc(ty).wrapped()
}
