//! Which items a path asks for.

/// Some kinds of items, as a Bloom filter. With it a path passes over whole lists of other labels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Wanted(pub u64);

impl Wanted {
    /// Every attribute.
    pub const ATTRIBUTES: Self = Self(1);
    /// Every text.
    pub const TEXT: Self = Self(2);
    /// Every element.
    pub const ELEMENTS: Self = Self(!3);
    pub(super) const CHILDREN: Self = Self(!1);
    pub(super) const ALL: Self = Self(!0);

    /// The elements with this local name, among others.
    pub fn label(local: &str) -> Self {
        let hash =
            local.bytes().fold(0_u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
        Self(4 << (hash % 62))
    }
}
