//! The type language of `xml-types`: its syntax and its model. Depend on that crate instead: nothing
//! here is stable.
//!
//! Each layer imports only from those before it.
//!
//! | Layer | Job |
//! |---|---|
//! | `common` | Ids, diagnostics, graphs, and the layout of text. |
//! | `syntax` | From tokens to a syntax tree. |
//! | [`model`] | Declarations with every name resolved. |
//! | `resolve` | From the syntax tree to the model. |
//! | `validate` | The rules that make the model well-formed. |
//! | `rename` | The `where` of a check. |
//! | `compile` | Imports, and the steps above in their order. |
//! | [`grammar`] | The model as the runtime's data. |

mod common;
mod compile;
pub mod grammar;
pub mod model;
mod rename;
mod resolve;
mod syntax;
mod validate;

pub use common::diagnostic::closest;
pub use common::{graph, spelling};
pub use compile::{ImportedFile, Importer, compile, compile_file, compile_linked, compile_str};
pub use grammar::{Nodes, Validator};
pub use model::description::Description;
pub use model::print;
pub use resolve::Answer;
