//! The types that inference works with.
//!
//! They describe the items of a sequence at run time, which is not quite what a declaration says
//! of documents: a Rust value has its defaults filled in, its `&` in the declared order, and
//! nothing of what `..` dropped. And unlike the model they may have any texts side by side.

use std::rc::Rc;

use xml_types_runtime::leaf::{Base, LeafType};
use xml_types_runtime::{Bounds, Name, NameSet, QName, chars};

use xml_types_model::{DeclId, Kind, Label, Type};

const LARGE: usize = 2000;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Ty {
    Sequence(Rc<[Ty]>),
    Choice(Rc<[Ty]>),
    Repeat(Rc<Ty>, Bounds),
    /// A repetition whose count has a name.
    Dimension(Rc<str>, Rc<Ty>),
    Named(DeclId, View),
    Element(Rc<Label>, Rc<Ty>),
    /// `Element`
    AnyElement,
    Attribute(QName, Rc<Ty>),
    /// Any number of attributes.
    OtherAttributes(Rc<NameSet>),
    Leaf(LeafType),
    Literal(Rc<str>),
    List(Rc<Ty>, Bounds),
}

/// Which sequences a declared type stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum View {
    /// Those that its Rust values write.
    Values,
    /// All its documents, as when it is a pattern.
    Documents,
}

impl Ty {
    pub(super) fn empty() -> Self {
        Self::Sequence(Rc::new([]))
    }

    pub(super) fn never() -> Self {
        Self::Choice(Rc::new([]))
    }

    pub(super) fn string() -> Self {
        Self::Leaf(Base::String.into())
    }

    /// `Any`
    pub(super) fn any() -> Self {
        Self::choice([Self::string(), Self::AnyElement]).repeated(Bounds::ANY)
    }

    /// The type of just this text.
    pub(super) fn text(text: &str) -> Self {
        if chars::is_collapsed(text) { Self::Literal(text.into()) } else { Self::string() }
    }

    pub(super) fn is_empty(&self) -> bool {
        matches!(self, Self::Sequence(items) if items.is_empty())
    }

    pub(super) fn is_never(&self) -> bool {
        matches!(self, Self::Choice(alternatives) if alternatives.is_empty())
    }

    pub(super) fn sequence(items: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for item in items {
            match item {
                _ if item.is_never() => return item,
                Self::Sequence(nested) => flat.extend_from_slice(&nested),
                _ => flat.push(item),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::Sequence(flat.into()) }
    }

    pub(super) fn choice(alternatives: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for alternative in alternatives {
            for alternative in alternative.alternatives() {
                if !flat.contains(alternative) {
                    flat.push(alternative.clone());
                }
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::Choice(flat.into()) }
    }

    /// The alternatives of a choice, or else the type itself.
    pub(super) fn alternatives(&self) -> &[Self] {
        if let Self::Choice(all) = self { all } else { std::slice::from_ref(self) }
    }

    pub(super) fn repeated(self, bounds: Bounds) -> Self {
        match self {
            _ if bounds == Bounds::ONCE || self.is_empty() => self,
            _ if bounds.max == Some(0) || self.is_never() && bounds.min == 0 => Self::empty(),
            _ if self.is_never() => self,
            Self::Repeat(_, Bounds::ANY) => self,
            _ => Self::Repeat(self.into(), bounds),
        }
    }

    pub(super) fn optional(self) -> Self {
        self.repeated(Bounds::OPTIONAL)
    }

    pub(super) fn element(label: Rc<Label>, content: Self) -> Self {
        if content.is_never() { content } else { Self::Element(label, content.into()) }
    }

    pub(super) fn attribute(name: &QName, value: Self) -> Self {
        if value.is_never() { value } else { Self::Attribute(name.clone(), value.into()) }
    }

    /// A label that takes just `names`.
    pub(super) fn label(names: &NameSet) -> Rc<Label> {
        names.only().cloned().map_or_else(|| Label::Wildcard(names.clone()), Label::Name).into()
    }

    /// An element with one of `names`.
    pub(super) fn labelled(names: &NameSet, content: Self) -> Self {
        if names.is_empty() { Self::never() } else { Self::element(Self::label(names), content) }
    }

    /// This type, or if it has grown too large to be of use, any sequence of its items.
    pub(super) fn bounded(self) -> Self {
        fn items(ty: &Ty, found: &mut Vec<Ty>) {
            found.extend((ty.operands().is_empty() && !ty.is_empty()).then(|| ty.clone()));
            ty.operands().iter().for_each(|part| items(part, found));
        }
        if self.size() <= LARGE {
            return self;
        }
        let mut found = Vec::new();
        items(&self, &mut found);
        Self::choice(found).repeated(Bounds::ANY)
    }

    /// This type, or if it has grown too large to be of use, the `wider` one that it came from.
    pub(super) fn bounded_by(self, wider: &Self) -> Self {
        if self.size() <= LARGE + wider.size() { self } else { wider.clone() }
    }

    fn size(&self) -> usize {
        let inside = if let Self::Element(_, content) = self { content.size() } else { 0 };
        1 + inside + self.operands().iter().map(Self::size).sum::<usize>()
    }

    /// The types side by side in this one.
    pub(super) fn operands(&self) -> &[Self] {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => parts,
            Self::Repeat(part, _) | Self::Dimension(_, part) => std::slice::from_ref(part),
            _ => &[],
        }
    }

    /// The same operator on other operands.
    pub(super) fn map_operands(&self, mut map: impl FnMut(&Self) -> Self) -> Self {
        match self {
            Self::Sequence(items) => Self::sequence(items.iter().map(map)),
            Self::Choice(alternatives) => Self::choice(alternatives.iter().map(map)),
            Self::Repeat(item, bounds) => map(item).repeated(*bounds),
            Self::Dimension(_, repetition) => map(repetition),
            _ => self.clone(),
        }
    }

    /// `ty` in a view. For documents it is a wider type where there is `&` or `..`.
    pub(super) fn of(ty: &Type, view: View) -> Self {
        let parts = || ty.children().iter().map(|part| Self::of(part, view));
        let inner = || Self::sequence(parts());
        match &ty.kind {
            Kind::Empty | Kind::Sequence(_) | Kind::Named(..) | Kind::Boxed(_) => inner(),
            Kind::Never | Kind::Choice(_) => Self::choice(parts()),
            Kind::Interleave(_) if view == View::Values => inner(),
            Kind::Interleave(_) => Self::any_content(),
            Kind::Optional(_) => inner().optional(),
            Kind::Repeat(_, bounds) => inner().repeated(*bounds),
            Kind::Dimension(name, _) => Self::Dimension(name.to_string().into(), inner().into()),
            Kind::Ref(id) => Self::Named(*id, view),
            Kind::Element(element) if element.open && view == View::Documents => {
                Self::element(element.label.clone().into(), Self::any_content())
            }
            Kind::Element(element) => Self::element(element.label.clone().into(), inner()),
            Kind::Attribute(it) if it.default.is_some() && view == View::Documents => {
                Self::attribute(&it.name, inner()).optional()
            }
            Kind::Attribute(attribute) => Self::attribute(&attribute.name, inner()),
            Kind::OtherAttributes(names) => Self::OtherAttributes(names.clone().into()),
            Kind::Nil => Self::attribute(&Name::NIL.into(), Self::text("true")),
            Kind::Any => Self::any(),
            Kind::AnyElement => Self::AnyElement,
            Kind::Leaf(leaf) => Self::Leaf(leaf.clone()),
            Kind::Literal(text) => Self::Literal(text.text.as_str().into()),
            Kind::List(_, bounds) => Self::List(inner().into(), *bounds),
        }
    }

    pub(super) fn any_content() -> Self {
        Self::sequence([Self::OtherAttributes(NameSet::all().into()), Self::any()])
    }
}
