//! What makes a leaf a private name.

use crate::error::wording;
use crate::{chars, wire_sum};

/// What a private name does where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// It defines the name.
    Id,
    /// It refers to the name.
    IdRef,
}

/// The rule of names that `name` breaks.
pub(super) fn broken_rule(name: &str) -> Option<&'static str> {
    const FORM: &str = "the form is a letter or _, and then letters, digits, _, - and .";
    (!chars::is_ncname(name)).then_some(FORM)
}

impl Role {
    /// Says that `text` is no name, if it is none.
    pub(crate) fn objection(self, text: &str) -> Option<String> {
        let rule = broken_rule(text)?;
        Some(format!("expected an {self:?}, found {} ({rule})", wording::quote(text)))
    }
}

/// Whether `Id`s must be unique, and `IdRef`s must not dangle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Ids {
    /// They must.
    #[default]
    Checked,
    /// They are only names.
    Unchecked,
}

impl Ids {
    /// The meaning of `check_ids(check)`.
    pub(crate) fn checked_if(check: bool) -> Self {
        if check { Self::Checked } else { Self::Unchecked }
    }
}

wire_sum!(Role { 'i' Id, 'r' IdRef, });
