//! Property tests through real expansions of `xml_type!`.
//!
//! The build script draws pairs of types, and the tests hold what is generated for them against a
//! slow reference. For other pairs, and for the counts:
//!
//! ```text
//! XML_TYPES_SEED=7 XML_TYPES_PAIRS=300 XML_TYPES_FUNCTIONS=100 cargo test -p xml-types-random -- --nocapture
//! ```
#![cfg(test)]

macro_rules! ensure {
    ($condition:expr, $($message:tt)*) => {
        if !$condition {
            return Err(format!($($message)*));
        }
    };
}

mod cases;
mod compact;
mod entries;
mod functions;
mod ids;
mod properties;
mod reference;
mod renames;
mod spell;
mod subject;
mod tree;
mod trials;
mod words;
