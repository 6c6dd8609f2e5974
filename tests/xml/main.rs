//! XML as files and streams hold it: conformance, encodings, records, limits, and writing.

mod agreement;
mod conformance;
mod encodings;
mod laws;
mod limits;
mod manual;
#[path = "../../runtime/src/scan/tests/mutation.rs"]
mod mutation;
mod prolog;
mod record_writer;
mod records;
mod writing;

use std::env;
use std::path::PathBuf;

fn corpus() -> PathBuf {
    env::var_os("XML_TYPES_CORPUS").expect("XML_TYPES_CORPUS names the corpus").into()
}
