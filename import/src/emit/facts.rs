//! What a mended pattern holds outside the elements in it.

use xml_types_runtime::Bounds;

use super::mend::Mender;
use crate::draft::Pattern;

#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    pub attributes: bool,
    pub wildcard: Wildcard,
    /// Whether the attributes of a wildcard are counted, which `@~*` cannot do.
    pub counts_wildcard: bool,
    pub elements: bool,
    /// Whether it is always just one element.
    pub is_one_element: bool,
    pub text: Text,
    /// Whether it has a `,`, an `&` or a repetition.
    pub is_compound: bool,
    pub has_interleave: bool,
}

/// Whether there is an `@~*`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Wildcard {
    #[default]
    Never,
    Always,
    /// Under a choice or an option.
    Sometimes,
}

/// The most demanding kind of text.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Text {
    #[default]
    None,
    Free,
    /// A leaf, a literal or a list, which must be all of the content.
    Value,
}

impl Facts {
    pub(super) fn has_content(self) -> bool {
        self.elements || self.text != Text::None
    }

    fn or(self, other: Self) -> Self {
        Self {
            attributes: self.attributes || other.attributes,
            wildcard: self.wildcard.max(other.wildcard),
            counts_wildcard: self.counts_wildcard || other.counts_wildcard,
            elements: self.elements || other.elements,
            is_one_element: self.is_one_element && other.is_one_element,
            text: self.text.max(other.text),
            is_compound: self.is_compound || other.is_compound,
            has_interleave: self.has_interleave || other.has_interleave,
        }
    }

    fn conditional(self) -> Self {
        let has_wildcard = self.wildcard != Wildcard::Never;
        Self { wildcard: if has_wildcard { Wildcard::Sometimes } else { self.wildcard }, ..self }
    }
}

impl Mender<'_> {
    pub(super) fn facts(&self, pattern: &Pattern) -> Facts {
        let none = Facts::default();
        let inner = || pattern.children().iter().map(|it| self.facts(it)).reduce(Facts::or);
        let compound = |facts| Facts { is_compound: true, is_one_element: false, ..facts };
        match pattern {
            Pattern::Empty | Pattern::Never | Pattern::Nil => none,
            Pattern::Text => Facts { text: Text::Free, ..none },
            Pattern::Leaf(_) | Pattern::Literal(_) | Pattern::List(_) => {
                Facts { text: Text::Value, ..none }
            }
            Pattern::Element(..) | Pattern::AnyElement => {
                Facts { elements: true, is_one_element: true, ..none }
            }
            Pattern::Any => Facts { elements: true, text: Text::Free, ..none },
            Pattern::Attribute(it) if it.names.is_finite() => Facts { attributes: true, ..none },
            Pattern::Attribute(_) => Facts {
                attributes: true,
                wildcard: Wildcard::Always,
                counts_wildcard: true,
                ..none
            },
            Pattern::Repeat(item, Bounds::ANY) if matches!(**item, Pattern::Attribute(_)) => {
                Facts { counts_wildcard: false, ..self.facts(item) }
            }
            Pattern::Repeat(item, Bounds::OPTIONAL) => {
                Facts { is_one_element: false, ..self.facts(item).conditional() }
            }
            Pattern::Repeat(..) | Pattern::Sequence(_) => compound(inner().unwrap_or(none)),
            Pattern::Interleave(_) => {
                Facts { has_interleave: true, ..compound(inner().unwrap_or(none)) }
            }
            Pattern::Choice(_) => inner().unwrap_or(none).conditional(),
            Pattern::Named(_, inner) => self.facts(inner),
            Pattern::Ref(id) => self.known.get(id).copied().unwrap_or(none),
        }
    }
}
