//! `data` and `value`, in the built-in library, XML Schema's, and that for DTD compatibility.

use super::syntax::{self, XSD_DATATYPES};
use crate::datatypes::{Datatype, escaped};
use crate::draft::{Facet, Pattern, Purpose};

const DTD_DATATYPES: &str = "http://relaxng.org/ns/compatibility/datatypes/1.0";

/// Which texts of a datatype are wanted.
#[derive(Clone, Copy)]
pub(super) enum Texts<'a> {
    /// With any exceptions in words, as they are not enforced.
    All(Option<&'a str>),
    /// Those that have the same value as this.
    Value(&'a str),
    /// One of several values. Even a number is a literal, so that they make a Rust enum.
    Listed(&'a str),
}

pub(super) fn pattern(
    datatype: &syntax::Datatype,
    texts: Texts<'_>,
    purpose: Purpose,
    notes: &mut Vec<String>,
) -> Result<Pattern, String> {
    // The built-in `string` is there to keep white space apart, which a literal does not.
    let is_string = datatype.library.is_empty() && datatype.name == "string";
    Ok(match (texts, known(datatype, purpose, notes)?) {
        (Texts::All(exceptions), known) => {
            let all = known.unwrap_or_else(|| unknown(datatype, "", purpose));
            exceptions.map_or(all.clone(), |it| all.unchecked(it)).pattern(notes)
        }
        (Texts::Value(""), _) if is_string => Pattern::empty_string(),
        (Texts::Value(text), _) if is_string => Pattern::string(Facet::Pattern(escaped(text))),
        (Texts::Value(text), Some(known)) => known.only(text, notes)?,
        (Texts::Listed(text), Some(known)) => {
            known.restrict(&[("enumeration", text)], notes).map_err(|it| it.1)?.pattern(notes)
        }
        (Texts::Value(text) | Texts::Listed(text), None) => {
            unknown(datatype, text, purpose).pattern(notes)
        }
    })
}

/// What stands for a datatype of an unknown library, or for one `value` of it.
fn unknown(datatype: &syntax::Datatype, value: &str, purpose: Purpose) -> Datatype {
    let syntax::Datatype { library, name, params } = datatype;
    let params: String = params.iter().map(|(name, value)| format!(" {name}={value:?}")).collect();
    Datatype::any(purpose).unchecked(&format!("the datatype `{name}` of {library}{params} {value}"))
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
    for (param, value) in params {
        if library != XSD_DATATYPES || matches!(param.as_str(), "enumeration" | "whiteSpace") {
            return Err(format!("the datatype `{name}` of {title} takes no parameter `{param}`"));
        }
        known = known.restrict(&[(param, value)], notes).map_err(|(_, cause)| cause)?;
    }
    Ok(Some(known))
}
