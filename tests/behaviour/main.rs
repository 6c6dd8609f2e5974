//! What users see of generated types, through real expansions.

mod ambiguity;
mod blanks;
mod coercions;
mod counts;
mod declarations;
mod dimensions;
mod errors;
mod ids;
mod imports;
mod leaf_types;
mod leaves;
mod linking;
mod listed;
mod other_crate;
mod reading;
mod refinements;
mod renames;
mod scale;
mod serde_derives;
mod spellings;
mod type_names;
mod white_space;
mod writing;

use std::fmt::Debug;

use xml_types::Xml;

/// Reads `text`. The fast path and the matcher must agree, and so must what is written of it.
#[track_caller]
fn read<T: Xml + PartialEq + Debug>(text: &str) -> T {
    let value: T = xml_types::from_str(text).unwrap();
    if let Ok(document) = roxmltree::Document::parse(text) {
        assert_eq!(xml_types::from_node::<T>(document.root()).unwrap(), value);
    }
    let written = write(&value);
    let again: T = xml_types::from_str(&written).unwrap();
    assert_eq!(write(&again), written);
    let pretty = xml_types::to_string_pretty(&value).unwrap();
    assert_eq!(xml_types::from_str::<T>(&pretty).unwrap(), again);
    let stored: T = xml_types::from_compact(&xml_types::to_compact(&value).unwrap()).unwrap();
    assert_eq!(write(&stored), written);
    value
}

#[track_caller]
fn write<T: Xml>(value: &T) -> String {
    xml_types::to_string(value).unwrap()
}

#[track_caller]
fn rewrite<T: Xml + PartialEq + Debug>(text: &str) -> String {
    write(&read::<T>(text))
}

#[track_caller]
fn refusal<T: Xml + Debug>(text: &str) -> String {
    let message = xml_types::from_str::<T>(text).unwrap_err().to_string();
    if let Ok(document) = roxmltree::Document::parse(text) {
        assert_eq!(xml_types::from_node::<T>(document.root()).unwrap_err().to_string(), message);
    }
    message
}
