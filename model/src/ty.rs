//! Regular-expression types.

use std::slice;

use proc_macro2::{Ident, Span};
use xml_types_runtime::leaf::{LeafType, Literal, Role};
use xml_types_runtime::{Bounds, NameSet, QName};

use crate::DeclId;

/// A set of sequences of attributes, elements and text.
#[derive(Clone, Debug)]
pub struct Type {
    /// The constructor.
    pub kind: Kind,
    /// Where it was written.
    pub span: Span,
}

/// The constructors of [`Type`].
#[derive(Clone, Debug)]
pub enum Kind {
    /// `()`
    Empty,
    /// `!`
    Never,
    /// `label[T]`
    Element(Box<Element>),
    /// `@name[L]`, which is under an [`Optional`](Self::Optional) for `@name[L]?`.
    Attribute(Box<Attribute>),
    /// `@~*`: any attributes of this set that the enclosing element does not mention by name.
    OtherAttributes(NameSet),
    /// `nil`: no content, and `xsi:nil="true"`.
    Nil,
    /// `Any`, which is `(String | Element)*`.
    Any,
    /// `Element`, which is `~[@~*, Any]`.
    AnyElement,
    /// `String`, `u8` and their kin.
    Leaf(LeafType),
    /// `"red"`, with its white space collapsed.
    Literal(Literal),
    /// `list(L)`, with the number of items that it may have.
    List(Box<Type>, Bounds),
    /// `T, U`: two or more items.
    Sequence(Vec<Type>),
    /// `T | U`: two or more alternatives.
    Choice(Vec<Type>),
    /// `T & U`: two or more members.
    Interleave(Vec<Type>),
    /// `T?`
    Optional(Box<Type>),
    /// `T*`, `T+`, `T{2..=5}`
    Repeat(Box<Type>, Bounds),
    /// `T{n}`: the name, and `T*`.
    Dimension(Ident, Box<Type>),
    /// A declared name, or the variable of a `mu`.
    Ref(DeclId),
    /// `name: T`
    Named(Ident, Box<Type>),
    /// `box T`
    Boxed(Box<Type>),
}

/// `label[T]` or `label[T, ..]`
#[derive(Clone, Debug)]
pub struct Element {
    /// The names that it may have.
    pub label: Label,
    /// Its attributes and children.
    pub content: Type,
    /// Whether attributes, children and text that `content` does not mention are allowed, and dropped.
    pub open: bool,
    /// The names of the type of `content`, which an `xsi:type` may give to no effect.
    pub type_names: Vec<QName>,
}

/// The names that an element may have. Each carries the prefix that it was declared with.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// One name.
    Name(QName),
    /// A name that has subtags.
    Subtagged {
        /// The name as written.
        name: QName,
        /// That name and all below it.
        names: NameSet,
    },
    /// `~`, `dc::~` or `~(except a)`
    Wildcard(NameSet),
}

/// `@name[L]` or `@name[L] = default`
#[derive(Clone, Debug)]
pub struct Attribute {
    /// The name.
    pub name: QName,
    /// The type of its value.
    pub value: Type,
    /// The text that it has where a document leaves it out.
    pub default: Option<String>,
}

impl Label {
    /// Every name that the label takes.
    pub fn names(&self) -> NameSet {
        match self {
            Self::Name(name) => NameSet::of([name.clone()]),
            Self::Subtagged { names, .. } | Self::Wildcard(names) => names.clone(),
        }
    }
}

/// The types directly inside a [`Kind`], borrowed with `&` or `&mut`.
macro_rules! children {
    ($kind:expr, $one:path, $($borrow:tt)+) => {
        match $($borrow)+ $kind {
            Kind::Sequence(items) | Kind::Choice(items) | Kind::Interleave(items) => items,
            Kind::Element(element) => $one($($borrow)+ element.content),
            Kind::Attribute(attribute) => $one($($borrow)+ attribute.value),
            Kind::List(inner, _)
            | Kind::Optional(inner)
            | Kind::Repeat(inner, _)
            | Kind::Dimension(_, inner)
            | Kind::Named(_, inner)
            | Kind::Boxed(inner) => $one(inner),
            Kind::Empty
            | Kind::Never
            | Kind::OtherAttributes(_)
            | Kind::Nil
            | Kind::Any
            | Kind::AnyElement
            | Kind::Leaf(_)
            | Kind::Literal(_)
            | Kind::Ref(_) => $($borrow)+ [],
        }
    };
}

impl Type {
    /// A type written at `span`.
    pub fn new(kind: Kind, span: Span) -> Self {
        Self { kind, span }
    }

    /// `items` in sequence: `()` if there are none, and the item itself if there is one.
    pub fn sequence(mut items: Vec<Type>, span: Span) -> Self {
        match items.len() {
            0 => Self::new(Kind::Empty, span),
            1 => items.remove(0),
            _ => Self::new(Kind::Sequence(items), span),
        }
    }

    /// This type without the `name:` and `box` around it, which say nothing of documents.
    pub fn bare(&self) -> &Type {
        match &self.kind {
            Kind::Named(_, inner) | Kind::Boxed(inner) => inner.bare(),
            _ => self,
        }
    }

    /// The `T` of content that is just `T`, `T?` or `T | nil`, which an `xsi:type` may name.
    pub fn subject(&self) -> &Type {
        match &self.kind {
            Kind::Named(_, inner) | Kind::Boxed(inner) | Kind::Optional(inner) => inner.subject(),
            Kind::Choice(alternatives)
                if let [filled, Type { kind: Kind::Nil, .. }] = &alternatives[..] =>
            {
                filled.subject()
            }
            _ => self,
        }
    }

    /// The role of a leaf or a literal that is a private name.
    pub fn role(&self) -> Option<Role> {
        match &self.kind {
            Kind::Leaf(leaf) => leaf.base().role(),
            Kind::Literal(literal) => literal.role(),
            _ => None,
        }
    }

    /// Whether a `T{n}` is written in this type, at any depth.
    pub fn has_dimension(&self) -> bool {
        matches!(self.kind, Kind::Dimension(..)) || self.children().iter().any(Self::has_dimension)
    }

    /// The types directly inside this one, the content of an element among them.
    pub fn children(&self) -> &[Type] {
        children!(self.kind, slice::from_ref, &)
    }

    /// The [children](Self::children), to change them.
    pub fn children_mut(&mut self) -> &mut [Type] {
        children!(self.kind, slice::from_mut, &mut)
    }
}
