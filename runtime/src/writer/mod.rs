//! Pushes tags, attributes and escaped text into one buffer, as generated code tells it to.

mod amend;
mod attributes;
mod document;
mod escape;
mod namespaces;
mod options;
mod state;
mod tags;
mod text;

use escape::Escaping;
pub(crate) use namespaces::{Namespaces, is_usable_prefix};
pub use options::{EmptyElements, WriteOptions};
pub use state::Writer;
pub(crate) use state::{CHUNK, Watch};

/// What a leaf writes.
#[cfg(test)]
pub(crate) fn text_of<L: crate::leaf::Leaf>(value: &L::Value) -> String {
    let options = WriteOptions::new();
    let mut writer =
        Writer::new(&<crate::Node as crate::Xml>::__INFO, &options, String::new(), None);
    L::write(value, &mut writer);
    writer.out
}
