//! Reads and writes XML text for `xml-types`. Depend on that crate instead: only what it
//! re-exports is stable.

mod bounds;
pub mod chars;
pub mod coerce;
pub mod compact;
mod dimensions;
pub mod direct;
mod error;
pub mod function;
pub mod generated;
pub mod grammar;
pub mod ids;
pub mod leaf;
pub mod matcher;
mod name;
mod name_set;
mod path;
pub mod read;
pub mod rename;
mod repeated;
mod rules;
pub mod scan;
#[cfg(feature = "serde")]
mod serde;
pub mod source;
pub mod tape;
mod tree;
pub mod type_name;
mod uses;
pub mod values;
pub mod visit;
mod wildcard;
pub mod wire;
mod wording;
pub mod write;
pub mod xml;

pub use bounds::Bounds;
pub use error::{Error, ErrorKind, Position};
#[cfg(feature = "time")]
pub use jiff;
pub use name::{Name, QName, Scope, XML_NAMESPACE, XMLNS_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE};
pub use name_set::NameSet;
pub use repeated::{LengthError, NonEmpty, Repeated};
#[cfg(feature = "decimal")]
pub use rust_decimal;
pub use tree::{Element, Node};
pub use xml::Xml;
