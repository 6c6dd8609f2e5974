//! What an importer makes of a schema, whatever its language.
//!
//! Patterns are as free as those of RELAX NG. It is the emitter that makes them well-formed.

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};

use xml_types_runtime::leaf::Literal;
use xml_types_runtime::{Bounds, NameSet, QName};

use crate::marks::{Caveat, Marks};
use crate::{Purpose, Referents};

use crate::report::{Note, Place};
use xml_types_schema::model::Entity;

/// A whole schema.
#[derive(Clone, Debug, Default)]
pub(crate) struct Draft {
    pub purpose: Purpose,
    /// In the order in which they are printed. Of two with one name and sort, the earlier keeps it.
    pub definitions: Vec<Definition>,
    /// The definitions that a whole document may match. Each is one element, or a choice of them.
    pub roots: Vec<DefinitionId>,
    /// The namespace of unprefixed labels, where `""` is none.
    pub namespace: String,
    /// Prefixes with their namespaces, best first. Unused ones are dropped, missing ones made up.
    pub prefixes: Vec<(String, String)>,
    pub entities: Vec<Entity>,
    /// The names that a redundant `xsi:type` may give an element with this content.
    pub type_names: Vec<(QName, Pattern)>,
    /// What is not enforced.
    pub notes: Vec<Note>,
    pub marks: Marks,
    /// What is not enforced, and concerns every element.
    pub caveats: Vec<Caveat>,
    /// The definitions that have been rewritten into what takes more, and the notes that say so.
    pub loosened: Vec<(DefinitionId, Note)>,
    pub referents: Referents,
    /// Plain text about the whole schema.
    pub documentation: String,
}

/// An index into [`Draft::definitions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct DefinitionId(pub u32);

/// What becomes a `pub type`.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    /// The schema's own name for it, in any case and with any punctuation.
    pub name: QName,
    pub sort: Sort,
    /// Plain text, with a blank line between paragraphs.
    pub documentation: String,
    pub pattern: Pattern,
    pub place: Place,
}

/// What the schema had defined. Of those that want one name, the earliest sort keeps it, and the
/// others get a suffix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Sort {
    /// A global element.
    Element,
    /// A simple or complex type, or a named pattern. Its suffix is `Type`.
    Type,
    /// A group of elements. Its suffix is `Group`.
    Group,
    /// A group of attributes. Its suffix is `Attributes`.
    Attributes,
    /// A global attribute. Its suffix is `Attribute`.
    Attribute,
    /// What the importer made up. It gets a number, and is left out unless another sort reaches it.
    Helper,
}

/// A set of sequences of attributes, elements and text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Pattern {
    #[default]
    Empty,
    Never,
    /// Any text, perhaps none: `String`.
    Text,
    Leaf(Leaf),
    /// This token, whatever white space is around it.
    Literal(Literal),
    /// Text whose words match the pattern, so `list(u8)` is a list of a repetition.
    List(Box<Pattern>),
    /// An element with any of these names.
    Element(NameSet, Box<Pattern>),
    Attribute(Box<Attribute>),
    /// `xsi:nil="true"` and no content: an alternative to all of an element's content.
    Nil,
    /// Any elements and text, but no attributes.
    Any,
    /// One element with any name, attributes and content.
    AnyElement,
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Interleave(Vec<Pattern>),
    /// Also `T?`.
    Repeat(Box<Pattern>, Bounds),
    Ref(DefinitionId),
    /// A name for the field or the variant, in any case.
    Named(String, Box<Pattern>),
}

/// One attribute. `@~*` is a repetition of one with many names.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Attribute {
    pub names: NameSet,
    pub value: Pattern,
    /// With a default, the attribute may be left out.
    pub default: Option<String>,
}

/// A leaf as it is spelled, so that a draft needs no Cargo feature.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Leaf {
    /// A built-in name, such as `u8`, `Token`, `Decimal`, `Id` or `IdRef`.
    pub base: &'static str,
    /// One that does not apply to the base is dropped, with a note.
    pub facets: Vec<Facet>,
}

/// One condition after `where`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Facet {
    AtLeast(String),
    Above(String),
    AtMost(String),
    Below(String),
    Length(Bounds),
    Digits(u32),
    Fraction(u32),
    /// A regular expression of XML Schema.
    Pattern(String),
    /// The only values. Like the next, it is not for [`Purpose::Types`].
    Listed(Vec<String>),
    /// What is asked and not checked.
    Unchecked(String),
}

impl Draft {
    /// Adds a definition that matches nothing, until its pattern is filled in.
    pub(crate) fn declare(&mut self, name: QName, sort: Sort, place: Place) -> DefinitionId {
        let (documentation, pattern) = (String::new(), Pattern::Never);
        self.definitions.push(Definition { name, sort, documentation, pattern, place });
        DefinitionId(self.definitions.len() as u32 - 1)
    }

    /// Records what is not enforced. Repeats are dropped later.
    pub(crate) fn note(&mut self, place: &Place, message: impl Into<String>) {
        self.notes.push(Note { place: place.clone(), message: message.into() });
    }

    /// Records that the pattern of `id` takes more than the schema does.
    pub(crate) fn loosen(&mut self, id: DefinitionId, message: impl Into<String>) {
        let note = Note { place: self[id].place.clone(), message: message.into() };
        self.notes.push(note.clone());
        self.loosened.push((id, note));
    }

    /// The attributes that stand for `caveats`, which are none but for [`Purpose::Caution`].
    pub(crate) fn mark<'c>(
        &mut self,
        caveats: impl IntoIterator<Item = &'c Caveat>,
    ) -> Vec<Pattern> {
        if self.purpose != Purpose::Caution {
            return Vec::new();
        }
        let marks: BTreeMap<_, _> = caveats.into_iter().map(|it| (it.mark(), it.clone())).collect();
        let attributes =
            marks.keys().map(|name| Pattern::attribute(name.clone(), Pattern::Text)).collect();
        self.marks.0.extend(marks);
        attributes
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = DefinitionId> + use<> {
        (0..self.definitions.len() as u32).map(DefinitionId)
    }
}

impl Index<DefinitionId> for Draft {
    type Output = Definition;

    fn index(&self, id: DefinitionId) -> &Definition {
        &self.definitions[id.0 as usize]
    }
}

impl IndexMut<DefinitionId> for Draft {
    fn index_mut(&mut self, id: DefinitionId) -> &mut Definition {
        &mut self.definitions[id.0 as usize]
    }
}

impl Pattern {
    /// No text, not even white space.
    pub(crate) fn empty_string() -> Self {
        Self::Leaf(Leaf {
            base: "String",
            facets: vec![Facet::Length(Bounds { min: 0, max: Some(0) })],
        })
    }
    /// A built-in leaf with no facets.
    pub(crate) fn leaf(base: &'static str) -> Self {
        Self::Leaf(Leaf { base, facets: Vec::new() })
    }

    pub(crate) fn element(name: QName, content: Self) -> Self {
        Self::Element(NameSet::of([name]), Box::new(content))
    }

    /// A required attribute.
    pub(crate) fn attribute(name: QName, value: Self) -> Self {
        Self::Attribute(Box::new(Attribute { names: NameSet::of([name]), value, default: None }))
    }

    /// `@~*`, for these names.
    pub(crate) fn other_attributes(names: NameSet) -> Self {
        let attribute = Attribute { names, value: Self::Text, default: None };
        Self::Attribute(Box::new(attribute)).repeat(Bounds::ANY)
    }

    /// `list(item)`, with so many items.
    pub(crate) fn list(item: Self, bounds: Bounds) -> Self {
        Self::List(Box::new(item.repeat(bounds)))
    }

    /// This with text anywhere in it.
    pub(crate) fn mixed(self) -> Self {
        Self::Interleave(vec![Self::Text, self])
    }

    pub(crate) fn repeat(self, bounds: Bounds) -> Self {
        if bounds == Bounds::ONCE { self } else { Self::Repeat(Box::new(self), bounds) }
    }

    pub(crate) fn optional(self) -> Self {
        self.repeat(Bounds::OPTIONAL)
    }

    /// The patterns directly inside this one, the content of an element among them.
    pub(crate) fn children(&self) -> &[Self] {
        match self {
            Self::Sequence(items) | Self::Choice(items) | Self::Interleave(items) => items,
            Self::Attribute(attribute) => std::slice::from_ref(&attribute.value),
            Self::List(inner)
            | Self::Element(_, inner)
            | Self::Repeat(inner, _)
            | Self::Named(_, inner) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// The [children](Self::children), to change them.
    pub(crate) fn children_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Sequence(items) | Self::Choice(items) | Self::Interleave(items) => items,
            Self::Attribute(attribute) => std::slice::from_mut(&mut attribute.value),
            Self::List(inner)
            | Self::Element(_, inner)
            | Self::Repeat(inner, _)
            | Self::Named(_, inner) => std::slice::from_mut(inner),
            _ => &mut [],
        }
    }
}
