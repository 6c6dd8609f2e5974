//! What a document can refer to by name, and no type shows: types in `xsi:type`, and entities.

use rustc_hash::FxHashMap;
use xml_types_runtime::{CollectVec, QName, XSD_NAMESPACE, sort_by};

use crate::report::{Note, Place};

/// The names that one schema offers.
#[derive(Clone, Debug, Default)]
pub struct Referents {
    /// The local name of each element with each named type that it is declared with, and with none.
    types: Vec<(Typing, Place)>,
    /// Only a DTD has a say in these.
    pub(crate) entities: Option<FxHashMap<String, (Replacement, Place)>>,
}

type Typing = (String, Option<TypeName>);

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
        for name in [None, name] {
            self.types.push(((element.local_name().to_owned(), name), place.clone()));
        }
    }

    /// Sorted, each with the place of its last declaration.
    fn typings(&self) -> Vec<&(Typing, Place)> {
        let mut all = self.types.iter().rev().collect_vec();
        sort_by(&mut all, |a, b| a.0.cmp(&b.0));
        all.dedup_by_key(|it| &it.0);
        all
    }

    /// A note for each type that an element does not have in the `new` schema.
    pub fn lost_types(&self, new: &Self) -> Vec<Note> {
        let (mut notes, new) = (Vec::new(), new.typings());
        for ((element, name), place) in self.typings() {
            let has = |name| {
                let wanted = (element.clone(), name);
                new.binary_search_by_key(&&wanted, |it| &it.0).is_ok()
            };
            let has_built_in = |local: &str| has(Some(TypeName::BuiltIn(local.into())));
            let shown = match name {
                _ if !has(None) => continue,
                Some(TypeName::Own(local)) if !has(name.clone()) => local.clone(),
                Some(TypeName::BuiltIn(local)) if !any_in_lineage(local, &has_built_in) => {
                    format!("xs:{local}")
                }
                _ => continue,
            };
            let message = format!(
                "<{element}> no longer has the type `{shown}`: a document that names it in `xsi:type` may break"
            );
            notes.push(place.note(message));
        }
        notes
    }

    /// One note for the entities that the `new` DTD lacks, or for which it has other markup.
    pub fn lost_entities(&self, new: &Self) -> Option<Note> {
        let (old, new) = (self.entities.as_ref()?, new.entities.as_ref()?);
        let lost = old.iter().filter(|(name, it)| new.get(*name).is_none_or(|now| now.0 != it.0));
        let (name, (_, place)) = lost.clone().min_by_key(|(name, _)| *name)?;
        let others = match lost.count() - 1 {
            0 => String::new(),
            count => format!(", like {count} more"),
        };
        let message = format!(
            "the entity `{name}` is gone or has other markup{others}: a document that uses it may break"
        );
        Some(place.note(message))
    }
}

/// Each type here is derived from the next.
const DERIVATIONS: &[&str] = &[
    "ID NCName Name token normalizedString string",
    "IDREF NCName",
    "ENTITY NCName",
    "language token",
    "NMTOKEN token",
    "byte short int long integer decimal",
    "unsignedByte unsignedShort unsignedInt unsignedLong nonNegativeInteger integer",
    "positiveInteger nonNegativeInteger",
    "negativeInteger nonPositiveInteger integer",
];

/// Whether `test` holds of the built-in type `name`, or of one that it is derived from.
fn any_in_lineage(name: &str, test: &dyn Fn(&str) -> bool) -> bool {
    let base =
        DERIVATIONS.iter().find_map(|chain| chain.split(' ').skip_while(|it| *it != name).nth(1));
    test(name)
        || base
            .map_or_else(|| test("anySimpleType") || test("anyType"), |it| any_in_lineage(it, test))
}
