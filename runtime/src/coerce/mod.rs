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
use crate::tape::{Tape, Whole};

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
        let mut tape = Tape::of(value, self.whole);
        if let Err(mismatch) = self.retype(&mut tape) {
            let name = std::any::type_name::<A>();
            panic!("this `{name}` is not valid: {}", mismatch.into_error());
        }
        tape.replay().proved()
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
        let convert = |value| {
            if let Some(Shortcut { fits, convert }) = shortcut
                && fits(&value)
            {
                return Ok(convert(value));
            }
            let mut tape = Tape::of(value, self.whole);
            let (outcome, replay) = (self.retype(&mut tape), tape.replay());
            match outcome {
                Ok(()) => Ok(replay.proved()),
                Err(mismatch) => Err(TryFromError::new(replay.proved(), mismatch.into_error())),
            }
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

    /// Rewrites the decisions of `tape` for the other type, or leaves them as they are.
    fn retype(&self, tape: &mut Tape<'static>) -> Result<(), Mismatch> {
        let events = Events::of(self.from, self.before, tape);
        let (grammar, node) = (self.to.grammar(), self.to.node);
        // White space is skipped only as a last resort, since it was data in the value.
        if events.run(Matcher::new(grammar, node, Fidelity::Exact, Unknown::Refuse, tape)).is_err()
        {
            let lenient = Matcher::new(grammar, node, Fidelity::Keep, Unknown::Refuse, tape);
            events.run(lenient.tracking_path())?;
        }
        if self.after.is_some() {
            Events::of(self.to, self.after, tape);
        }
        Ok(())
    }
}
