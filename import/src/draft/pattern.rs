//! Patterns, which are as free as those of RELAX NG. It is the emitter that makes them well-formed.

use xml_types_model::top_level::{Constructor, Regular, Text};
use xml_types_runtime::leaf::Literal;
use xml_types_runtime::{Bounds, Name, NameSet, QName};

use super::leaf::{Facet, Leaf};

/// An index into [`Draft::definitions`](super::Draft::definitions).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct DefinitionId(pub u32);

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

impl Pattern {
    /// No text, not even white space.
    pub(crate) fn empty_string() -> Self {
        Self::string(Facet::Length(Bounds { min: 0, max: Some(0) }))
    }

    /// `String where facet`
    pub(crate) fn string(facet: Facet) -> Self {
        Self::Leaf(Leaf { base: "String", facets: vec![facet] })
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
        Self::attribute_of(NameSet::of([name]), value, None)
    }

    /// An attribute with one of `names`.
    pub(crate) fn attribute_of(names: NameSet, value: Self, default: Option<String>) -> Self {
        Self::Attribute(Box::new(Attribute { names, value, default }))
    }

    /// `@~*`, for these names.
    pub(crate) fn other_attributes(names: NameSet) -> Self {
        Self::attribute_of(names, Self::Text, None).repeat(Bounds::ANY)
    }

    /// `list(item)`, with so many items.
    pub(crate) fn list(item: Self, bounds: Bounds) -> Self {
        Self::List(Box::new(item.repeat(bounds)))
    }

    /// The first name of an element that has no wildcard.
    pub(crate) fn label(&self) -> Option<&QName> {
        match self {
            Self::Element(names, _) if names.is_finite() => names.names().next(),
            _ => None,
        }
    }

    /// The item and the count of these words of a flattened list.
    pub(crate) fn list_parts(&self) -> (&Self, Bounds) {
        if let Self::Repeat(item, bounds) = self { (item, *bounds) } else { (self, Bounds::ONCE) }
    }

    /// `xsi:nil`, in either spelling of `value`.
    pub(crate) fn nil_attribute(value: bool) -> Self {
        let spellings = if value { ["true", "1"] } else { ["false", "0"] };
        let literals = spellings.map(|text| Self::Literal(text.into()));
        Self::attribute(Name::NIL.into(), Self::Choice(literals.into()))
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

impl Regular for Pattern {
    fn constructor(&self) -> Constructor<'_, Self> {
        match self {
            Self::Empty => Constructor::Empty,
            Self::Element(..) | Self::AnyElement => Constructor::Element,
            Self::Attribute(_) => Constructor::Attribute,
            Self::Any => Constructor::Any,
            Self::Text => Constructor::Leaf(Text::Free),
            Self::Leaf(_) | Self::Literal(_) => Constructor::Leaf(Text::Value),
            Self::List(words) => {
                let (item, count) = words.list_parts();
                Constructor::List(item, count)
            }
            Self::Ref(id) => Constructor::Ref(id.0),
            Self::Repeat(inner, Bounds::OPTIONAL) => Constructor::Optional(inner),
            Self::Sequence(_) | Self::Interleave(_) | Self::Repeat(..) => {
                Constructor::Compound(self.children())
            }
            _ => Constructor::OneOf(self.children()),
        }
    }

    fn is_leaf_for(&self, text: &str) -> bool {
        match self {
            Self::Leaf(leaf) => leaf.ty().reads(text),
            Self::Literal(literal) => literal.reads(text),
            _ => *self == Self::Text,
        }
    }
}
