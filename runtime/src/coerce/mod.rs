//! The general coercion, for types whose values do not line up field by field.
//!
//! The value is dismantled to a tape, the tape is given its labels back, and the matcher finds
//! where each leaf goes in the other type. The leaves stay where they are until they move into the
//! new value.

mod error;
pub(crate) mod tagger;

use std::collections::HashSet;

pub use error::TryFromError;
use tagger::Events;

use crate::Xml;
use crate::constraints::dimensions;
use crate::constraints::ids::Names;
use crate::grammar::Site;
use crate::matcher::{Fidelity, Matcher, Mismatch, Unknown};
use crate::rename::Renames;
use crate::tape::{Atoms, Tape, Whole};

/// A conversion between two nodes of one grammar.
pub struct Coercion {
    /// The type of the value.
    pub from: Site,
    /// The type that is wanted.
    pub to: Site,
    /// The element types that both have, and that need not be taken apart.
    pub whole: &'static [Whole],
    /// For the names that the value holds, which its type does not fix.
    pub before: Option<&'static Renames>,
    /// For the names that the new value will hold.
    pub after: Option<&'static Renames>,
}

/// A conversion field by field, for some values.
pub struct Shortcut<A, B> {
    /// Whether it takes the value.
    pub fits: fn(&A) -> bool,
    /// The conversion.
    pub convert: fn(A) -> B,
}

impl Coercion {
    /// Converts to a supertype.
    ///
    /// # Panics
    ///
    /// If the value could not be written either, as it breaks its own type.
    #[track_caller]
    pub fn widen<A: Xml, B: Xml>(&self, value: A) -> B {
        let mut tape = Tape::keeping_whole(self.whole);
        A::__dismantle(value, &mut tape);
        if let Err(mismatch) = self.retype(&mut tape) {
            let name = std::any::type_name::<A>();
            panic!("this `{name}` is not valid: {}", mismatch.into_error());
        }
        rebuild(tape)
    }

    /// Converts to a subtype, if the value is of it.
    ///
    /// Private names may break no rule that they did not break before. One that they did is let
    /// pass, as the value may be a part of a document.
    pub fn narrow<B: Xml + Clone, A: Xml>(
        &self,
        value: B,
        shortcut: Option<Shortcut<B, A>>,
    ) -> Result<A, TryFromError<B>> {
        let convert = |value| match shortcut {
            Some(Shortcut { fits, convert }) if fits(&value) => Ok(convert(value)),
            _ => self.narrow_structure(value),
        };
        if !A::__HAS_NAMES && !A::__HAS_DIMENSIONS {
            return convert(value);
        }
        let (old, new) = (value.clone(), convert(value)?);
        let known: HashSet<_> = Names::of(&old).violations().into_iter().collect();
        let violation = Names::of(&new).violations().into_iter().find(|it| !known.contains(it));
        let mismatch = || Some(dimensions::check(&new).err()?.error());
        match violation.map(|violation| violation.within(&new)).or_else(mismatch) {
            Some(error) => Err(TryFromError::new(old, error)),
            None => Ok(new),
        }
    }

    fn narrow_structure<B: Xml, A: Xml>(&self, value: B) -> Result<A, TryFromError<B>> {
        let mut tape = Tape::keeping_whole(self.whole);
        B::__dismantle(value, &mut tape);
        match self.retype(&mut tape) {
            Ok(()) => Ok(rebuild(tape)),
            Err(mismatch) => Err(TryFromError::new(rebuild(tape), mismatch.into_error())),
        }
    }

    /// Rewrites the decisions of `tape` for the other type, or leaves them as they are.
    fn retype(&self, tape: &mut Tape<'static>) -> Result<(), Mismatch> {
        let events = Events::of(self.from, self.whole, self.before, tape);
        // White space is skipped only as a last resort, since it was data in the value.
        let exact = events.run(self.matcher(Fidelity::Exact, &mut tape.atoms));
        let lenient = |_| events.run(self.matcher(Fidelity::Keep, &mut tape.atoms).tracking_path());
        tape.ops = exact.or_else(lenient)?;
        if self.after.is_some() {
            Events::of(self.to, self.whole, self.after, tape);
        }
        Ok(())
    }

    fn matcher<'m>(
        &self,
        fidelity: Fidelity,
        atoms: &'m mut Atoms<'static>,
    ) -> Matcher<'m, 'static> {
        Matcher::new(self.to.grammar(), self.to.node, fidelity, Unknown::Refuse, atoms)
    }
}

fn rebuild<T: Xml>(tape: Tape<'_>) -> T {
    tape.build().expect("a tape holds a value of the type that it was made for")
}
