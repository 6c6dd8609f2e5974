//! The left side of a check, after the renames of its `where`.

use rustc_hash::FxHashMap;
use xml_types_runtime::rename::Renames;
use xml_types_runtime::{QName, type_name};

use crate::{Attribute, DeclId, Kind, Label, Type};

/// One rule of a `where`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rename {
    /// `namespace "urn:1" => "urn:2"`
    Namespace(String, String),
    /// `BIC => BICFI`
    Element(Pattern, Pattern),
    /// `@ref => @href`
    Attribute(QName, QName),
    /// `@version => "2.0"`
    Value(QName, String),
}

/// The name of an element in a [`Rename`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// One that has a prefix.
    Exact(QName),
    /// One that has none. An old name is in whichever namespace the type has it, or else in that of
    /// this name. A new name stays in the namespace of the old one, as that is renamed.
    Local(QName),
}

/// What some [`Rename`]s make of a type.
#[derive(Clone)]
pub struct Renaming {
    /// What they do to names.
    pub names: Renames,
    /// The attributes whose value is set.
    pub values: Vec<SetValue>,
    /// The attributes that are added to the root, with their values.
    pub added: Vec<(QName, String)>,
    /// The renamed type.
    pub root: DeclId,
    /// The renamed copy of each declaration below the root that changes.
    pub copies: FxHashMap<DeclId, DeclId>,
    /// Whether the old document can be told from the new one.
    pub is_reversible: bool,
}

/// `@version => "2.0"`, for a type that has the attribute.
#[derive(Clone)]
pub struct SetValue {
    /// The old name of the attribute.
    pub name: QName,
    /// Its new value.
    pub text: String,
    /// Whether the type fixes it somewhere. Then it is set only in those places.
    pub is_fixed: bool,
}

impl Renaming {
    /// The new value of an attribute with this old name, whose type is a literal or not.
    pub fn value(&self, name: &QName, is_literal: bool) -> Option<&str> {
        let applies = |set: &&SetValue| set.name == *name && (is_literal || !set.is_fixed);
        self.values.iter().find(applies).map(|set| set.text.as_str())
    }

    /// `label`, renamed.
    pub fn label(&self, label: &Label) -> Label {
        let map = &self.names.elements;
        match label {
            Label::Name(name) => Label::Name(map.apply(name)),
            Label::Subtagged { name, names } => {
                Label::Subtagged { name: map.apply(name), names: map.image(names) }
            }
            Label::Wildcard(names) => Label::Wildcard(map.image(names)),
        }
    }

    /// Lets the name of a type follow its namespace, if `literal` is the value of an `xsi:type`.
    pub fn move_type_name(&self, attribute: &QName, literal: &mut String) {
        if let Some(old) = type_name::of_literal(attribute.as_name(), literal) {
            let namespace = self.names.elements.namespace(old.as_name().namespace);
            *literal = type_name::literal(&QName::in_namespace(namespace, old.local_name()));
        }
    }

    /// Renames `ty`, which is a part of the left side.
    pub fn rewrite(&self, ty: &mut Type) {
        match &mut ty.kind {
            Kind::Ref(id) => *id = self.copies.get(id).copied().unwrap_or(*id),
            Kind::Element(element) => element.label = self.label(&element.label),
            Kind::OtherAttributes(names) => *names = self.names.attributes.image(names),
            Kind::Attribute(attribute) => {
                let Attribute { name, value, default } = &mut **attribute;
                if let Some(text) = self.value(name, matches!(value.kind, Kind::Literal(_))) {
                    value.kind = Kind::Literal(text.into());
                    *default = default.as_ref().map(|_| text.to_owned());
                }
                if let Kind::Literal(text) = &mut value.kind {
                    self.move_type_name(name, &mut text.text);
                }
                *name = self.names.attributes.apply(name);
            }
            _ => {}
        }
        ty.children_mut().iter_mut().for_each(|child| self.rewrite(child));
    }
}
