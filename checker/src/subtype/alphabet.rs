//! The finitely many classes of names that some types tell apart.

use rustc_hash::FxHashMap;
use xml_types_runtime::{Name, NameSet, QName};
use xml_types_schema::model::{Kind, Label, Type};

use super::symbols::{Symbol, Symbols};
use crate::markup::unused;

/// The local name that stands for all that are not mentioned in its namespace. XML forbids it.
const OTHER_NAME: &str = "*";
/// The namespace that stands for all that are not mentioned.
const OTHER_NAMESPACE: &str = "\0";

/// Numbers each name that is mentioned, the rest of each namespace that a wildcard mentions, and
/// all other names. [`Symbol::TEXT`] comes before them.
pub(super) struct Alphabet {
    members: Vec<QName>,
    symbols: FxHashMap<QName, Symbol>,
}

impl Alphabet {
    pub(super) fn new() -> Self {
        let mut alphabet = Self { members: Vec::new(), symbols: FxHashMap::default() };
        // A witness takes the first symbol that will do, so the plainest come first.
        alphabet.add(&QName::new(OTHER_NAME));
        alphabet.add(&QName::in_namespace(OTHER_NAMESPACE, OTHER_NAME));
        alphabet
    }

    pub(super) fn len(&self) -> usize {
        self.members.len()
    }

    /// Adds the names that `ty` itself mentions.
    pub(super) fn add_names_of(&mut self, ty: &Type) {
        match &ty.kind {
            Kind::Element(element) => match &element.label {
                Label::Name(name) => self.add(name),
                Label::Subtagged { names, .. } | Label::Wildcard(names) => self.add_set(names),
            },
            Kind::Attribute(attribute) => self.add(&attribute.name),
            Kind::OtherAttributes(names) => self.add_set(names),
            Kind::Nil => self.add(&Name::NIL.into()),
            _ => {}
        }
        for child in ty.children() {
            self.add_names_of(child);
        }
    }

    fn add_set(&mut self, set: &NameSet) {
        set.namespaces().for_each(|uri| self.add(&QName::in_namespace(uri, OTHER_NAME)));
        set.names().for_each(|name| self.add(name));
    }

    fn add(&mut self, name: &QName) {
        if !self.symbols.contains_key(name) {
            self.members.push(name.clone());
            self.symbols.insert(name.clone(), Symbol(self.members.len() as u32));
        }
    }

    /// The symbol of a name that has been added.
    pub(super) fn symbol(&self, name: &QName) -> Symbol {
        self.symbols[name]
    }

    /// The symbols whose names pass `test`.
    pub(super) fn select(&self, test: impl Fn(Name<'_>) -> bool) -> Symbols {
        let members = (1..).map(Symbol).zip(&self.members);
        members.filter(|(_, name)| test(name.as_name())).map(|(symbol, _)| symbol).collect()
    }

    /// The symbols that make up a set that has been added.
    pub(super) fn set(&self, set: &NameSet) -> Symbols {
        let listed: Symbols = set.names().map(|name| self.symbol(name)).collect();
        if set.is_finite() {
            return listed;
        }
        let by_namespace = self.select(|name| set.covers_namespace(name.namespace));
        by_namespace.difference(&listed).union(&listed.difference(&by_namespace))
    }

    pub(super) fn label(&self, label: &Label) -> Symbols {
        match label {
            Label::Name(name) => Symbols::one(self.symbol(name)),
            Label::Subtagged { names, .. } | Label::Wildcard(names) => self.set(names),
        }
    }

    /// A name of the class `symbol`, fit for a document.
    pub(super) fn example(&self, symbol: Symbol) -> QName {
        let member = &self.members[symbol.0 as usize - 1];
        let Name { namespace, local: OTHER_NAME, .. } = member.as_name() else {
            return member.clone();
        };
        let is_used = |uri: &str| self.members.iter().any(|name| name.namespace() == Some(uri));
        let namespace = match namespace {
            OTHER_NAMESPACE => unused("urn:other", &is_used),
            namespace => namespace.to_owned(),
        };
        let name = |local: &str| QName::in_namespace(&namespace, local);
        name(&unused("other", &|local| self.symbols.contains_key(&name(local))))
    }
}
