//! What an import is for.

/// The Rust types of a schema are close to it, but a Rust integer has a size, and a variant has one
/// spelling. What needs no Rust type can be closer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purpose {
    /// Rust types.
    #[default]
    Types,
    /// Numbers have any size, and listed values are compared as values.
    Validation,
    /// The same, with no `xsi:type` that only names the type which an element has anyway.
    Comparison,
    /// The same, and what is not enforced leaves a [mark](crate::Marks). Only the checker can use this.
    Caution,
}

impl Purpose {
    pub(crate) fn is_exact(self) -> bool {
        self != Self::Types
    }
}
