//! What some elements have in common.

use std::collections::{BTreeMap, BTreeSet};

use xml_types_runtime::{Name, chars};

use super::values::Values;

/// An index into the names that have been met.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct NameId(pub usize);

/// One element.
#[derive(Default)]
pub(super) struct Occurrence {
    attributes: Vec<(NameId, Values)>,
    /// Each run of namesakes among its children, with its length.
    runs: Vec<(NameId, u64)>,
    /// Its text, but for the indentation after a child.
    text: String,
    nil: Option<Nil>,
}

/// The value of `xsi:nil`.
#[derive(Clone, Copy, PartialEq)]
enum Nil {
    True,
    False,
    Other,
}

impl Occurrence {
    pub(super) fn add_attribute(&mut self, id: NameId, name: Name<'_>, value: &str) {
        let mut values = Values::default();
        values.add(value);
        self.attributes.push((id, values));
        if name == Name::NIL {
            self.nil = Some(match chars::trim(value) {
                "true" | "1" => Nil::True,
                "false" | "0" => Nil::False,
                _ => Nil::Other,
            });
        }
    }

    pub(super) fn add_child(&mut self, name: NameId) {
        match self.runs.last_mut() {
            Some((last, length)) if *last == name => *length += 1,
            _ => self.runs.push((name, 1)),
        }
    }

    pub(super) fn add_text(&mut self, text: &str) {
        if self.runs.is_empty() || !chars::is_blank(text) {
            self.text += text;
        }
    }
}

#[derive(Default)]
pub(super) struct Summary {
    pub count: u64,
    /// How many of those are `nil`.
    pub nils: u64,
    /// Whether `xsi:nil` has stood on content or had a strange value, and so is just an attribute.
    pub misuses_nil: bool,
    pub attributes: BTreeMap<NameId, Values>,
    pub children: BTreeMap<NameId, Child>,
    /// The pairs of children of which the second has come right after the first.
    pub successions: BTreeSet<(NameId, NameId)>,
    pub text: Values,
}

/// How the children of one name have stood.
#[derive(Clone, Copy, Default)]
pub(super) struct Child {
    /// How many elements have had one.
    pub holders: u64,
    /// Whether an element has had several.
    pub repeats: bool,
    /// Whether other children have stood between them.
    pub is_scattered: bool,
}

impl Child {
    fn merge(&mut self, other: Self) {
        self.holders += other.holders;
        self.repeats |= other.repeats;
        self.is_scattered |= other.is_scattered;
    }
}

impl Summary {
    pub(super) fn add(&mut self, Occurrence { attributes, mut runs, text, nil }: Occurrence) {
        self.count += 1;
        match nil {
            None | Some(Nil::False) => {}
            Some(Nil::True) if runs.is_empty() && text.is_empty() => self.nils += 1,
            Some(_) => self.misuses_nil = true,
        }
        for (name, values) in attributes {
            self.attributes.entry(name).or_default().merge(values);
        }
        self.text.add(&text);
        self.successions.extend(runs.windows(2).map(|pair| (pair[0].0, pair[1].0)));
        runs.sort_unstable();
        for namesakes in runs.chunk_by(|a, b| a.0 == b.0) {
            let ((name, length), is_scattered) = (namesakes[0], namesakes.len() > 1);
            let child = Child { holders: 1, repeats: is_scattered || length > 1, is_scattered };
            self.children.entry(name).or_default().merge(child);
        }
    }

    pub(super) fn merge(&mut self, other: &Self) {
        self.count += other.count;
        self.nils += other.nils;
        self.misuses_nil |= other.misuses_nil;
        for (&name, &values) in &other.attributes {
            self.attributes.entry(name).or_default().merge(values);
        }
        for (&name, &child) in &other.children {
            self.children.entry(name).or_default().merge(child);
        }
        self.successions.extend(&other.successions);
        self.text.merge(other.text);
    }

    pub(super) fn is_nillable(&self) -> bool {
        self.nils > 0 && !self.misuses_nil
    }

    /// Whether the elements have no more than text, or `nil`.
    pub(super) fn is_simple(&self) -> bool {
        self.children.is_empty() && self.attributes.len() == usize::from(self.is_nillable())
    }

    pub(super) fn has_text(&self) -> bool {
        self.text.blanks < self.text.count
    }
}
