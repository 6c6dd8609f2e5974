//! The private names of a value or a tape, and the two rules on them.

use std::collections::HashSet;
use std::fmt;

use crate::base::sort_by;
use crate::error::wording;
use crate::leaf::{Ids, Leaf, Role};
use crate::tape::{AtomId, Tape};
use crate::writer::{Watch, WriteOptions};
use crate::xml::Visitor;
use crate::{Error, ErrorKind, Xml, chars, xml};

/// The `Id`s and `IdRef`s of a value, in the order of its type's declaration.
#[derive(Default)]
pub(crate) struct Names<'v>(pub Vec<Occurrence<'v>>);

/// One `Id` or `IdRef`.
#[derive(Clone, Copy)]
pub(crate) struct Occurrence<'v> {
    pub role: Role,
    pub name: &'v str,
    /// Whether its leaf, which may have facets, takes another name.
    pub admits: fn(&str) -> bool,
}

/// An `Id` that is defined again, or an `IdRef` that dangles.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Violation<'v> {
    pub role: Role,
    pub name: &'v str,
}

impl<'v> Names<'v> {
    pub(crate) fn of<T: Xml>(value: &'v T) -> Self {
        let mut names = Self::default();
        if T::__HAS_NAMES {
            T::__walk(value, &mut names);
        }
        names
    }

    /// Each occurrence that breaks a rule.
    pub(crate) fn violations(&self) -> Vec<Violation<'v>> {
        let at = |index: usize| Violation { role: self.0[index].role, name: self.0[index].name };
        violations(self.0.len(), &at).into_iter().map(at).collect()
    }
}

impl<'v> Visitor<'v> for Names<'v> {
    #[inline]
    fn leaf<L: Leaf>(&mut self, value: &'v L::Value) {
        let admits = |name: &str| chars::is_ncname(name) && L::parse(name, &()).is_some();
        self.0.extend(L::private_name(value).map(|(role, name)| Occurrence { role, name, admits }));
    }

    fn literal_names(&mut self, role: Role, names: &'static str) {
        self.0.extend(chars::words(names).map(|name| Occurrence { role, name, admits: |_| false }));
    }
}

impl<'v> Violation<'v> {
    /// The first in `value` that matters. For a type with no private names this compiles to nothing.
    #[inline]
    pub(crate) fn first<T: Xml>(value: &'v T, ids: Ids) -> Option<Self> {
        (T::__HAS_NAMES && ids == Ids::Checked)
            .then(|| Names::of(value).violations().first().copied())?
    }

    /// The first in the document that the matcher has made `tape` of, and its atom.
    pub(crate) fn first_on(tape: &'v Tape<'_>) -> Option<(AtomId, Self)> {
        let mut names: Vec<_> =
            tape.ops.iter().filter_map(|&op| tape.atoms.private_name(op)).collect();
        // Ops follow the declaration, and atoms the document.
        sort_by(&mut names, |a, b| a.0.cmp(&b.0));
        let at = |index: usize| Self { role: names[index].1, name: names[index].2 };
        violations(names.len(), &at).first().map(|&index| (names[index].0, at(index)))
    }

    /// Whether there is one among `names`.
    pub(crate) fn is_among(names: &[(Role, String)]) -> bool {
        let at = |index: usize| Violation { role: names[index].0, name: &names[index].1 };
        !violations(names.len(), &at).is_empty()
    }

    /// The error, with its path in `value`.
    #[cold]
    pub(crate) fn within<T: Xml>(self, value: &T) -> Error {
        let Self { role, name } = self;
        let watch = Watch { role, name, message: &self.to_string(), is_due: role == Role::IdRef };
        xml::locate(self.error(), value, &WriteOptions::new(), Some(watch))
    }

    /// The error, without a place.
    pub(crate) fn error(self) -> Error {
        Error::new(ErrorKind::Invalid, self.to_string())
    }
}

impl fmt::Display for Violation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = wording::quote(self.name);
        match self.role {
            Role::Id => write!(f, "duplicate Id {name}: the document has it already"),
            Role::IdRef => write!(f, "dangling IdRef {name}: the document has no such Id"),
        }
    }
}

/// Among so many names, the indices of the duplicates, and then those of the dangling references.
fn violations<'v>(count: usize, at: &dyn Fn(usize) -> Violation<'v>) -> Vec<usize> {
    let (mut ids, mut references): (Vec<_>, Vec<_>) =
        (0..count).partition(|&index| at(index).role == Role::Id);
    // The document chooses the keys, so the hasher is the one that resists collisions.
    let mut defined = HashSet::with_capacity(ids.len());
    ids.retain(|&index| !defined.insert(at(index).name));
    references.retain(|&index| !defined.contains(at(index).name));
    [ids, references].concat()
}
