//! Words, paths and labels.

use proc_macro2::Span;
use xml_types_model::RustPath;

/// A word or the value of a literal, without quotes, escapes or `r#`.
pub(crate) struct Text {
    pub value: String,
    pub span: Span,
}

/// `Person` or `v1::Person`, which never begins with `::`.
pub(crate) type Path = RustPath;

/// `title` or `dc::title`
pub(crate) struct Name {
    pub prefix: Option<Text>,
    pub local: Text,
}

/// `~`, `dc::~` or `~(except a, dc::~)`
pub(crate) struct Wildcard {
    pub prefix: Option<Text>,
    pub tilde: Span,
    pub except: Vec<Label>,
}

pub(crate) enum Label {
    Name(Name),
    Wildcard(Wildcard),
}

impl Label {
    pub(crate) fn prefix(&self) -> Option<&Text> {
        match self {
            Self::Name(name) => name.prefix.as_ref(),
            Self::Wildcard(wildcard) => wildcard.prefix.as_ref(),
        }
    }

    /// The first token.
    pub(crate) fn span(&self) -> Span {
        match (self.prefix(), self) {
            (Some(prefix), _) => prefix.span,
            (None, Self::Name(name)) => name.local.span,
            (None, Self::Wildcard(wildcard)) => wildcard.tilde,
        }
    }
}
