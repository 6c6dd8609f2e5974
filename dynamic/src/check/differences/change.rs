//! What can change in the content of one element.

use xml_types_model::Type;
use xml_types_runtime::{NameSet, QName};

use crate::check::report::Kind;
use crate::document::Element;

/// A part of an element's content.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Part {
    Attribute(QName),
    Child(QName),
    Text,
}

/// Some parts of an element's content.
#[derive(Clone, Default)]
pub(super) struct Parts {
    pub attributes: NameSet,
    pub children: NameSet,
    pub text: bool,
}

impl Parts {
    pub(super) fn of(part: &Part) -> Self {
        let one = |name: &QName| NameSet::of([name.clone()]);
        match part {
            Part::Attribute(name) => Self { attributes: one(name), ..Self::default() },
            Part::Child(name) => Self { children: one(name), ..Self::default() },
            Part::Text => Self { text: true, ..Self::default() },
        }
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.attributes = self.attributes.union(&other.attributes);
        self.children = self.children.union(&other.children);
        self.text |= other.text;
    }
}

/// A change in one pair of types. Those with one kind and one reason are one difference.
pub(super) struct Change {
    pub kind: Kind,
    pub reason: String,
    pub part: Option<Part>,
    pub evidence: Evidence,
}

/// How to come by an element that shows a change.
pub(super) enum Evidence {
    /// It is an old element without this content, whatever else it has.
    Lacks(Type),
    Found(Element),
    /// It holds this name, and shows the change only with the rest of a document.
    Name(Element, String),
}
