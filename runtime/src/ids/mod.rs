//! For programs to which only the sameness of [`Id`](crate::Id)s and [`IdRef`]s matters, not their
//! spelling.

mod fresh;

use std::collections::{HashMap, HashSet};

use fresh::Supply;

use crate::base::{Stop, sort_by};
use crate::constraints::ids::Names;
use crate::error::wording;
use crate::leaf::{IdRef, Role, Value};
use crate::tape::{Atom, Tape};
use crate::{Error, ErrorKind, Xml};

/// The new name for each old one that changes.
type Renaming<'n> = HashMap<&'n str, &'n str>;

/// Whether `a` and `b` are equal up to a one-to-one renaming of their private names.
pub fn equivalent<T: Xml + Clone + PartialEq>(a: &T, b: &T) -> bool {
    let (ours, theirs) = (Names::of(a).0, Names::of(b).0);
    let (mut forth, mut back) = (Renaming::new(), Renaming::new());
    let correspond = ours.iter().zip(&theirs).all(|(ours, theirs)| {
        *forth.entry(ours.name).or_insert(theirs.name) == theirs.name
            && *back.entry(theirs.name).or_insert(ours.name) == ours.name
    });
    correspond && ours.len() == theirs.len() && renamed(a, &forth).is_ok_and(|a| a == *b)
}

/// Exchanges the names `a` and `b` in every `Id` and `IdRef`. Either may be unused, which makes this
/// a renaming that can never merge two names.
///
/// # Errors
///
/// If a leaf does not take its new name. The value is then unchanged.
pub fn swap<T: Xml + Clone>(value: &mut T, a: &str, b: &str) -> Result<(), Error> {
    let renaming = Renaming::from([(a, b), (b, a)]);
    for old in Names::of(value).0 {
        if let Some(new) =
            renaming.get(old.name).filter(|&&new| new != old.name && !(old.admits)(new))
        {
            let [old_name, new_name] = [old.name, new].map(wording::quote);
            let reason = old.role.objection(new).unwrap_or("its refinement forbids that".into());
            let message = format!("cannot rename {old_name} to {new_name}: {reason}");
            return Err(Error::new(ErrorKind::Invalid, message));
        }
    }
    *value = renamed(value, &renaming)?;
    Ok(())
}

/// The `IdRef`s that name no `Id` of `value`, each once.
pub fn dangling<T: Xml>(value: &T) -> Vec<IdRef> {
    let mut seen = HashSet::new();
    let violations = Names::of(value).violations().into_iter();
    let references = violations.filter(|it| it.role == Role::IdRef && seen.insert(it.name));
    references.map(|it| IdRef::new(it.name)).collect()
}

/// Renames those private names of `value` that `other` has too, so that the two can be merged. The
/// result is [`equivalent`] to the old value. `intro` becomes `intro-2`, or where a refinement
/// forbids that, a name of the same shape.
///
/// # Errors
///
/// If no free name is found that the refinements allow. The value is then unchanged.
pub fn freshen<T: Xml + Clone, U: Xml>(value: &mut T, other: &U) -> Result<(), Error> {
    let ours = Names::of(value).0;
    let theirs: HashSet<_> = Names::of(other).0.iter().map(|it| it.name).collect();
    let mut supply = Supply::avoiding(ours.iter().map(|it| it.name).chain(theirs.iter().copied()));
    let mut clashes: Vec<_> = ours.iter().filter(|it| theirs.contains(it.name)).collect();
    sort_by(&mut clashes, |a, b| a.name.cmp(b.name));
    let mut fresh = Vec::new();
    for occurrences in clashes.chunk_by(|a, b| a.name == b.name) {
        let old = occurrences[0].name;
        let new = supply.take(old, |new| occurrences.iter().all(|it| (it.admits)(new)));
        let exhausted = || {
            let old = wording::quote(old);
            Error::new(ErrorKind::Invalid, format!("found no free name that fits where {old} is"))
        };
        fresh.push((old, new.ok_or_else(exhausted)?));
    }
    *value = renamed(value, &fresh.iter().map(|(old, new)| (*old, new.as_str())).collect())?;
    Ok(())
}

fn renamed<T: Xml + Clone>(value: &T, renaming: &Renaming<'_>) -> Result<T, Error> {
    let mut tape = Tape::of(value.clone(), &[]);
    for atom in &mut tape.atoms.0 {
        if let Atom::Value(Value::PrivateName(_, name)) = atom
            && let Some(&new) = renaming.get(name.as_str())
        {
            new.clone_into(name);
        }
    }
    tape.build().map_err(|Stop| Error::new(ErrorKind::Invalid, "the value does not fit its type"))
}
