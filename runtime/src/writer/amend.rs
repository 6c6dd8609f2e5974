//! Gives a start tag the namespace declarations that the values in its element need.
//!
//! Such a value is met in the middle of an attribute or of the content. So what it needs is noted,
//! and the tag is amended when its element has a child or ends. No part of it has gone to a stream
//! by then. Text keeps its spelling: where it needs a prefix that names use, they get another.

use std::mem;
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
        let needs = &mut self.amendments().needs;
        let Some(other) = needs.bound(prefix) else {
            return needs.bind(prefix.to_owned().into(), namespace.to_owned().into(), 0);
        };
        if !prefix.is_empty() && other != namespace {
            let message = format!(
                "in one element, the prefix `{prefix}` would have to stand for both {other} and \
                 {namespace}: its values were read from different places"
            );
            self.fail(ErrorKind::Unwritable, message);
        }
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

    pub(super) fn amendments(&mut self) -> &mut Amendments {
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
        let (mut needs, values) = (mem::take(needs).into_sorted(), mem::take(values));
        // A name in no namespace can have no prefix, so it has the first say.
        let bare = values.iter().find(|it| it.prefix.is_empty() && it.namespace.is_empty());
        if let Some(value) = bare.or_else(|| values.iter().find(|it| it.prefix.is_empty())) {
            if find(&needs, "").is_none() {
                needs.insert(0, (String::new(), value.namespace.clone()));
            } else if bare.is_some() {
                needs[0].1.clear();
            }
        }
        needs.retain(|(prefix, namespace)| self.namespaces.get(prefix) != Some(namespace));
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
    fn rebind(&mut self, mut needs: Vec<(String, String)>, values: Vec<Spelled>) {
        let StartTag { mut names, declarations } = self.start_tag_parts();
        if names[0].namespace.is_empty() && find(&needs, "").is_some() {
            needs.remove(0);
        }
        // The root's text cannot have a prefix that the options give to another namespace.
        for (prefix, _) in if self.depth == 1 { &self.options.namespaces[..] } else { &[] } {
            if let Some(other) = find(&needs, prefix)
                && !prefix.is_empty()
            {
                self.refuse_namespace(prefix, other);
            }
        }
        let mut edits = Vec::new();
        for (prefix, range) in declarations {
            edits.extend(find(&needs, &prefix).map(|_| (range, String::new())));
        }
        self.amendments().declarations.retain(|(prefix, _)| find(&needs, prefix).is_none());
        for (prefix, namespace) in needs.clone() {
            self.namespaces.bind(prefix.into(), namespace.into(), self.depth);
        }

        let element_start = names[0].start;
        names.extend(values);
        for Spelled { start, prefix, namespace } in names {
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
        let names = vec![spelled(start, &self.out[start..at])];
        let mut tag = StartTag { names, declarations: Vec::new() };
        while let Some((name, rest)) = self.out[at..self.tag_end].split_once("=\"")
            && let Some(length) = rest.find('"')
        {
            let end = at + name.len() + length + "=\"\"".len();
            match name.trim_start().split_once(':') {
                None if name == " xmlns" => tag.declarations.push((String::new(), at..end)),
                Some(("xmlns", prefix)) => tag.declarations.push((prefix.to_owned(), at..end)),
                Some(_) => tag.names.push(spelled(at + 1, name.trim_start())),
                None => {}
            }
            at = end;
        }
        tag
    }
}

/// The namespace of `prefix`, among `needs` that are in order.
fn find<'n>(needs: &'n [(String, String)], prefix: &str) -> Option<&'n str> {
    needs.binary_search_by(|(own, _)| own.as_str().cmp(prefix)).ok().map(|at| &*needs[at].1)
}

struct StartTag {
    /// That of the element, and then those of the attributes that have a prefix.
    names: Vec<Spelled>,
    /// Each prefix that it declares, and where.
    declarations: Vec<(String, Range<usize>)>,
}
