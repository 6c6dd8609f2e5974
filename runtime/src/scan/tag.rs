//! Start tags, their attributes, and end tags.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::cursor::Cursor;
use super::fault::{Brief, Fault, Result};
use super::namespaces::Namespace;
use super::spelling::{Began, OpenElement, Specified, Spelling};
use super::{Scanner, State, value};
use crate::names::LONG_NAMESPACE;

/// Up to this many attributes are checked for duplicates pair by pair.
pub(crate) const FEW_ATTRIBUTES: usize = 16;

impl Scanner<'_> {
    /// `[40] STag` or `[44] EmptyElemTag`
    pub(super) fn start_tag(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let start = cursor.at;
        cursor.at += 1;
        if cursor.peek().is_some_and(|byte| byte != b':') && !cursor.sees_name() {
            return Err(Fault::syntax(start, "a `<` that begins no tag must be written `&lt;`"));
        }
        let mut name = Spelling::new(self.document, cursor.qname("the name of an element")?);
        self.check_depth(start)?;
        self.state = self.attribute_list(cursor)?;
        let (offset, outer_bindings) = (self.expansions.place(start), self.namespaces.len());
        self.apply_attribute_declarations(&name.text, start)?;
        if !self.attributes.is_empty() {
            self.declare_namespaces()?;
            self.resolve_attributes()?;
        }
        name.resolve(&self.namespaces, start + 1)?;
        if self.namespaces.may_be_long() {
            self.spend_on_namespaces(name.namespace, start)?;
        }
        self.open.push(OpenElement { name, began: Began::Offset(offset), outer_bindings });
        Ok(())
    }

    /// Counts the long namespaces that the names of a tag stand for.
    fn spend_on_namespaces(&mut self, element: Namespace, at: usize) -> Result<()> {
        let long = |namespace| match self.namespaces.uri(namespace).len() {
            ..=LONG_NAMESPACE => 0,
            length => length,
        };
        let add = |sum: usize, it: &Specified<'_>| sum.saturating_add(long(it.name.namespace));
        let bytes = self.attributes.iter().fold(long(element), add);
        self.spend(bytes, "names in very long namespaces", at)
    }

    fn check_depth(&self, at: usize) -> Result<()> {
        if self.open.len() < self.room {
            return Ok(());
        }
        let limit = self.settings.max_depth;
        let remedy = "if the document is trusted, raise `max_depth`";
        Err(Fault::limit(at, format!("elements are nested more than {limit} deep; {remedy}")))
    }

    /// `(S Attribute)* S?` and the end of the tag.
    fn attribute_list(&mut self, cursor: &mut Cursor<'_>) -> Result<State> {
        self.attributes.clear();
        loop {
            let spaced = cursor.skip_space();
            if cursor.eat(">") {
                return Ok(State::Content);
            } else if cursor.eat("/") {
                return cursor.expect(">", "after `/`").map(|()| State::EmptyElement);
            } else if !cursor.sees_name() {
                return Err(cursor.expected("an attribute, `>` or `/>`"));
            } else if !spaced {
                return Err(cursor.fault("a space is needed between attributes"));
            }
            self.attribute(cursor)?;
        }
    }

    /// `[41] Attribute`
    fn attribute(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let offset = self.expansions.place(cursor.at);
        let name = Spelling::new(self.document, cursor.qname("the name of an attribute")?);
        if !cursor.equals() {
            let name = Brief(&name.text);
            return Err(cursor.expected(&format!("`=` and a value after the attribute {name}")));
        }
        let value = self.att_value(cursor)?;
        self.attributes.push(Specified { name, value, offset });
        Ok(())
    }

    /// Normalises tokens and adds defaults, as the DOCTYPE says for `element`.
    fn apply_attribute_declarations(&mut self, element: &str, start: usize) -> Result<()> {
        let Some(list) = self.dtd.attribute_lists.get(element) else { return Ok(()) };
        for attribute in &mut self.attributes {
            if list.tokenized.contains(&*attribute.name.text) {
                value::tokenize(&mut attribute.value);
            }
        }
        if list.defaults.is_empty() {
            return Ok(());
        }
        let (mut given, mut missing, mut bytes) = (HashSet::new(), Vec::new(), 0);
        for attribute in &self.attributes {
            given.insert(&*attribute.name.text);
        }
        for default in list.defaults.iter().filter(|default| !given.contains(&*default.name)) {
            bytes += default.name.len() + default.value.len();
            missing.push(Specified {
                name: Spelling::new(self.document, (&default.name, default.local_start)),
                value: Cow::Owned(default.value.clone()),
                offset: self.expansions.place(start),
            });
        }
        self.attributes.append(&mut missing);
        self.spend(bytes, "attribute defaults", start)
    }

    /// Moves the namespace declarations out of the attributes and into force.
    fn declare_namespaces(&mut self) -> Result<()> {
        let outer = self.namespaces.len();
        for Specified { name, value, offset } in &self.attributes {
            if let Some(prefix) = name.declared_prefix() {
                let declared = self.namespaces.declare(prefix, value, outer);
                declared.map_err(|message| Fault::syntax(*offset, message))?;
            }
        }
        if self.namespaces.len() > outer {
            self.attributes.retain(|attribute| attribute.name.declared_prefix().is_none());
        }
        Ok(())
    }

    /// Finds the attributes' namespaces, and checks the constraint Attributes Unique.
    fn resolve_attributes(&mut self) -> Result<()> {
        for attribute in self.attributes.iter_mut().filter(|a| a.name.local_start > 0) {
            attribute.name.resolve(&self.namespaces, attribute.offset)?;
        }
        let Some((first, second)) = self.duplicate_attribute() else { return Ok(()) };
        let (first, second) = (&self.attributes[first], &self.attributes[second]);
        let mut message = format!("the attribute {} is given twice", Brief(&second.name.text));
        if first.name.text != second.name.text {
            message += &format!(": {} is in the same namespace", Brief(&first.name.text));
        }
        Err(Fault::syntax(second.offset, message))
    }

    fn duplicate_attribute(&self) -> Option<(usize, usize)> {
        let local = |index: usize| self.attributes[index].name.local();
        let space = |index: usize| self.namespaces.identity(self.attributes[index].name.namespace);
        let count = self.attributes.len();
        if count <= FEW_ATTRIBUTES {
            let are_same = |a, b| local(a) == local(b) && space(a) == space(b);
            return (1..count).find_map(|b| Some(((0..b).find(|&a| are_same(a, b))?, b)));
        }
        let mut seen = HashMap::with_capacity(count);
        (0..count)
            .find_map(|index| Some((seen.insert((local(index), space(index)), index)?, index)))
    }

    /// `[42] ETag`
    pub(super) fn end_tag(&self, cursor: &mut Cursor<'_>) -> Result<()> {
        let start = cursor.at;
        cursor.at += 2;
        let (name, _) = cursor.qname("the name of an element after `</`")?;
        cursor.skip_space();
        cursor.expect(">", "to close the end tag")?;
        let open = self.open[self.expansions.outer_depth()..].last();
        if open.is_some_and(|open| open.name.text == name) {
            return Ok(());
        }
        let found = Brief(name);
        let message = match open {
            Some(open) => format!(
                "expected </{}> to close {}, found </{found}>",
                Brief(&open.name.text),
                self.describe_open_element()
            ),
            None => format!("</{found}> has no start tag in this {}", cursor.input()),
        };
        Err(Fault::syntax(start, message))
    }
}
