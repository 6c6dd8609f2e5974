//! Words, paths and labels.

use std::fmt;

use proc_macro2::{Ident, Span};

/// A word or the value of a literal, without quotes, escapes or `r#`.
pub(crate) struct Text {
    pub value: String,
    pub span: Span,
}

/// `Person` or `v1::Person`
pub(crate) struct Path {
    pub modules: Vec<Ident>,
    pub name: Ident,
}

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

impl Path {
    /// The first token.
    pub(crate) fn span(&self) -> Span {
        self.modules.first().unwrap_or(&self.name).span()
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.modules.iter().try_for_each(|module| write!(f, "{module}::"))?;
        self.name.fmt(f)
    }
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
