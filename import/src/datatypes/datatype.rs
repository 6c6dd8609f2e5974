//! A simple type, and its pattern.

use std::rc::Rc;

use xml_types_runtime::leaf::LeafType;
use xml_types_runtime::{Bounds, CollectVec};

use crate::draft::{DefinitionId, Facet, Leaf, Pattern, Purpose};

/// How many atomic types a union may reach. Unions of unions could double that at each step.
const MAX_ATOMS: usize = 1000;

/// A simple type.
#[derive(Clone, Debug)]
pub(crate) struct Datatype {
    pub(super) variety: Rc<Variety>,
    /// The only values that it has, if it lists them.
    pub(super) enumeration: Option<Rc<Vec<String>>>,
    /// The definition that it is, and that its pattern refers to.
    pub(super) definition: Option<DefinitionId>,
}

#[derive(Debug)]
pub(super) enum Variety {
    Atom(Atom),
    List(Datatype, Bounds),
    Union(Vec<Datatype>),
}

#[derive(Clone, Debug)]
pub(super) struct Atom {
    /// The built-in type that it is, or restricts.
    pub builtin: &'static str,
    pub class: Class,
    pub purpose: Purpose,
    pub white_space: WhiteSpace,
    pub leaf: Leaf,
    /// What `leaf` is at run time. It is kept, since a pattern takes long to compile.
    pub ty: LeafType,
}

impl Datatype {
    pub(super) fn new(variety: Variety) -> Self {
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
                Pattern::Choice(members.iter().map(|member| member.pattern(notes)).collect_vec())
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
                Variety::Union(members.iter().map(|it| it.unchecked(what)).collect_vec())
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
            Variety::Union(members) => members.iter().map(Self::equality).collect_vec().join("|"),
        }
    }

    /// The type of its items, or its members.
    pub(super) fn parts(&self) -> &[Self] {
        match &*self.variety {
            Variety::Atom(_) => &[],
            Variety::List(item, _) => std::slice::from_ref(item),
            Variety::Union(members) => members,
        }
    }

    pub(super) fn purpose(&self) -> Purpose {
        if let Variety::Atom(atom) = &*self.variety {
            atom.purpose
        } else {
            self.parts()[0].purpose()
        }
    }

    pub(super) fn has_list(&self) -> bool {
        matches!(*self.variety, Variety::List(..)) || self.parts().iter().any(Self::has_list)
    }

    fn atoms(&self) -> usize {
        self.parts().iter().map(Self::atoms).sum::<usize>().max(1)
    }
}

impl Atom {
    pub(super) fn refined(mut self, facet: Facet) -> Self {
        self.leaf.facets.push(facet);
        Self { ty: self.leaf.ty(), ..self }
    }
    pub(super) fn pattern(&self, notes: &mut Vec<String>) -> Pattern {
        notes.extend(self.caveat().map(str::to_owned));
        match &self.leaf {
            Leaf { base: "String" | "normalizedString", facets } if facets.is_empty() => {
                Pattern::Text
            }
            leaf => Pattern::Leaf(leaf.clone()),
        }
    }
}

/// The primitive types that take the same facets and compare alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Text,
    Boolean,
    /// An integer that its leaf holds exactly.
    Sized,
    /// An integer of any size.
    Integer,
    Decimal,
    /// Floats, dates, times and durations.
    Ordered,
    /// Part of a date, which stays text.
    Gregorian,
    Binary,
    Qualified,
}

/// The facet `whiteSpace`, from the mildest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum WhiteSpace {
    Preserve,
    Replace,
    Collapse,
}
