//! Gives a start tag the namespace declarations that the values in its element need.
//!
//! Such a value is met in the middle of an attribute or of the content. So what it needs is noted,
//! and the tag is amended when its element has a child or ends. No part of it has gone to a stream
//! by then. Text keeps its spelling: where it needs a prefix that names use, they get another.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Writer;
use super::state::{Amendments, Spelled};
use crate::base::sort_by;
use crate::names::Declarations;
use crate::{ErrorKind, Name};

impl Writer<'_> {
    /// Notes what the text in the current element uses.
    pub(super) fn need(&mut self, declarations: Declarations<'_>) {
        for (prefix, namespace) in declarations.iter() {
            self.need_binding(prefix, namespace);
        }
    }

    pub(super) fn need_binding(&mut self, prefix: &str, namespace: &str) {
        if self.depth == 0 || prefix.is_empty() && self.namespaces.get("") == Some(namespace) {
            return;
        }
        let needed = self.amendments().needs.entry(prefix.to_owned());
        let other = needed.or_insert_with(|| namespace.to_owned());
        if !prefix.is_empty() && other != namespace {
            let message = format!(
                "in one element, the prefix `{prefix}` would have to stand for both {other} and \
                 {namespace}: its values were read from different places"
            );
            self.fail(ErrorKind::Unwritable, message);
        }
    }

    /// Notes the `QName` value that comes next.
    pub(super) fn note_value(&mut self, prefix: &str, namespace: &str) {
        let (start, prefix, namespace) = (self.out.len(), prefix.to_owned(), namespace.to_owned());
        self.amendments().values.push(Spelled { start, prefix, namespace });
    }

    pub(super) fn forget_values_from(&mut self, start: usize) {
        self.amendments().values.pop_if(|value| value.start >= start);
    }

    /// A prefix for `name`, which is in force from now on.
    pub(super) fn late_prefix(&mut self, name: Name<'_>) -> String {
        let prefix = self.choose_prefix(name).into_owned();
        if self.namespaces.get(&prefix) != Some(name.namespace) {
            let namespace = name.namespace.to_owned();
            self.namespaces.bind(prefix.clone().into(), namespace.clone().into(), self.depth);
            self.amendments().declarations.push((prefix.clone(), namespace));
        }
        prefix
    }

    fn amendments(&mut self) -> &mut Amendments {
        // The quick ways to write a tag do not look for amendments.
        self.plain_namespace = None;
        self.amendments.get_or_insert_default()
    }

    /// Makes the amendments to the latest start tag, if there are any.
    #[inline]
    pub(super) fn amend(&mut self) {
        if self.amendments.is_some() {
            self.make_amendments();
        }
    }

    /// Makes the amendments to the latest start tag, and gives its new prefix if it has one.
    pub(crate) fn settle_start_tag(&mut self) -> Option<String> {
        self.amend();
        self.renamed.pop().map(|(_, prefix)| prefix)
    }

    #[cold]
    fn make_amendments(&mut self) {
        let Amendments { needs, values, .. } = self.amendments();
        let (mut needs, values) = (std::mem::take(needs), std::mem::take(values));
        // A name in no namespace can have no prefix, so it has the first say.
        let unprefixed = values.iter().filter(|value| value.prefix.is_empty());
        if let Some(value) = unprefixed.clone().min_by_key(|value| !value.namespace.is_empty())
            && (value.namespace.is_empty() || !needs.contains_key(""))
        {
            needs.insert(String::new(), value.namespace.clone());
        }
        needs.retain(|prefix, namespace| self.namespaces.get(prefix) != Some(namespace));
        let is_amiss = |it: &Spelled| self.namespaces.get(&it.prefix) != Some(&it.namespace);
        if !needs.is_empty() || values.iter().any(is_amiss) {
            self.rebind(needs, values);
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

    /// Puts `needs` in force, and gives another prefix to each name that would change its meaning.
    fn rebind(&mut self, mut needs: BTreeMap<String, String>, values: Vec<Spelled>) {
        let StartTag { element, attributes, declarations } = self.start_tag_parts();
        if element.namespace.is_empty() {
            needs.remove("");
        }
        self.check_needs(&needs);
        let displaced = declarations.into_iter().filter(|(prefix, _)| needs.contains_key(prefix));
        let mut edits: Vec<_> = displaced.map(|(_, range)| (range, String::new())).collect();
        self.amendments().declarations.retain(|(prefix, _)| !needs.contains_key(prefix));
        for (prefix, namespace) in needs.clone() {
            self.namespaces.bind(prefix.into(), namespace.into(), self.depth);
        }

        let element_start = element.start;
        for Spelled { start, prefix, namespace } in
            [element].into_iter().chain(attributes).chain(values)
        {
            if self.namespaces.get(&prefix) != Some(&namespace) {
                let new = self.late_prefix(Name::new(&namespace, "", ""));
                let length = prefix.len() + usize::from(!prefix.is_empty());
                edits.push((start..start + length, format!("{new}:")));
                self.renamed.extend((start == element_start).then_some((self.depth, new)));
            }
        }
        self.amendments().declarations.extend(needs);
        self.edit(edits);
    }

    /// The root's text cannot have a prefix that the options give to another namespace.
    fn check_needs(&mut self, needs: &BTreeMap<String, String>) {
        let mut given = self.options.namespaces.iter().filter(|_| self.depth == 1);
        if let Some((prefix, _)) = given.find(|it| !it.0.is_empty() && needs.contains_key(&it.0)) {
            self.refuse_namespace(prefix, &needs[prefix]);
        }
    }

    /// Replaces ranges of the output that do not overlap.
    fn edit(&mut self, mut edits: Vec<(Range<usize>, String)>) {
        sort_by(&mut edits, |a, b| a.0.start.cmp(&b.0.start));
        let Some(first) = edits.first().map(|(range, _)| range.start) else { return };
        let (tail, tag_end, mut done) = (self.out.split_off(first), self.tag_end, first);
        for (range, text) in edits {
            self.out.extend([&tail[done - first..range.start - first], &text]);
            done = range.end;
            if range.start < tag_end {
                self.tag_end = self.tag_end + text.len() - range.len();
            }
        }
        self.out.push_str(&tail[done - first..]);
    }

    /// Takes the latest start tag apart. Its values hold neither `<` nor `"`.
    fn start_tag_parts(&self) -> StartTag {
        let spelled = |start: usize, name: &str| {
            let prefix = name.split_once(':').map_or("", |(prefix, _)| prefix);
            let namespace = self.namespaces.get(prefix).unwrap_or_default();
            Spelled { start, prefix: prefix.to_owned(), namespace: namespace.to_owned() }
        };
        let start = self.out[..self.tag_end].rfind('<').map_or(0, |open| open + 1);
        let text = &self.out[start..self.tag_end - 1];
        let mut at = start + text.find(' ').unwrap_or(text.len());
        let (attributes, declarations) = Default::default();
        let mut tag =
            StartTag { element: spelled(start, &self.out[start..at]), attributes, declarations };
        while let Some((name, rest)) = self.out[at..self.tag_end].split_once("=\"")
            && let Some(length) = rest.find('"')
        {
            let end = at + name.len() + length + "=\"\"".len();
            match name.trim_start().split_once(':') {
                None if name == " xmlns" => tag.declarations.push((String::new(), at..end)),
                Some(("xmlns", prefix)) => tag.declarations.push((prefix.to_owned(), at..end)),
                Some(_) => tag.attributes.push(spelled(at + 1, name.trim_start())),
                None => {}
            }
            at = end;
        }
        tag
    }
}

struct StartTag {
    element: Spelled,
    /// Those that have a prefix.
    attributes: Vec<Spelled>,
    /// Each prefix that it declares, and where.
    declarations: Vec<(String, Range<usize>)>,
}
