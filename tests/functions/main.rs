//! Checked functions and dimensions, through real expansions.

mod expressions;
mod fields;
mod papers;
mod patterns;
mod scopes;

use xml_types::Xml;

/// What `function` makes of the document `text`. The result must read back.
#[track_caller]
fn apply<A: Xml, B: Xml>(function: impl FnOnce(&A) -> B, text: &str) -> String {
    let written = xml_types::to_string(&function(&xml_types::from_str(text).unwrap())).unwrap();
    xml_types::from_str::<B>(&written).unwrap();
    written
}
