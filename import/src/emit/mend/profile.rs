//! What decides how a pattern is mended, and is of no concern to the validator.

use xml_types_runtime::Bounds;

use crate::draft::{DefinitionId, Pattern};

#[derive(Clone, Copy, Default)]
pub(super) struct Profile {
    pub wildcard: Wildcard,
    /// Whether the attributes of a wildcard are counted, which `@~*` cannot do.
    pub counts_wildcard: bool,
    /// Whether it is always just one element.
    pub is_one_element: bool,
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

impl Profile {
    /// That of the top level of the mended `pattern`, where those of its definitions are `known`.
    pub(super) fn of(pattern: &Pattern, known: &dyn Fn(DefinitionId) -> Self) -> Self {
        let none = Self::default();
        let inner = || {
            pattern.children().iter().map(|it| Self::of(it, known)).reduce(Self::or).unwrap_or(none)
        };
        let several = || Self { is_one_element: false, ..inner() };
        match pattern {
            Pattern::Element(..) | Pattern::AnyElement => Self { is_one_element: true, ..none },
            Pattern::Attribute(it) if !it.names.is_finite() => {
                Self { wildcard: Wildcard::Always, counts_wildcard: true, ..none }
            }
            Pattern::Repeat(item, Bounds::ANY) if matches!(**item, Pattern::Attribute(_)) => {
                Self { counts_wildcard: false, ..inner() }
            }
            Pattern::Repeat(_, Bounds::OPTIONAL) => several().conditional(),
            Pattern::Repeat(..) | Pattern::Sequence(_) => several(),
            Pattern::Interleave(_) => Self { has_interleave: true, ..several() },
            Pattern::Choice(_) => inner().conditional(),
            Pattern::Named(..) => inner(),
            Pattern::Ref(id) => known(*id),
            _ => none,
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            wildcard: self.wildcard.max(other.wildcard),
            counts_wildcard: self.counts_wildcard || other.counts_wildcard,
            is_one_element: self.is_one_element && other.is_one_element,
            has_interleave: self.has_interleave || other.has_interleave,
        }
    }

    fn conditional(self) -> Self {
        let has_wildcard = self.wildcard != Wildcard::Never;
        Self { wildcard: if has_wildcard { Wildcard::Sometimes } else { self.wildcard }, ..self }
    }
}
