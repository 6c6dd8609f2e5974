//! The complete scanner: a pull parser for XML 1.0 (fifth edition) with namespaces.
//!
//! It checks every well-formedness and namespace constraint, reads the internal subset of the
//! DOCTYPE, and opens nothing else. Numbers in brackets are productions of the specification, or
//! of Namespaces in XML where marked `NS`.
//!
//! Elements and entities nest on explicit stacks, so no document can overflow the call stack. An
//! entity is read in place, as one more input on its stack. Splicing it into the text would be
//! simpler, but would lose borrowing, and the rule that markup ends in the entity where it began.

mod content;
mod cursor;
mod declarations;
mod dtd;
mod entity;
mod expansions;
mod extent;
mod fault;
pub(crate) mod namespaces;
pub(crate) mod park;
pub(crate) mod plain;
mod prolog;
pub(crate) mod resume;
mod run;
mod scanner;
pub(crate) mod search;
mod section;
mod settings;
pub(crate) mod skim;
pub(crate) mod spelling;
pub(crate) mod tag;
#[cfg(test)]
pub(crate) mod tests;
mod value;

pub(crate) use cursor::BYTE_ORDER_MARK;
pub(crate) use fault::Brief;
pub(crate) use prolog::{USUAL_DECLARATION, is_enc_name};
use scanner::State;
pub use scanner::{Attribute, Event, Scanner};
pub use settings::{Entities, Root, Settings};

use crate::Error;

impl<'a> Scanner<'a> {
    /// Reads the prolog of `text`.
    pub fn new(text: &'a str, settings: &'a Settings, root: Root) -> Result<Self, Error> {
        let mut this = Self::before_prolog(text, settings, root);
        this.prolog().map_err(|fault| this.report(fault))?;
        this.offset = this.at;
        Ok(this)
    }

    /// The next event. After [`Event::Eof`] it is that again; after an error it means nothing.
    #[expect(clippy::should_implement_trait, reason = "the end is an event, and may be an error")]
    pub fn next(&mut self) -> Result<Event<'a>, Error> {
        self.event().map_err(|fault| self.report(fault))
    }
}
