//! The front end of `xml-types`: from declarations to their [model](xml_types_model). Depend on that
//! crate instead: nothing here is stable.
//!
//! Each layer imports only from those before it.
//!
//! | Layer | Job |
//! |---|---|
//! | `diagnostic` | The errors of all steps. |
//! | `syntax` | From tokens to a syntax tree. |
//! | `resolve` | From the syntax tree to the model. |
//! | `validate` | The rules that make the model well-formed. |
//! | `rename` | The `where` of a check. |
//! | `compile` | Imports, and the steps above in their order. |

mod compile;
mod diagnostic;
mod rename;
mod resolve;
mod syntax;
mod validate;

pub use compile::{
    ImportedFile, Importer, check_file, compile, compile_file, compile_linked, compile_str,
};
pub use rename::rename;
pub use resolve::Answer;
