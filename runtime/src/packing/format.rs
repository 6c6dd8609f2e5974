//! What packing and unpacking must agree on.

/// How many items each byte of the two sections pays for, beyond the least counts. An item may take
/// no bits, and a few bytes must not be able to ask for years of work.
pub(super) const ITEMS_PER_BYTE: usize = 64;

/// A longer name is spelled out each time, so that one byte cannot ask for much memory.
pub(super) const LONGEST_SHARED_NAME: usize = 256;

/// A value is written in the earliest version that can hold it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Version {
    #[default]
    One = 1,
    /// A name may have namespace declarations.
    Two = 2,
}

impl Version {
    /// Each version starts from another value, so that the checksum guards that byte too.
    pub(crate) fn checksum(self, bytes: &[u8]) -> u32 {
        let mut hasher = crc32fast::Hasher::new_with_initial(self as u32 - 1);
        hasher.update(bytes);
        hasher.finalize()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Sections<'a> {
    pub version: Version,
    /// All strings, with nothing between them.
    pub text: &'a str,
    /// All else.
    pub data: &'a [u8],
}

/// How many bits tell so many alternatives apart.
#[inline]
pub(crate) fn bits_for(alternatives: u32) -> u32 {
    u32::BITS - alternatives.saturating_sub(1).leading_zeros()
}
