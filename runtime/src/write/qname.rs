//! Writes `QName` values.

use super::Writer;
use super::tags::is_usable_prefix;
use crate::{ErrorKind, Name, QName, XML_NAMESPACE, type_name, wildcard};

impl Writer<'_> {
    pub(crate) fn qname(&mut self, value: &QName) {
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
        self.note_value(&prefix, name.namespace);
        self.name(&prefix, name.local);
    }

    /// Writes `value` again at `mark`, with the very prefix that it has.
    pub(crate) fn qname_as_spelled(&mut self, mark: usize, value: &QName) {
        let name = value.as_name();
        if !is_usable_prefix(name) || self.depth == 0 {
            return self
                .fail(ErrorKind::Invalid, format!("no prefix for {value} fits its pattern"));
        }
        self.forget_values_from(mark);
        self.rewrite(mark, &name.to_string());
        self.need_binding(name.prefix, name.namespace);
    }

    /// Puts a name with a prefix in place of the [literal](type_name) at `start`, if that is one.
    pub(super) fn prefix_type_name(&mut self, start: usize) {
        let escapes = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&amp;", "&")];
        let unescape = |text: String, (escape, plain)| text.replace::<&str>(escape, plain);
        let text = escapes.into_iter().fold(self.since(start).to_owned(), unescape);
        if let Some(name) = type_name::of_literal(Name::TYPE, &text) {
            self.out.truncate(start);
            self.qname(&name);
        }
    }
}
