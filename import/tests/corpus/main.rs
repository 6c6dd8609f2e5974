//! Importing, on the schemas of the folder that `XML_TYPES_CORPUS` names.

mod real;
mod relaxng;

use std::path::PathBuf;

fn corpus() -> PathBuf {
    std::env::var_os("XML_TYPES_CORPUS").expect("XML_TYPES_CORPUS names the corpus").into()
}
