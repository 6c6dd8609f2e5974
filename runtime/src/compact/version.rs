//! The versions of the format.

/// A value is written in the earliest version that can hold it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Version {
    #[default]
    One = 1,
    /// A name may have namespace declarations.
    Two = 2,
}

impl Version {
    /// Each version starts from another value, so that the checksum guards that byte too.
    pub(super) fn checksum(self, bytes: &[u8]) -> u32 {
        let mut hasher = crc32fast::Hasher::new_with_initial(self as u32 - 1);
        hasher.update(bytes);
        hasher.finalize()
    }
}
