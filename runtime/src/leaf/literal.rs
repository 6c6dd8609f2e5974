//! `"red"`

use std::fmt;
use std::ops::Deref;

use super::Role;
use crate::wire::Wire;
use crate::{chars, wire_product, wire_sum};

/// One token, with its white space collapsed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    /// The token.
    pub text: String,
    /// What follows its `&&`.
    pub also: Also,
}

/// What a literal must be besides. That changes no Rust type, and no fingerprint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Also {
    /// It has no `&&`.
    Text,
    /// Each of its words is a private name.
    Name(Role),
    /// `&& !`, so no document has it.
    Never,
}

impl Literal {
    /// Whether `text` is this literal.
    pub fn reads(&self, text: &str) -> bool {
        self.also != Also::Never && chars::collapse(text) == self.text
    }

    /// Its role, if it is a private name or a list of them.
    pub fn role(&self) -> Option<Role> {
        if let Also::Name(role) = self.also { Some(role) } else { None }
    }
}

impl<T: Into<String>> From<T> for Literal {
    fn from(text: T) -> Self {
        Self { text: text.into(), also: Also::Text }
    }
}

impl Deref for Literal {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

/// The literal as it is declared.
impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = &self.text;
        match self.also {
            Also::Text => write!(f, "{text:?}"),
            Also::Name(role) if chars::is_word(text) => write!(f, "({text:?} && {role:?})"),
            Also::Name(role) => write!(f, "({text:?} && list({role:?}))"),
            Also::Never => write!(f, "({text:?} && !)"),
        }
    }
}

wire_sum!(Also { 't' Text, 'n' Name(role), '!' Never, });
wire_product!(Literal { text, also });
