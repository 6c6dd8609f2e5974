//! Errors before their line and column are worked out.

use std::fmt;

use crate::ErrorKind;

pub(crate) type Result<T, E = Fault> = std::result::Result<T, E>;

/// An error at a byte of the input being read, be that the document or an entity.
pub(crate) struct Fault(pub(super) Box<(ErrorKind, usize, String)>);

impl Fault {
    #[cold]
    pub(super) fn syntax(at: usize, message: impl Into<String>) -> Self {
        Self(Box::new((ErrorKind::Syntax, at, message.into())))
    }

    #[cold]
    pub(super) fn limit(at: usize, message: String) -> Self {
        Self(Box::new((ErrorKind::Limit, at, message)))
    }
}

/// A piece of the document, cut short so that it cannot swamp a message.
pub(crate) struct Brief<'t>(pub(crate) &'t str);

impl fmt::Display for Brief<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut chars = self.0.chars();
        for c in chars.by_ref().take(80) {
            if c.is_control() { write!(f, "{}", c.escape_debug()) } else { write!(f, "{c}") }?;
        }
        f.write_str(if chars.next().is_some() { "..." } else { "" })
    }
}

/// A character in backticks, or in words or by number where it may not show.
pub(super) fn describe(c: char) -> String {
    match c {
        ' ' | '\t' => "a space".into(),
        '\n' | '\r' => "a line break".into(),
        _ if c.is_ascii_graphic() || c.is_alphanumeric() => format!("`{c}`"),
        _ if c.escape_debug().len() == 1 => format!("`{c}` (U+{:04X})", u32::from(c)),
        _ => format!("U+{:04X}", u32::from(c)),
    }
}
