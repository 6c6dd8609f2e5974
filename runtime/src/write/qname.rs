//! Writes `QName` values.
//!
//! Such a value may need a declaration in a start tag that has been written, and is met in the
//! middle of an attribute or of the content. So what it needs is noted, and the tag is amended when
//! its element has a child or ends. No part of it has gone to a stream by then.

use super::Writer;
use crate::{ErrorKind, Name, QName, XML_NAMESPACE, type_name, wildcard};

/// What the values in the current element need of its start tag.
#[derive(Default)]
pub(super) struct Amendments {
    /// Prefixes, which are in force already, and their namespaces.
    declarations: Vec<(String, String)>,
    /// Where the values begin that rely on the default namespace.
    unprefixed: Vec<usize>,
    /// Whether a value is in no namespace, though there is a default one.
    undeclares_default: bool,
}

impl Writer<'_> {
    pub(crate) fn qname(&mut self, value: &QName) {
        self.require(wildcard::check_name(value));
        let name = value.as_name();
        let is_default = self.namespaces.get("") == Some(name.namespace);
        if name.namespace.is_empty() {
            if !is_default {
                self.amendments().undeclares_default = true;
            }
        } else if self.depth == 0 && name.namespace != XML_NAMESPACE {
            let message = format!("the name {value} has no element around it to declare a prefix");
            self.fail(ErrorKind::Unwritable, message);
        } else if is_default && name.prefix.is_empty() {
            let start = self.out.len();
            self.amendments().unprefixed.push(start);
        } else {
            let prefix = self.late_prefix(name);
            self.out.extend([&prefix, ":"]);
        }
        self.out.push_str(name.local);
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

    fn amendments(&mut self) -> &mut Amendments {
        // The quick ways to write a tag do not look for amendments.
        self.plain_namespace = None;
        self.amendments.get_or_insert_default()
    }

    fn late_prefix(&mut self, name: Name<'_>) -> String {
        let prefix = self.choose_prefix(name).into_owned();
        if self.namespaces.get(&prefix) != Some(name.namespace) {
            let namespace = name.namespace.to_owned();
            self.namespaces.bind(prefix.clone().into(), namespace.clone().into(), self.depth);
            self.amendments().declarations.push((prefix.clone(), namespace));
        }
        prefix
    }

    /// Makes the amendments to the latest start tag.
    #[cold]
    pub(super) fn amend(&mut self) {
        if self.amendments().undeclares_default {
            self.undeclare_default();
        }
        let Some(amendments) = self.amendments.take() else { return };
        let content = self.out.split_off(self.tag_end);
        self.out.pop();
        for (prefix, namespace) in &amendments.declarations {
            self.declaration(prefix, namespace);
        }
        self.seal();
        self.out.push_str(&content);
    }

    /// Gives a prefix to the element and the values that relied on the default namespace.
    fn undeclare_default(&mut self) {
        let namespace = self.namespaces.get("").unwrap_or_default().to_owned();
        let name_start = self.out[..self.tag_end].rfind('<').map_or(0, |open| open + 1);
        let name_end = name_start + self.out[name_start..].find([' ', '>']).unwrap_or(0);
        let mut places = std::mem::take(&mut self.amendments().unprefixed);
        let is_renamed = !self.out[name_start..name_end].contains(':');
        places.splice(..0, is_renamed.then_some(name_start));
        if !places.is_empty() {
            let prefix = self.late_prefix(Name::new(&namespace, "", ""));
            self.insert_prefix(&prefix, &places);
            self.renamed.extend(is_renamed.then_some((self.depth, prefix)));
        }
        // An element declares the default namespace right after its name, if at all.
        let after_name = name_start + self.out[name_start..].find([' ', '>']).unwrap_or(0);
        let own = self.out[after_name..].strip_prefix(" xmlns=\"").and_then(|rest| rest.find('"'));
        let own = own.map_or(0, |length| " xmlns=\"\"".len() + length);
        self.out.replace_range(after_name..after_name + own, "");
        self.tag_end -= own;
        self.namespaces.bind("".into(), "".into(), self.depth);
        self.amendments().declarations.push(Default::default());
    }

    /// `places` are in order, and there is one.
    fn insert_prefix(&mut self, prefix: &str, places: &[usize]) {
        let (first, length) = (places[0], self.out.len());
        let tail = self.out.split_off(first);
        for (start, end) in places.iter().zip(places[1..].iter().chain([&length])) {
            self.out.extend([prefix, ":", &tail[start - first..end - first]]);
        }
        self.tag_end += places.partition_point(|&place| place < self.tag_end) * (prefix.len() + 1);
    }
}
