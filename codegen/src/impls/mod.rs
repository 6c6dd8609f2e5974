//! Generates the `Xml` impls.

mod dismantle;
mod markup;
mod newtypes;
mod read;
mod reading;
mod record;
mod walk;
mod write;

use proc_macro2::TokenStream;

use crate::emit::Generator;

/// The impls of the records that this invocation defines.
pub(crate) fn implement(generator: &Generator<'_>) -> TokenStream {
    generator.paths.local_records().map(|id| generator.record_impls(id)).collect()
}
