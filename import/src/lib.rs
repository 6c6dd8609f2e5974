//! Turns DTDs, XML Schemas and RELAX NG grammars into declarations.
//!
//! An importer reads files into a draft, and one emitter prints any draft as declarations, which
//! the ordinary front end compiles. So what the command prints is what the macro compiles.
//!
//! Each layer imports only from those before it.
//!
//! | Layer | Job |
//! |---|---|
//! | `report` | Errors and notes, with their places. |
//! | `files` | Finds and reads the files of a schema. |
//! | `draft` | What every language is turned into. |
//! | `datatypes` | The simple types of XML Schema. |
//! | `dtd`, `relaxng`, `xsd` | From files to a draft. |
//! | `emit` | From a draft to declarations. |
//! | `imported` | The steps above in their order. |
//! | `infer` | From sample documents to declarations. |

mod datatypes;
mod draft;
mod dtd;
mod emit;
mod files;
mod imported;
#[cfg(feature = "infer")]
mod infer;
mod relaxng;
mod report;
mod xsd;

pub use draft::marks::Marks;
pub use draft::{Purpose, Referents};
pub use dtd::ENTITY_NAME;
pub use files::store::{Disk, Store};
pub use imported::{FileImporter, Imported, import, import_from};
#[cfg(feature = "infer")]
pub use infer::Inference;
pub use report::{ImportError, Note, Place};
