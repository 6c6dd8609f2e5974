//! What a document can refer to by name, and no type shows: types in `xsi:type`, and entities.

use std::collections::BTreeMap;

use xml_types_runtime::QName;

use crate::datatypes::{self, XSD_NAMESPACE};
use crate::{Note, Place};

/// The names that one schema offers.
#[derive(Clone, Debug, Default)]
pub struct Referents {
    /// For the local name of each element, the named types that it is declared with.
    types: BTreeMap<String, BTreeMap<TypeName, Place>>,
    /// Only a DTD has a say in these.
    pub(crate) entities: Option<BTreeMap<String, (Replacement, Place)>>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum TypeName {
    BuiltIn(String),
    /// The local name, since the namespace may change with the version.
    Own(String),
}

/// What a general entity stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Replacement {
    Text,
    Markup(String),
    File,
    Unparsed,
}

impl Referents {
    /// Records a declaration of `element`, with its type if that has a name.
    pub(crate) fn declare(&mut self, element: &QName, ty: Option<&QName>, place: &Place) {
        let name = ty.map(|ty| match ty.namespace() {
            Some(XSD_NAMESPACE) => TypeName::BuiltIn(ty.local_name().to_owned()),
            _ => TypeName::Own(ty.local_name().to_owned()),
        });
        let types = self.types.entry(element.local_name().to_owned()).or_default();
        types.extend(name.map(|name| (name, place.clone())));
    }

    /// A note for each type that an element does not have in the `new` schema.
    pub fn lost_types(&self, new: &Self) -> Vec<Note> {
        let mut notes = Vec::new();
        for (element, types) in &self.types {
            let Some(now) = new.types.get(element) else { continue };
            for (name, place) in types {
                let shown = match name {
                    TypeName::Own(local) if !now.contains_key(name) => local.clone(),
                    TypeName::BuiltIn(local)
                        if !datatypes::lineage(local)
                            .any(|it| now.contains_key(&TypeName::BuiltIn(it.into()))) =>
                    {
                        format!("xs:{local}")
                    }
                    _ => continue,
                };
                let message = format!(
                    "<{element}> no longer has the type `{shown}`: a document that names it in `xsi:type` may break"
                );
                notes.push(Note { place: place.clone(), message });
            }
        }
        notes
    }

    /// One note for the entities that the `new` DTD lacks, or for which it has other markup.
    pub fn lost_entities(&self, new: &Self) -> Option<Note> {
        let (old, new) = (self.entities.as_ref()?, new.entities.as_ref()?);
        let mut lost =
            old.iter().filter(|(name, it)| new.get(*name).is_none_or(|now| now.0 != it.0));
        let (name, (_, place)) = lost.next()?;
        let others = match lost.count() {
            0 => String::new(),
            count => format!(", like {count} more"),
        };
        let message = format!(
            "the entity `{name}` is gone or has other markup{others}: a document that uses it may break"
        );
        Some(Note { place: place.clone(), message })
    }
}
