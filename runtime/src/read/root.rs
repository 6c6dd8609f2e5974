//! The name that a document's root must have.

use crate::error::wording;
use crate::{Error, ErrorKind, Name, QName};

/// What [`ReadOptions::root`](super::ReadOptions::root) asks for, if anything.
#[derive(Clone, Debug, Default)]
pub(super) struct RootName(pub Option<QName>);

impl RootName {
    pub(super) fn is_given(&self) -> bool {
        self.0.is_some()
    }

    /// Refuses any other name. The caller gives the error its place.
    pub(super) fn check(&self, found: Name<'_>) -> Result<(), Error> {
        let wanted = self.0.as_ref().map(QName::as_name);
        let Some(wanted) = wanted.filter(|&wanted| wanted != found) else { return Ok(()) };
        let [expected, shown] = [wanted, found].map(|name| match wanted.local == found.local {
            true => wording::with_namespace(format!("<{name}>"), name),
            false => format!("<{name}>"),
        });
        let message = format!("expected the root {expected}, found {shown}");
        Err(Error::new(ErrorKind::Invalid, message).within(format!("/{found}")))
    }
}
