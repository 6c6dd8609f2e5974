//! Writes private names, and finds the place of one that breaks a rule.

use std::io;

use super::Writer;
use crate::ids::Violation;
use crate::leaf::Role;
use crate::{Error, ErrorKind, Xml, chars};

/// The occurrence of a name at which a writer fails.
pub(super) struct Watch<'w> {
    violation: Violation<'w>,
    /// Whether the next is the one. The first `Id` of a name is no duplicate.
    is_due: bool,
}

impl Writer<'_> {
    /// Writes a literal, each of whose words is a private name.
    pub fn literal_names(&mut self, role: Role, names: &str) {
        for (index, name) in chars::words(names).enumerate() {
            self.plain(if index > 0 { " " } else { "" });
            self.private_name(role, name);
        }
    }

    pub(crate) fn private_name(&mut self, role: Role, name: &str) {
        if let Some(message) = role.misfit(name) {
            return self.fail(ErrorKind::Invalid, message);
        }
        let here = Violation { role, name };
        if let Some(watch) = self.watch.as_mut().filter(|watch| watch.violation == here)
            && std::mem::replace(&mut watch.is_due, true)
        {
            self.fail(ErrorKind::Invalid, here.to_string());
        }
        self.plain(name);
    }
}

impl Violation<'_> {
    /// The error, with its path in `value`.
    #[cold]
    pub(crate) fn within<T: Xml>(self, value: &T) -> Error {
        let (mut sink, options) = (io::sink(), super::WriteOptions::new());
        let watch = Some(Watch { violation: self, is_due: self.role == Role::IdRef });
        let writer = Writer::new(&T::__INFO, &options, String::new(), Some(&mut sink));
        let writer = Writer { path: Some(Box::default()), watch, ..writer };
        writer.write(value).err().unwrap_or_else(|| self.error())
    }
}
