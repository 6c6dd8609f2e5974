//! Prints types in the syntax of declarations.

mod doc;
mod resolved;
mod written;

use xml_types_runtime::QName;

use crate::model::{Schema, Type};
use crate::syntax::ast;

pub use doc::{Doc, Operator, Precedence};
pub use resolved::{leaf, list};
pub(crate) use written::label;

impl Schema {
    /// `ty` in the syntax of declarations, on one line.
    ///
    /// This is for people to read. Types go by their qualified names, and a wildcard, which keeps
    /// no prefix, shows its namespace in quotes.
    pub fn print(&self, ty: &Type) -> String {
        resolved::doc(self, ty).flat()
    }

    /// Like [`print`](Self::print), but in several lines if it is long.
    pub fn print_wrapped(&self, ty: &Type) -> String {
        resolved::doc(self, ty).wrapped()
    }
}

/// `ty` as it was declared, in several lines if it is long.
pub(crate) fn source(ty: &ast::Type) -> String {
    written::doc(ty).wrapped()
}

/// `ty`, cut short enough for a message.
pub fn brief(schema: &Schema, ty: &Type) -> String {
    const LIMIT: usize = 60;
    let text = schema.print(ty);
    match text.char_indices().nth(LIMIT) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}

/// `name` as a label.
pub fn name(name: &QName) -> String {
    prefixed(name.prefix(), &word(name.local_name()))
}

/// `prefix::rest`
pub fn prefixed(prefix: Option<&str>, rest: &str) -> String {
    prefix.map_or_else(|| rest.to_owned(), |prefix| format!("{}::{rest}", word(prefix)))
}

/// A prefix or a local name, in quotes unless Rust is sure to lex it.
pub fn word(text: &str) -> String {
    let is_ident = |part: &str| {
        part.starts_with(|c: char| !c.is_ascii_digit())
            && part.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    };
    let is_number = |part: &str| !part.is_empty() && part.chars().all(|c| c.is_ascii_digit());
    let mut parts = text.split('-');
    let plain = parts.next().is_some_and(is_ident) && parts.all(|p| is_ident(p) || is_number(p));
    if plain { text.to_owned() } else { format!("{text:?}") }
}

/// `~` in the namespace of `prefix`, without `exceptions`.
pub fn wildcard(prefix: Option<&str>, exceptions: &[String]) -> String {
    match exceptions {
        [] => prefixed(prefix, "~"),
        _ => prefixed(prefix, &format!("~(except {})", exceptions.join(", "))),
    }
}

/// What follows an attribute's brackets.
pub fn default(text: Option<&str>) -> String {
    let is_token = |text: &str| {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, "0"));
        let is_integer = whole.parse::<i128>().is_ok_and(|number| number.to_string() == whole);
        let is_fraction = !fraction.is_empty() && fraction.bytes().all(|b| b.is_ascii_digit());
        matches!(text, "true" | "false") || (is_integer && is_fraction)
    };
    match text {
        Some(text) if is_token(text) => format!(" = {text}"),
        Some(text) => format!(" = {text:?}"),
        None => String::new(),
    }
}
