//! A tape as plain data, through which tests build and compare values of any type.

use super::{Atom, Op, Tape};
use crate::QName;
use crate::leaf::Text;

/// One item of a [`Tape`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entry {
    /// The index of an alternative, or whether an option or a repetition goes on.
    Decision(u32),
    /// A leaf, as it is written.
    Text(String),
    /// The name of an element or an attribute that a wildcard takes.
    Name(QName),
}

impl Tape<'_> {
    /// A tape that holds `entries`.
    pub fn from_entries(entries: &[Entry]) -> Self {
        let mut tape = Self::default();
        for entry in entries.iter().cloned() {
            match entry {
                Entry::Decision(decision) => tape.choice(decision),
                Entry::Text(text) => tape.leaf::<Text>(text),
                Entry::Name(name) => tape.name(name),
            }
        }
        tape
    }

    /// What the tape holds.
    pub fn entries(&self) -> Vec<Entry> {
        let entry = |op: &Op| match *op {
            Op::Decision(decision) => Entry::Decision(decision),
            Op::Atom(id) | Op::Mention(id) => match self.atoms.get(id) {
                Atom::Name(name) => Entry::Name(name.clone()),
                leaf => Entry::Text(leaf.text().into_owned()),
            },
        };
        self.ops.iter().map(entry).collect()
    }
}
