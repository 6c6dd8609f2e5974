//! What a check asks about texts.

/// Which texts the left side of a check has, and what the right side must do with them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Semantics {
    /// Those that it writes, each to be kept as a value. This is `<:`.
    #[default]
    Values,
    /// All that it reads, however they are spelled and padded, each to be read.
    Documents,
}

impl Semantics {
    pub(super) fn spellings_of_true(self) -> &'static [&'static str] {
        if self == Self::Values { &["true"] } else { &["true", "1"] }
    }
}
