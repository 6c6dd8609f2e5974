//! What a type holds at its top level: through names, but outside the elements in it.
//!
//! The validator refuses a type by what it finds here, and the importers mend their drafts by the
//! same findings. So this is written once, for any tree that can name its [`Constructor`]s.

use rustc_hash::FxHashSet;
use xml_types_runtime::{Bounds, chars};

use crate::{DeclId, Kind, Type};

/// A regular expression over attributes, elements and text.
pub trait Regular: Sized {
    /// Its outermost constructor.
    fn constructor(&self) -> Constructor<'_, Self>;

    /// Whether it is a leaf or a literal that reads `text`.
    fn is_leaf_for(&self, text: &str) -> bool;
}

/// The constructors, as far as they differ at the top level.
pub enum Constructor<'a, T> {
    /// `()`
    Empty,
    /// An element, of any label.
    Element,
    /// An attribute, or a wildcard for them.
    Attribute,
    /// `Any`
    Any,
    /// A leaf or a literal.
    Leaf(Text),
    /// The item of a list, and how many there may be.
    List(&'a T, Bounds),
    /// The declaration with this index.
    Ref(u32),
    /// `T?`
    Optional(&'a T),
    /// `,`, `&` or a repetition.
    Compound(&'a [T]),
    /// What holds no more than these do: a choice, a field, `nil` or `!`.
    OneOf(&'a [T]),
}

impl<'a, T> Constructor<'a, T> {
    /// The operands that are still at the top level.
    fn operands(&self) -> &'a [T] {
        match *self {
            Self::Optional(inner) => std::slice::from_ref(inner),
            Self::Compound(operands) | Self::OneOf(operands) => operands,
            _ => &[],
        }
    }
}

/// The most demanding kind of text in a type.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Text {
    /// No text.
    #[default]
    None,
    /// `String` or `CData`, which may stand anywhere.
    Free,
    /// Any other leaf, or a literal, which must be all of the content.
    Value,
    /// A value that is a list.
    List,
}

/// What a type may hold at its top level.
#[derive(Clone, Copy, Default)]
pub struct TopLevel {
    /// Whether it has attributes.
    pub attributes: bool,
    /// Whether it has elements.
    pub elements: bool,
    /// Its text.
    pub text: Text,
    /// Whether it has a `,`, an `&` or a repetition.
    pub is_compound: bool,
}

impl TopLevel {
    /// That of `ty`, where that of each declaration that it names is `known`.
    pub fn of<T: Regular>(ty: &T, known: &dyn Fn(u32) -> Self) -> Self {
        let constructor = ty.constructor();
        let mut inner =
            if let Constructor::Ref(index) = constructor { known(index) } else { Self::default() };
        for operand in constructor.operands() {
            inner = inner.or(Self::of(operand, known));
        }
        inner.under(&constructor)
    }

    /// That of a `constructor` whose operands, or whose declaration, hold this.
    pub fn under<T>(self, constructor: &Constructor<'_, T>) -> Self {
        let none = Self::default();
        match *constructor {
            Constructor::Element => Self { elements: true, ..none },
            Constructor::Attribute => Self { attributes: true, ..none },
            Constructor::Any => Self { elements: true, text: Text::Free, ..none },
            Constructor::Leaf(text) => Self { text, ..none },
            Constructor::List(..) => Self { text: Text::List, ..none },
            Constructor::Compound(_) => Self { is_compound: true, ..self },
            _ => self,
        }
    }

    /// What either holds.
    pub fn or(self, other: Self) -> Self {
        Self {
            attributes: self.attributes || other.attributes,
            elements: self.elements || other.elements,
            text: self.text.max(other.text),
            is_compound: self.is_compound || other.is_compound,
        }
    }

    /// Whether it has more than attributes.
    pub fn has_content(self) -> bool {
        self.elements || self.text != Text::None
    }

    /// Whether it has text that must be all of the content.
    pub fn has_value(self) -> bool {
        self.text >= Text::Value
    }
}

/// `ty` and its parts at the top level, in order. Each `declaration` is entered once.
pub fn parts<'a, T: Regular>(ty: &'a T, declaration: &dyn Fn(u32) -> &'a T) -> Vec<&'a T> {
    let (mut parts, mut pending, mut seen) = (Vec::new(), vec![ty], FxHashSet::default());
    while let Some(part) = pending.pop() {
        match part.constructor() {
            Constructor::Ref(index) if seen.insert(DeclId(index)) => {
                pending.push(declaration(index))
            }
            other => pending.extend(other.operands().iter().rev()),
        }
        parts.push(part);
    }
    parts
}

/// Whether `ty`, which is one value, reads `text`.
pub fn reads<'a, T: Regular>(ty: &'a T, text: &str, declaration: &dyn Fn(u32) -> &'a T) -> bool {
    parts(ty, declaration).into_iter().any(|part| match part.constructor() {
        Constructor::List(item, bounds) => {
            bounds.contains(chars::words(text).count())
                && chars::words(text).all(|word| reads(item, word, declaration))
        }
        Constructor::Empty | Constructor::Optional(_) => chars::is_blank(text),
        _ => part.is_leaf_for(text),
    })
}

impl Regular for Type {
    fn constructor(&self) -> Constructor<'_, Self> {
        match &self.kind {
            Kind::Empty => Constructor::Empty,
            Kind::Element(_) | Kind::AnyElement => Constructor::Element,
            Kind::Attribute(_) | Kind::OtherAttributes(_) => Constructor::Attribute,
            Kind::Any => Constructor::Any,
            Kind::Leaf(leaf) if leaf.is_text() => Constructor::Leaf(Text::Free),
            Kind::Leaf(_) | Kind::Literal(_) => Constructor::Leaf(Text::Value),
            Kind::List(item, bounds) => Constructor::List(item, *bounds),
            Kind::Ref(id) => Constructor::Ref(id.0),
            Kind::Optional(inner) => Constructor::Optional(inner),
            Kind::Sequence(_) | Kind::Interleave(_) | Kind::Repeat(..) => {
                Constructor::Compound(self.children())
            }
            _ => Constructor::OneOf(self.children()),
        }
    }

    fn is_leaf_for(&self, text: &str) -> bool {
        match &self.kind {
            Kind::Leaf(leaf) => leaf.reads(text),
            Kind::Literal(literal) => literal.reads(&chars::collapse(text)),
            _ => false,
        }
    }
}
