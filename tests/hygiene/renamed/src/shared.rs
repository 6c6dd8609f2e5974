//! Types for another crate to use, some of whose parts it cannot name or build.

shadow!();

::typed::xml_type! {
    entity euro = "\u{20ac}";

    /// All of its parts are public.
    pub type Open = order[line[item[String], (count[u8] | grams[u16])]*];
    /// The same documents, with a part that is private.
    pub type Wide = order[Stamp?, Line*];
    /// Only this crate can build it.
    #[non_exhaustive]
    pub type Line = line[item[String], (count[u32] | grams[u32])];
    type Stamp = stamp[];
}

/// A second invocation.
pub mod uses {
    shadow!();

    ::typed::xml_type! {
        use super::Open as Order;

        /// Reaches the first invocation's types through this one.
        pub type Batch = batch[Order*];
    }
}
