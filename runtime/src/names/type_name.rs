//! The value of `xsi:type`.
//!
//! It is a name, whose prefix means nothing outside its document. So a type spells it as the literal
//! `"{namespace}local"`, which no document can, and everything between the reader and the writer
//! compares it as any other text.

use super::{Name, QName, Scope, expanded, resolve};

/// The literal for `name`.
pub fn literal(name: &QName) -> String {
    format!("{{{}}}{}", name.as_name().namespace, name.local_name())
}

/// The name that `text` stands for, if it is such a literal and `attribute` is `xsi:type`.
#[inline]
pub fn of_literal(attribute: Name<'_>, text: &str) -> Option<QName> {
    (attribute == Name::TYPE && text.starts_with('{')).then(|| expanded(text))?
}

/// The name that an attribute of a document gives, if it is `xsi:type`.
#[inline]
pub fn given(attribute: Name<'_>, text: &str, scope: &dyn Scope) -> Option<QName> {
    (attribute == Name::TYPE).then(|| resolve(text, scope).ok())?
}
