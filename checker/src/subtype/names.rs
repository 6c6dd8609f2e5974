//! Sorts the names that types mention into the classes of an [`Alphabet`].

use xml_types_model::{Kind, Label, Type};
use xml_types_runtime::grammar::{Alphabet, Symbol};
use xml_types_runtime::{Name, NameSet, QName};

use super::symbols::Symbols;
use crate::markup::unused;

/// The namespace that stands for all that are not mentioned. XML forbids it.
const OTHER_NAMESPACE: &str = "\u{1}";

/// An alphabet before any type has been added.
pub(super) fn alphabet() -> Alphabet {
    let mut alphabet = Alphabet::default();
    // A witness takes the first symbol that will do, so the plainest come first. That is why other
    // namespaces do not go by `Symbol::OTHER`.
    alphabet.add(Name::new("", "", Alphabet::REST));
    alphabet.add(Name::new(OTHER_NAMESPACE, "", Alphabet::REST));
    alphabet
}

/// Adds the names that `ty` itself mentions.
pub(super) fn add(alphabet: &mut Alphabet, ty: &Type) {
    match &ty.kind {
        Kind::Element(element) => match &element.label {
            Label::Name(name) => alphabet.add(name.as_name()),
            Label::Subtagged { names, .. } | Label::Wildcard(names) => add_set(alphabet, names),
        },
        Kind::Attribute(attribute) => alphabet.add(attribute.name.as_name()),
        Kind::OtherAttributes(names) => add_set(alphabet, names),
        Kind::Nil => alphabet.add(Name::NIL),
        _ => {}
    }
    for child in ty.children() {
        add(alphabet, child);
    }
}

fn add_set(alphabet: &mut Alphabet, set: &NameSet) {
    set.namespaces().for_each(|uri| alphabet.add(Name::new(uri, "", Alphabet::REST)));
    set.names().for_each(|name| alphabet.add(name.as_name()));
}

/// The symbols whose names pass `test`. That of text is never among them.
pub(super) fn select(alphabet: &Alphabet, test: &dyn Fn(Name<'_>) -> bool) -> Symbols {
    let members = (0..).map(Symbol).zip(alphabet.members()).skip(1);
    members.filter(|(_, name)| test(name.as_name())).map(|(symbol, _)| symbol).collect()
}

/// The symbols that make up a set that has been added.
pub(super) fn of_set(alphabet: &Alphabet, set: &NameSet) -> Symbols {
    let listed: Symbols = set.names().map(|name| alphabet.symbol(name.as_name())).collect();
    if set.is_finite() {
        return listed;
    }
    let by_namespace = select(alphabet, &|name| set.covers_namespace(name.namespace));
    by_namespace.difference(&listed).union(&listed.difference(&by_namespace))
}

pub(super) fn of_label(alphabet: &Alphabet, label: &Label) -> Symbols {
    match label {
        Label::Name(name) => Symbols::one(alphabet.symbol(name.as_name())),
        Label::Subtagged { names, .. } | Label::Wildcard(names) => of_set(alphabet, names),
    }
}

/// A name of the class `symbol`, fit for a document.
pub(super) fn example(alphabet: &Alphabet, symbol: Symbol) -> QName {
    let member = &alphabet.members()[symbol.0 as usize];
    let Name { namespace, local: Alphabet::REST, .. } = member.as_name() else {
        return member.clone();
    };
    let is_used = |uri: &str| alphabet.members().iter().any(|name| name.namespace() == Some(uri));
    let uri = match namespace {
        OTHER_NAMESPACE => unused("urn:other", &is_used),
        namespace => namespace.to_owned(),
    };
    let local =
        unused("other", &|local| alphabet.symbol(Name::new(namespace, "", local)) != symbol);
    QName::in_namespace(&uri, &local)
}
