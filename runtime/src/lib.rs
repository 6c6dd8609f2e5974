//! Reads, writes and converts the types that `xml-types` generates.
//!
//! A program with generated source needs this crate alone. One that uses the macro depends on
//! `xml-types`, which re-exports all that is documented here. Hidden items are not stable.

// The layers, lowest first. A module imports only from those that come before it.
//
// | Module        | Job                                                                   |
// |---------------|-----------------------------------------------------------------------|
// | `base`        | Characters, counts, and data spelled as string literals.              |
// | `names`       | Qualified names, sets of them, and renames.                           |
// | `error`       | The error, its path, and the wording of messages.                     |
// | `leaf`        | Text as values, and facets.                                           |
// | `grammar`     | Types as data.                                                        |
// | `scan`        | The XML parser.                                                       |
// | `tape`        | A value as its decisions and leaves.                                  |
// | `matcher`     | Runs events against a grammar, and gives a tape.                      |
// | `packing`     | The bits and bytes of the compact form.                               |
// | `source`      | What generated code reads from.                                       |
// | `writer`      | What generated code writes to.                                        |
// | `xml`         | The trait `Xml`, and the untyped tree.                                |
// | `constraints` | The rules on a whole value: ids and dimensions.                       |
// | `read`, `write`, `compact`, `ids`, `coerce`, `function`, `serde` | What users call.   |
// | `generated`, `requires` | All that generated code names.                              |

mod base;
mod coerce;
mod compact;
mod constraints;
mod error;
#[doc(hidden)]
pub mod function;
mod generated;
#[doc(hidden)]
pub mod grammar;
pub mod ids;
#[doc(hidden)]
pub mod leaf;
#[doc(hidden)]
pub mod matcher;
mod names;
mod packing;
#[doc(hidden)]
pub mod read;
mod requires;
#[doc(hidden)]
pub mod scan;
#[cfg(feature = "serde")]
mod serde;
#[doc(hidden)]
pub mod source;
mod tape;
mod write;
mod writer;
mod xml;

pub use base::{LengthError, NonEmpty, Repeated};
pub use coerce::TryFromError;
pub use compact::{from_compact, to_compact};
pub use error::{Error, ErrorKind};
#[cfg(feature = "time")]
#[doc(no_inline)]
pub use jiff;
#[cfg(feature = "base64")]
pub use leaf::Base64;
#[cfg(feature = "decimal")]
pub use leaf::Decimal;
#[cfg(feature = "time")]
pub use leaf::{Date, DateTime, Duration, Time};
pub use leaf::{Hex, Id, IdRef};
pub use names::QName;
pub use read::{
    ReadOptions, Records, from_node, from_path, from_reader, from_slice, from_str, records,
};
/// The version of roxmltree that [`from_node`] takes.
#[doc(no_inline)]
pub use roxmltree;
#[cfg(feature = "decimal")]
#[doc(no_inline)]
pub use rust_decimal;
pub use write::{RecordWriter, to_string, to_string_pretty, to_writer};
pub use writer::{EmptyElements, WriteOptions};
pub use xml::{Element, Node, Xml};

// For the other crates of xml-types.
#[doc(hidden)]
pub use {
    base::{Bounds, CollectVec, chars, sort_by, sort_by_key, sorted_set, wire},
    error::Position,
    names::{Name, NameSet, Scope, rename, type_name},
    names::{XML_NAMESPACE, XMLNS_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE},
};

#[doc(hidden)]
pub mod __private {
    pub use crate::generated::*;
}
