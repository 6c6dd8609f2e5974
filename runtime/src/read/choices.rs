//! The choices in reading XML.

use crate::error::wording;
use crate::leaf::Ids;
use crate::matcher::Unknown;
use crate::scan::Settings;
use crate::{Error, ErrorKind, Name, QName};

/// How to read XML.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(crate) settings: Settings,
    pub(super) unknown: Unknown,
    pub(crate) ids: Ids,
    pub(super) root: Option<QName>,
}

impl ReadOptions {
    /// The options of [`from_str`](crate::from_str).
    pub fn new() -> Self {
        Self::default()
    }

    /// Drops attributes, children and text that an element's type does not mention, as if every
    /// element had `..`. By default they are an error.
    pub fn skip_unknown(mut self, skip: bool) -> Self {
        self.unknown = if skip { Unknown::Skip } else { Unknown::Refuse };
        self
    }

    /// Whether a duplicate `Id` or a dangling `IdRef` is an error, as it is by default.
    /// [`records`](Self::records) never checks.
    pub fn check_ids(mut self, check: bool) -> Self {
        self.ids = Ids::checked_if(check);
        self
    }

    /// Refuses a document whose root has another name, where the namespace `""` is none. Without
    /// it, [`records`](Self::records) takes any document, and finds no record in an HTML error
    /// page.
    pub fn root(mut self, namespace: &str, local_name: &str) -> Self {
        self.root = Some(QName::in_namespace(namespace, local_name));
        self
    }

    /// How deeply elements may nest: 256 by default. A recursive type uses the stack for each level.
    pub fn max_depth(mut self, depth: usize) -> Self {
        self.settings.max_depth = depth;
        self
    }

    /// How many bytes the DOCTYPE's entities and attribute defaults may add to each mebibyte of a
    /// document: 10 MiB by default. A name in a namespace of over 512 bytes may count too.
    pub fn max_entity_expansion(mut self, bytes: usize) -> Self {
        self.settings.max_entity_expansion = bytes;
        self
    }

    /// How long one of the [`records`](Self::records) may be, in bytes of UTF-8: 64 MiB by
    /// default. A tag or a DOCTYPE outside them may be as long, or 1 MiB if that is more.
    pub fn max_record_size(mut self, bytes: usize) -> Self {
        self.settings.max_record_size = bytes;
        self
    }

    /// Lets documents use `&name;` for `text` without declaring it. The text is never markup.
    pub fn entity(mut self, name: impl Into<String>, text: impl Into<String>) -> Self {
        let name = name.into();
        self.settings.entities.retain(|(known, _)| *known != name);
        self.settings.entities.push((name, text.into()));
        self
    }

    /// Refuses any other name than [`root`](Self::root) gave. The caller places the error.
    pub(super) fn check_root(&self, found: Name<'_>) -> Result<(), Error> {
        let wanted = self.root.as_ref().map(QName::as_name);
        let Some(wanted) = wanted.filter(|&wanted| wanted != found) else { return Ok(()) };
        let spell = |name: Name<'_>| match wanted.local == found.local {
            true => wording::with_namespace(format!("<{name}>"), name),
            false => format!("<{name}>"),
        };
        let message = format!("expected the root {}, found {}", spell(wanted), spell(found));
        Err(Error::new(ErrorKind::Invalid, message).within(format!("/{found}")))
    }
}
