//! The names of elements and attributes, sets of them, and the namespaces that text may use.

mod name;
mod parse;
pub mod rename;
mod set;
pub mod type_name;
mod uses;

pub(crate) use name::{Declarations, LONG_NAMESPACE, same};
pub use name::{Name, QName, Scope, XML_NAMESPACE, XMLNS_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE};
pub(crate) use parse::{expanded, resolve};
pub use set::NameSet;
pub(crate) use uses::{Uses, has_names};
