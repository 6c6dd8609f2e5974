//! What the restrictions need to know of a pattern, as it would be after simplification.

use xml_types_runtime::NameSet;

use super::syntax::{Operator, Pattern};
use crate::draft::DefinitionId;
use crate::report::{ImportError, Place};

/// What sections 4.20 and 4.21 leave of a pattern.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Residue {
    NotAllowed,
    #[default]
    Empty,
    Something,
}

/// What section 7.1 forbids in some places.
#[derive(Clone, Copy)]
pub(super) enum Construct {
    Attribute,
    Element,
    Text,
    Data,
    List,
    Group,
    Interleave,
    Repetition,
    Empty,
    /// An attribute inside a group or an interleave.
    GroupedAttribute,
    /// An attribute with a wildcard that nothing repeats.
    LoneWildcard,
}

impl Construct {
    pub(super) fn bit(self) -> u16 {
        1 << self as u16
    }

    fn description(self) -> &'static str {
        match self {
            Self::Attribute => "an attribute",
            Self::Element => "an element",
            Self::Text => "`text`",
            Self::Data => "a datatype or a value",
            Self::List => "a `list`",
            Self::Group => "a group",
            Self::Interleave => "an interleave",
            Self::Repetition => "a repetition",
            Self::Empty => "`empty` or something optional",
            Self::GroupedAttribute => "an attribute in a group or an interleave",
            Self::LoneWildcard => "an attribute with a wildcard that is not repeated",
        }
    }
}

/// Section 7.2.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ContentType {
    #[default]
    Empty,
    Complex,
    Simple,
}

/// What is yet to be checked if a pattern survives.
#[derive(Clone)]
pub(super) enum Pending<'a> {
    Content(&'a Pattern, &'a Place),
    Definition(DefinitionId),
}

/// These do not look inside elements.
#[derive(Clone, Default)]
pub(super) struct Simplified<'a> {
    pub residue: Residue,
    /// A set of [`Construct`]s.
    pub constructs: u16,
    pub content: ContentType,
    pub attributes: NameSet,
    pub elements: NameSet,
    /// A fault does not count if a `notAllowed` around it takes it away, so it waits here.
    pub fault: Option<ImportError>,
    /// A violation of section 7.2, which a `list` around it excuses.
    pub string_sequence: Option<ImportError>,
    pub pending: Vec<Pending<'a>>,
}

impl Simplified<'_> {
    pub(super) fn not_allowed() -> Self {
        Self { residue: Residue::NotAllowed, ..Self::default() }
    }

    pub(super) fn empty() -> Self {
        Self { constructs: Construct::Empty.bit(), ..Self::default() }
    }

    pub(super) fn of(construct: Construct, content: ContentType) -> Self {
        Self {
            residue: Residue::Something,
            constructs: construct.bit(),
            content,
            ..Self::default()
        }
    }

    pub(super) fn holds(&self, construct: Construct) -> bool {
        self.constructs & construct.bit() != 0
    }

    pub(super) fn refuse(&mut self, place: &Place, cause: impl Into<String>) {
        self.fault.get_or_insert_with(|| place.error(cause));
    }

    pub(super) fn forbid(&mut self, place: &Place, holder: &str, constructs: &[Construct]) {
        if let Some(found) = constructs.iter().find(|&&construct| self.holds(construct)) {
            self.refuse(place, format!("{holder} cannot hold {}", found.description()));
        }
    }

    pub(super) fn repeated(mut self, place: &Place) -> Self {
        if self.residue == Residue::Something {
            self.forbid(place, "a repetition", &[Construct::GroupedAttribute]);
            self.check_groupable(self.content, place);
            self.constructs &= !Construct::LoneWildcard.bit();
            self.constructs |= Construct::Repetition.bit();
        }
        self
    }

    pub(super) fn join(mut self, operator: Operator, other: Self, place: &Place) -> Self {
        match (operator, self.residue, other.residue) {
            (Operator::Choice, ..) => return self.merge(other),
            (_, Residue::NotAllowed, _) | (_, _, Residue::NotAllowed) => {
                return Self::not_allowed();
            }
            (_, Residue::Empty, _) => return other,
            (_, _, Residue::Empty) => return self,
            (Operator::Group, ..) => self.constructs |= Construct::Group.bit(),
            (Operator::Interleave, ..) => {
                self.constructs |= Construct::Interleave.bit();
                self.check_interleavable(&other, place);
            }
        }
        if let Some(attribute) = overlap(&self.attributes, &other.attributes, "attribute") {
            self.refuse(place, format!("{attribute} could occur twice in one element"));
        }
        self.check_groupable(other.content, place);
        let mut both = self.merge(other);
        if both.holds(Construct::Attribute) {
            both.constructs |= Construct::GroupedAttribute.bit();
        }
        both
    }

    /// Section 7.2.
    fn check_groupable(&mut self, other: ContentType, place: &Place) {
        if self.content.max(other) == ContentType::Simple
            && self.content.min(other) != ContentType::Empty
        {
            let cause = "outside a `list`, a datatype or a value cannot be repeated, or stand beside elements or other text";
            self.string_sequence.get_or_insert_with(|| place.error(cause));
        }
    }

    /// Section 7.4.
    fn check_interleavable(&mut self, other: &Self, place: &Place) {
        let text =
            (self.holds(Construct::Text) && other.holds(Construct::Text)).then(|| "text".into());
        if let Some(both) = overlap(&self.elements, &other.elements, "element").or(text) {
            self.refuse(place, format!("two members of an interleave both take {both}"));
        }
    }

    fn merge(mut self, other: Self) -> Self {
        self.pending.extend(other.pending);
        Self {
            residue: self.residue.max(other.residue),
            constructs: self.constructs | other.constructs,
            content: self.content.max(other.content),
            attributes: self.attributes.union(&other.attributes),
            elements: self.elements.union(&other.elements),
            fault: self.fault.or(other.fault),
            string_sequence: self.string_sequence.or(other.string_sequence),
            pending: self.pending,
        }
    }
}

/// A name in both sets, in words.
fn overlap(a: &NameSet, b: &NameSet, noun: &str) -> Option<String> {
    let both = a.intersection(b);
    let named = both.names().find(|name| both.contains(name.as_name()));
    (!both.is_empty()).then(|| match named {
        Some(name) => format!("the {noun} `{}`", name.as_name()),
        None => format!("an {noun} that two wildcards match"),
    })
}
