//! Writes attributes, each by reopening the start tag.

use std::borrow::Cow;

use super::{Escaping, Writer, is_usable_prefix};
use crate::base::Step;
use crate::grammar::{Grammar, Node, NodeId, Site, wildcard};
use crate::leaf::{Leaf, TextSink};
use crate::source::Values;
use crate::{ErrorKind, Name, QName, type_name};

impl Writer<'_> {
    /// Writes an attribute of the element that has just begun.
    #[inline]
    pub fn attribute(&mut self, name: &Name<'_>, write: impl FnOnce(&mut Self)) {
        let sound = self.fault.is_none();
        self.out.pop();
        if name.namespace.is_empty() && self.depth > 0 {
            self.out.reserve(name.local.len() + 3);
            self.out.push(' ');
            self.out.push_str(name.local);
        } else {
            self.qualified_attribute(*name);
        }
        self.out.push_str("=\"");
        self.escaping = Escaping::Attribute;
        let start = self.out.len();
        write(self);
        if *name == Name::TYPE {
            self.prefix_type_name(start);
        }
        self.escaping = Escaping::Content;
        self.out.push('"');
        self.seal();
        if sound && self.fault.is_some() {
            self.blame_attribute(*name);
        }
    }

    /// Puts a name with a prefix in place of the [literal](type_name) at `start`, if that is one.
    fn prefix_type_name(&mut self, start: usize) {
        let escapes = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&amp;", "&")];
        let mut text = self.out[start..].to_owned();
        escapes.iter().for_each(|(escape, plain)| text = text.replace(escape, plain));
        if let Some(name) = type_name::of_literal(Name::TYPE, &text) {
            self.out.truncate(start);
            self.qname(&name);
        }
    }

    fn qualified_attribute(&mut self, name: Name<'_>) {
        if self.depth == 0 {
            let message = format!("the attribute {name} has no element around it");
            return self.fail(ErrorKind::Unwritable, message);
        }
        if self.depth == 1 && name.is_schema_location() {
            self.check_schema_location(name);
        }
        self.attribute_name(name);
    }

    /// Writes `name` into the reopened start tag, after the declaration of its prefix if that is new.
    pub(super) fn attribute_name(&mut self, name: Name<'_>) {
        let prefix = self.choose_prefix(name);
        self.ensure(&prefix, name.namespace);
        self.out.push(' ');
        self.name(&prefix, name.local);
    }

    /// A prefix that stands for the namespace of `name`, or for none yet.
    pub(super) fn choose_prefix<'n>(&mut self, name: Name<'n>) -> Cow<'n, str> {
        let bound = is_usable_prefix(name).then(|| self.namespaces.get(name.prefix));
        if bound == Some(Some(name.namespace)) {
            return name.prefix.into();
        } else if let Some(given) = self.given_prefix(name.namespace).filter(|it| !it.is_empty()) {
            return given.to_owned().into();
        } else if bound == Some(None) {
            return name.prefix.into();
        }
        self.spare_prefix(name.namespace).into()
    }

    #[cold]
    fn blame_attribute(&mut self, name: Name<'_>) {
        if let Some(path) = &self.path {
            let path = format!("{}/@{name}", path.render());
            self.fault = self.fault.take().map(|fault| fault.within(path));
        }
    }

    /// Writes an attribute that is one leaf.
    #[inline]
    pub fn leaf_attribute<L: Leaf>(&mut self, name: &'static Name<'static>, value: &L::Value) {
        self.attribute(name, |writer| L::write(value, writer));
    }

    /// Writes `xsi:nil="true"`.
    pub fn nil(&mut self) {
        self.attribute(&Name::NIL, |writer| writer.out.push_str("true"));
    }

    /// Writes the `@~*` at `site`.
    pub fn other_attributes(&mut self, site: Site, attributes: &[(QName, String)]) {
        self.require(wildcard::check_attributes(site, self.element, attributes));
        for (name, value) in attributes {
            self.attribute(&name.as_name(), |writer| writer.text(value));
            self.need(name.as_name().declarations);
        }
    }

    /// Whether the attribute is to be left out, since `read` makes the same value of its default.
    #[inline]
    pub fn omits<T: PartialEq>(
        &self,
        name: &Name<'_>,
        value: &T,
        default: &str,
        read: impl Fn(&mut Values<'_>) -> Step<T>,
    ) -> bool {
        self.options.omit_defaults
            && Values::read(default, &(), read).is_ok_and(|default| default == *value)
            && self
                .element
                .is_some_and(|it| implies(it.grammar(), it.grammar().content(it.node), *name))
    }
}

/// Whether every value of `node` has the defaulted attribute, so that its absence decides nothing.
fn implies(grammar: &Grammar, node: NodeId, name: Name<'_>) -> bool {
    match &grammar[node] {
        Node::Optional(inner) => {
            matches!(&grammar[*inner], Node::Attribute(own, ..) if own.as_name() == name)
        }
        Node::Sequence(items) | Node::Interleave(items) => {
            items.iter().any(|&item| grammar.facts(item).attributes && implies(grammar, item, name))
        }
        _ => false,
    }
}
