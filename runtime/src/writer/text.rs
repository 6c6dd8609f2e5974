//! Writes leaves.

use std::fmt::{self, Write};
use std::mem;

use super::state::Spelled;
use super::{Escaping, Writer, escape, is_usable_prefix};
use crate::error::wording;
use crate::grammar::wildcard;
use crate::leaf::{Role, TextSink};
use crate::{Bounds, ErrorKind, QName, XML_NAMESPACE, chars};

impl Writer<'_> {
    /// Writes any text.
    #[inline]
    pub fn text(&mut self, text: &str) {
        if let Err(c) = escape::escape(&mut self.out, text, self.escaping) {
            self.forbidden(c);
        }
    }

    /// Writes a literal, each of whose words is a private name.
    pub fn literal_names(&mut self, role: Role, names: &str) {
        for (index, name) in chars::words(names).enumerate() {
            self.out.push_str(if index > 0 { " " } else { "" });
            self.private_name(role, name);
        }
    }

    /// Refuses a literal that its `&& !` rules out.
    #[cold]
    pub fn ruled_out(&mut self, literal: &str) {
        self.fail(ErrorKind::Invalid, format!("the type rules out {}", wording::quote(literal)));
    }

    /// Writes `list(L)`.
    pub fn list<T>(&mut self, items: &[T], bounds: Bounds, write: impl Fn(&mut Self, &T)) {
        if !bounds.contains(items.len()) {
            self.fail(ErrorKind::Invalid, wording::miscounted(items.len(), bounds));
        }
        // Escaped as for an attribute, all white space in an item shows as a space or a reference.
        let escaping = mem::replace(&mut self.escaping, Escaping::Attribute);
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.out.push(' ');
            }
            let start = self.out.len();
            write(self, item);
            self.check_item(start);
        }
        self.escaping = escaping;
    }

    fn check_item(&mut self, start: usize) {
        let item = &self.out[start..];
        if item.is_empty() || [" ", "&#9;", "&#10;", "&#13;"].iter().any(|s| item.contains(s)) {
            let message = format!("an item of a list must be one word, but this is {item:?}");
            self.fail(ErrorKind::Invalid, message);
        }
    }

    #[cold]
    pub(super) fn forbidden(&mut self, c: char) {
        self.fail(ErrorKind::Unwritable, wording::forbidden(c));
    }
}

impl TextSink for Writer<'_> {
    #[inline]
    fn buffer(&mut self) -> &mut String {
        &mut self.out
    }

    fn display(&mut self, value: &dyn fmt::Display) {
        let _ = write!(self.out, "{value}");
    }

    #[inline]
    fn text(&mut self, text: &str) {
        Self::text(self, text);
    }

    fn cdata(&mut self, text: &str) {
        if self.escaping == Escaping::Attribute {
            self.text(text);
        } else if let Err(c) = escape::cdata(&mut self.out, text) {
            self.forbidden(c);
        }
    }

    fn private_name(&mut self, role: Role, name: &str) {
        if let Some(message) = role.objection(name) {
            return self.fail(ErrorKind::Invalid, message);
        }
        if let Some(watch) = self.watch.as_mut().filter(|it| (it.role, it.name) == (role, name))
            && mem::replace(&mut watch.is_due, true)
        {
            let message = watch.message.to_owned();
            self.fail(ErrorKind::Invalid, message);
        }
        self.out.push_str(name);
    }

    fn qname(&mut self, value: &QName) {
        self.require(wildcard::check_name(value));
        let name = value.as_name();
        let is_default = name.prefix.is_empty() && self.namespaces.get("") == Some(name.namespace);
        if self.depth == 0 {
            match name.namespace {
                "" => {}
                XML_NAMESPACE => self.out.push_str("xml:"),
                _ => {
                    let message =
                        format!("the name {value} has no element around it to declare a prefix");
                    self.fail(ErrorKind::Unwritable, message);
                }
            }
            return self.out.push_str(name.local);
        }
        let prefix = match name.namespace.is_empty() || is_default || name.is_unprefixed() {
            true => String::new(),
            false => self.late_prefix(name),
        };
        self.need(name.declarations);
        let (start, namespace) = (self.out.len(), name.namespace.to_owned());
        self.name(&prefix, name.local);
        self.amendments().values.push(Spelled { start, prefix, namespace });
    }

    fn qname_as_spelled(&mut self, start: usize, value: &QName) {
        let name = value.as_name();
        if !is_usable_prefix(name) || self.depth == 0 {
            return self
                .fail(ErrorKind::Invalid, format!("no prefix for {value} fits its pattern"));
        }
        self.amendments().values.pop_if(|value| value.start >= start);
        self.out.truncate(start);
        self.name(name.prefix, name.local);
        self.need_binding(name.prefix, name.namespace);
    }

    #[cold]
    fn fail(&mut self, kind: ErrorKind, message: String) {
        Self::fail(self, kind, message);
    }
}
