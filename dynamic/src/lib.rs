//! Schemas that are known only at run time: loading, validating, comparing two versions, samples
//! and inference. Depend on `xml-types` instead: nothing here is stable.
//!
//! There are no Rust types here, so all works on the grammar. Everything comes back as data or as an
//! error, and nothing is printed.
//!
//! | Module, lowest first | Job |
//! |---|---|
//! | `error`, `types`, `atoms` | Say what went wrong, build types, and look into content. |
//! | `document` | The documents that are made here, and their text. |
//! | `sampler` | Makes smallest and random documents of a type. |
//! | `load` | Turns an [`Input`] into a [`Loaded`] schema, which validates. |
//! | `declarations`, `sample`, `check` | Give [`Declarations`], a sample, and a [`Report`] on two [`Versions`]. |

mod atoms;
mod check;
mod declarations;
mod document;
mod error;
mod load;
mod sample;
mod sampler;
mod types;

pub use check::{
    Answer, Difference, Extent, Kind, Progress, Report, Rule, Stage, Versions, Warning, Witness,
};
pub use declarations::Declarations;
pub use document::is_control;
pub use error::{Error, SourceLine};
pub use load::{Input, Loaded};
pub use sample::NoSample;
pub use xml_types_import::{Inference, Note, Purpose};
