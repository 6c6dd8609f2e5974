//! A value taken apart: its decisions and its leaves, with no labels.
//!
//! The matcher writes a tape for a document that one look ahead cannot read, and a coercion writes
//! one from a value. A [`Replay`](crate::source::Replay) builds the value from it.

mod atoms;

use std::any::TypeId;

pub(crate) use atoms::{Atom, AtomId, Atoms, Op};

use crate::QName;
use crate::grammar::NodeId;
use crate::leaf::{Leaf, Value};

/// The decisions and leaves of a value, in the order of its type's declaration.
#[derive(Default)]
pub struct Tape<'a> {
    pub(crate) ops: Vec<Op>,
    pub(crate) atoms: Atoms<'a>,
    /// The types that are put on the tape in one piece.
    pub(crate) kept_whole: &'static [Whole],
}

impl<'a> Tape<'a> {
    /// Records the index of an alternative.
    #[inline]
    pub fn choice(&mut self, index: u32) {
        self.ops.push(Op::Decision(index));
    }

    /// Records an option.
    #[inline]
    pub fn option<T>(&mut self, value: Option<T>, dismantle: impl FnOnce(&mut Self, T)) {
        self.choice(value.is_some().into());
        if let Some(value) = value {
            dismantle(self, value);
        }
    }

    /// Records `T | nil`.
    #[inline]
    pub fn nillable<T>(&mut self, value: Option<T>, dismantle: impl FnOnce(&mut Self, T)) {
        self.choice(value.is_none().into());
        if let Some(value) = value {
            dismantle(self, value);
        }
    }

    /// Records a repetition or a list.
    #[inline]
    pub fn items<I: IntoIterator>(&mut self, items: I, dismantle: impl Fn(&mut Self, I::Item)) {
        for item in items {
            self.choice(1);
            dismantle(self, item);
        }
        self.choice(0);
    }

    /// Records a leaf.
    #[inline]
    pub fn leaf<L: Leaf>(&mut self, value: L::Value) {
        self.atom(Atom::Value(L::erase(value)));
    }

    /// Records the label of a wildcard.
    pub fn name(&mut self, name: QName) {
        self.atom(Atom::Name(name));
    }

    /// Records `@~*`.
    pub fn other_attributes(&mut self, attributes: Vec<(QName, String)>) {
        self.items(attributes, |tape, (name, value)| {
            tape.name(name);
            tape.atom(Atom::Value(Value::Text(value)));
        });
    }

    /// Records an element in one piece if the coercion keeps its type, or else hands it back.
    #[inline]
    pub fn whole<T: 'static>(&mut self, value: T) -> Option<T> {
        if self.kept_whole.iter().all(|whole| whole.id != TypeId::of::<T>()) {
            return Some(value);
        }
        self.atom(Atom::Whole(Box::new(value)));
        None
    }

    #[inline]
    fn atom(&mut self, atom: Atom<'a>) {
        self.ops.push(Op::Atom(self.atoms.add(atom)));
    }
}

/// A Rust type that is one element with a fixed name.
pub struct Whole {
    id: TypeId,
    pub(crate) node: NodeId,
}

impl Whole {
    /// `T`, which is the element `node`.
    pub const fn of<T: 'static>(node: u32) -> Self {
        Self { id: TypeId::of::<T>(), node: NodeId(node) }
    }
}
