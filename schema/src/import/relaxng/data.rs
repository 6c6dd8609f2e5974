//! `data` and `value`, in the built-in library, XML Schema's, and that for DTD compatibility.

use xml_types_runtime::Bounds;

use super::syntax::{self, Param, XSD_DATATYPES};
use crate::import::datatypes::{Datatype, escaped};
use crate::import::draft::{Facet, Leaf, Pattern};

const DTD_DATATYPES: &str = "http://relaxng.org/ns/compatibility/datatypes/1.0";

/// The texts of `datatype`.
pub(super) fn data(
    datatype: &syntax::Datatype,
    notes: &mut Vec<String>,
) -> Result<Pattern, String> {
    Ok(known(datatype, notes)?.map_or(Pattern::Text, |datatype| datatype.pattern(notes)))
}

/// The texts that have the same value as `text`.
pub(super) fn value(
    datatype: &syntax::Datatype,
    text: &str,
    notes: &mut Vec<String>,
) -> Result<Pattern, String> {
    // The built-in `string` is there to keep white space apart, which a literal does not.
    if datatype.library.is_empty() && datatype.name == "string" {
        let facet = match text {
            "" => {
                notes.push(
                    "an element whose value is an empty `string` may hold white space".into(),
                );
                Facet::Length(Bounds { min: 0, max: Some(0) })
            }
            _ => Facet::Pattern(escaped(text)),
        };
        return Ok(Pattern::Leaf(Leaf { base: "String", facets: vec![facet] }));
    }
    known(datatype, notes)?.map_or(Ok(Pattern::Text), |datatype| datatype.only(text, notes))
}

/// One of several values. It is a literal even if it is a number, so that they make a Rust enum.
pub(super) fn listed(
    datatype: &syntax::Datatype,
    text: &str,
    notes: &mut Vec<String>,
) -> Result<Pattern, String> {
    let Some(datatype) = known(datatype, notes)? else { return Ok(Pattern::Text) };
    let listed = datatype.restrict(&[("enumeration", text)], notes).map_err(|(_, cause)| cause)?;
    Ok(listed.pattern(notes))
}

fn known(datatype: &syntax::Datatype, notes: &mut Vec<String>) -> Result<Option<Datatype>, String> {
    let syntax::Datatype { library, name, params } = datatype;
    let (title, exists) = match library.as_str() {
        "" => ("the built-in library", matches!(name.as_str(), "string" | "token")),
        DTD_DATATYPES => (
            "the library for DTD compatibility",
            matches!(name.as_str(), "ID" | "IDREF" | "IDREFS"),
        ),
        XSD_DATATYPES => ("XML Schema", true),
        _ => {
            notes.push(format!(
                "the datatype `{name}` takes any text, as its library `{library}` is unknown"
            ));
            return Ok(None);
        }
    };
    let Some(mut known) = Datatype::builtin(name).filter(|_| exists) else {
        let hint = match Datatype::builtin(name) {
            Some(_) => format!(": set `datatypeLibrary` to \"{XSD_DATATYPES}\""),
            None => String::new(),
        };
        return Err(format!("{title} has no datatype `{name}`{hint}"));
    };
    // One at a time, since a text must match every `pattern`, and not just one as in XML Schema.
    for Param { name: param, value } in params {
        if library != XSD_DATATYPES || matches!(param.as_str(), "enumeration" | "whiteSpace") {
            return Err(format!("the datatype `{name}` of {title} takes no parameter `{param}`"));
        }
        known = known.restrict(&[(param, value)], notes).map_err(|(_, cause)| cause)?;
    }
    Ok(Some(known))
}
