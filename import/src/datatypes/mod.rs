//! The simple types of XML Schema, which RELAX NG borrows, as leaves and literals.
//!
//! A [`Datatype`] keeps what a [`Pattern`] forgets and a later restriction needs: the primitive
//! type, and the type under an enumeration. Whatever falls short of XML Schema adds a message to
//! `notes`, for the caller to give a place.

mod builtin;
mod facets;
mod values;

use std::rc::Rc;

pub(crate) use builtin::lineage;
use builtin::{Class, WhiteSpace};
pub(crate) use facets::FACETS;
pub(crate) use values::escaped;
use xml_types_runtime::Bounds;
pub(crate) use xml_types_runtime::XSD_NAMESPACE;
use xml_types_runtime::leaf::LeafType;

use crate::Purpose;
use crate::draft::{DefinitionId, Facet, Leaf, Pattern};

/// How many atomic types a union may reach. Unions of unions could double that at each step.
const MAX_ATOMS: usize = 1000;

/// A simple type.
#[derive(Clone, Debug)]
pub(crate) struct Datatype {
    variety: Rc<Variety>,
    /// The only values that it has, if it lists them.
    enumeration: Option<Rc<[String]>>,
    /// The definition that it is, and that its pattern refers to.
    definition: Option<DefinitionId>,
}

#[derive(Debug)]
enum Variety {
    Atom(Atom),
    List(Datatype, Bounds),
    Union(Vec<Datatype>),
}

#[derive(Clone, Debug)]
struct Atom {
    /// The built-in type that it is, or restricts.
    builtin: &'static str,
    class: Class,
    purpose: Purpose,
    white_space: WhiteSpace,
    leaf: Leaf,
    /// What `leaf` is at run time. It is kept, since a pattern takes long to compile.
    ty: LeafType,
}

impl Datatype {
    fn new(variety: Variety) -> Self {
        Self { variety: Rc::new(variety), enumeration: None, definition: None }
    }

    /// Any number of `item`s, with white space between them.
    pub(crate) fn list(item: Self) -> Result<Self, String> {
        if item.has_list() {
            return Err("the items of a list cannot be lists".into());
        }
        Ok(Self::new(Variety::List(item, Bounds::ANY)))
    }

    /// The values of all `members`.
    pub(crate) fn union(members: Vec<Self>) -> Result<Self, String> {
        if members.is_empty() {
            return Err("a union needs `memberTypes`, or a <simpleType> inside it".into());
        }
        let union = Self::new(Variety::Union(members));
        if union.atoms() > MAX_ATOMS {
            return Err(format!("this union has more than {MAX_ATOMS} member types"));
        }
        Ok(union)
    }

    /// This type under the name of a definition, whose pattern the caller has taken from it.
    pub(crate) fn defined_as(self, definition: DefinitionId) -> Self {
        Self { definition: Some(definition), ..self }
    }

    /// The texts of this type.
    pub(crate) fn pattern(&self, notes: &mut Vec<String>) -> Pattern {
        if let Some(definition) = self.definition {
            return Pattern::Ref(definition);
        }
        if let Some(values) = &self.enumeration {
            return self.literals(values, notes);
        }
        match &*self.variety {
            Variety::Atom(atom) => atom.pattern(notes),
            Variety::List(item, bounds) => Pattern::list(item.pattern(notes), *bounds),
            Variety::Union(members) => {
                Pattern::Choice(members.iter().map(|member| member.pattern(notes)).collect())
            }
        }
    }

    /// This type, which the schema also asks `what` of. Only [`Purpose::Caution`] keeps that.
    pub(crate) fn unchecked(&self, what: &str) -> Self {
        if self.purpose() != Purpose::Caution {
            return self.clone();
        }
        let variety = match &*self.variety {
            Variety::Atom(atom) => {
                Variety::Atom(atom.clone().refined(Facet::Unchecked(what.to_owned())))
            }
            Variety::List(item, bounds) => Variety::List(item.unchecked(what), *bounds),
            Variety::Union(members) => {
                Variety::Union(members.iter().map(|it| it.unchecked(what)).collect())
            }
        };
        Self { enumeration: self.enumeration.clone(), ..Self::new(variety) }
    }

    /// What decides whether two of its values are equal, for an identity constraint.
    pub(crate) fn equality(&self) -> String {
        match &*self.variety {
            Variety::Atom(atom) => match atom.class {
                Class::Text => format!("{:?}", atom.white_space),
                Class::Sized | Class::Integer | Class::Decimal => "decimal".to_owned(),
                _ => atom.builtin.to_owned(),
            },
            Variety::List(item, _) => format!("list({})", item.equality()),
            Variety::Union(members) => {
                members.iter().map(Self::equality).collect::<Vec<_>>().join("|")
            }
        }
    }

    fn purpose(&self) -> Purpose {
        match &*self.variety {
            Variety::Atom(atom) => atom.purpose,
            Variety::List(item, _) => item.purpose(),
            Variety::Union(members) => members[0].purpose(),
        }
    }

    fn has_list(&self) -> bool {
        match &*self.variety {
            Variety::Atom(_) => false,
            Variety::List(..) => true,
            Variety::Union(members) => members.iter().any(Self::has_list),
        }
    }

    fn atoms(&self) -> usize {
        match &*self.variety {
            Variety::Atom(_) => 1,
            Variety::List(item, _) => item.atoms(),
            Variety::Union(members) => members.iter().map(Self::atoms).sum(),
        }
    }
}

impl Atom {
    fn refined(mut self, facet: Facet) -> Self {
        self.leaf.facets.push(facet);
        Self { ty: self.leaf.ty(), ..self }
    }
    fn pattern(&self, notes: &mut Vec<String>) -> Pattern {
        notes.extend(self.caveat().map(str::to_owned));
        match &self.leaf {
            Leaf { base: "String" | "normalizedString", facets } if facets.is_empty() => {
                Pattern::Text
            }
            leaf => Pattern::Leaf(leaf.clone()),
        }
    }
}
