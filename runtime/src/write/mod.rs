//! The functions that write values as XML text, whole or record by record.

mod options;
mod records;

pub use options::{to_string, to_string_pretty, to_writer};
pub use records::RecordWriter;
