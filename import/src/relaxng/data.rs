//! `data` and `value`, in the built-in library, XML Schema's, and that for DTD compatibility.

use super::syntax::{self, Param, XSD_DATATYPES};
use crate::datatypes::{Datatype, escaped};
use crate::draft::{Facet, Leaf, Pattern, Purpose};

const DTD_DATATYPES: &str = "http://relaxng.org/ns/compatibility/datatypes/1.0";

/// The texts of `datatype`, whose exceptions are not enforced.
pub(super) fn data(
    datatype: &syntax::Datatype,
    exceptions: Option<&str>,
    purpose: Purpose,
    notes: &mut Vec<String>,
) -> Result<Pattern, String> {
    let known = known(datatype, purpose, notes)?.unwrap_or_else(|| unknown(datatype, "", purpose));
    Ok(exceptions.map_or(known.clone(), |it| known.unchecked(it)).pattern(notes))
}

/// What stands for a datatype of an unknown library, or for one `value` of it.
fn unknown(datatype: &syntax::Datatype, value: &str, purpose: Purpose) -> Datatype {
    let params = datatype.params.iter().map(|it| format!(" {}={:?}", it.name, it.value));
    let (name, library, params) = (&datatype.name, &datatype.library, params.collect::<String>());
    Datatype::any(purpose).unchecked(&format!("the datatype `{name}` of {library}{params} {value}"))
}

/// The texts that have the same value as `text`.
pub(super) fn value(
    datatype: &syntax::Datatype,
    text: &str,
    purpose: Purpose,
    notes: &mut Vec<String>,
) -> Result<Pattern, String> {
    // The built-in `string` is there to keep white space apart, which a literal does not.
    if datatype.library.is_empty() && datatype.name == "string" {
        return Ok(match text {
            "" => Pattern::empty_string(),
            _ => {
                Pattern::Leaf(Leaf { base: "String", facets: vec![Facet::Pattern(escaped(text))] })
            }
        });
    }
    match known(datatype, purpose, notes)? {
        Some(known) => known.only(text, notes),
        None => Ok(unknown(datatype, text, purpose).pattern(notes)),
    }
}

/// One of several values. It is a literal even if it is a number, so that they make a Rust enum.
pub(super) fn listed(
    datatype: &syntax::Datatype,
    text: &str,
    purpose: Purpose,
    notes: &mut Vec<String>,
) -> Result<Pattern, String> {
    let Some(datatype) = known(datatype, purpose, notes)? else {
        return Ok(unknown(datatype, text, purpose).pattern(notes));
    };
    let listed = datatype.restrict(&[("enumeration", text)], notes).map_err(|(_, cause)| cause)?;
    Ok(listed.pattern(notes))
}

fn known(
    datatype: &syntax::Datatype,
    purpose: Purpose,
    notes: &mut Vec<String>,
) -> Result<Option<Datatype>, String> {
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
    let Some(mut known) = Datatype::builtin(name, purpose).filter(|_| exists) else {
        let hint = match Datatype::builtin(name, purpose) {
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
