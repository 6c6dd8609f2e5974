//! Rules on single names and strings, which resolution applies as it meets them.

use proc_macro2::Span;
use syn::{Error, Result};
use xml_types_runtime::{XML_NAMESPACE, XMLNS_NAMESPACE, XSI_NAMESPACE, chars};

use crate::syntax::ast::{Name, Text};

const XMLNS: &str = "`xmlns` declares namespaces, and the reader and the writer see to that: \
    use `namespace \"uri\";` or `namespace p = \"uri\";`";

/// No document can hold a character that XML forbids, not even as a reference.
pub(super) fn characters(text: &str, span: Span) -> Result<()> {
    text.chars().find(|&c| !chars::is_char(c)).map_or(Ok(()), |c| {
        let message = format!("XML does not allow the character U+{:04X}: remove it", u32::from(c));
        Err(Error::new(span, message))
    })
}

/// Quotes admit any string, and Rust's identifiers are not all XML names either.
pub(super) fn local_name(name: &Text) -> Result<()> {
    let text = &name.value;
    if chars::is_ncname(text) {
        return Ok(());
    }
    let reason = match (text.chars().find(|&c| !chars::is_name_char(c)), text.chars().next()) {
        (Some(':'), _) => "a prefix goes outside the quotes, as in `dc::\"title\"`".to_owned(),
        (Some(c), _) => format!("a name cannot hold {c:?}"),
        (None, Some(c)) => format!("a name cannot begin with {c:?}"),
        (None, None) => "a name cannot be empty".to_owned(),
    };
    Err(Error::new(name.span, format!("{text:?} is not an XML name: {reason}")))
}

/// A prefix is a name, and not the one that declares prefixes.
pub(super) fn prefix(prefix: &Text) -> Result<()> {
    if prefix.value == "xmlns" { Err(Error::new(prefix.span, XMLNS)) } else { local_name(prefix) }
}

/// A namespace declaration looks like an attribute, but is none.
pub(super) fn attribute_name(name: &Name) -> Result<()> {
    match name {
        Name { prefix: None, local } if local.value == "xmlns" => {
            Err(Error::new(local.span, XMLNS))
        }
        _ => Ok(()),
    }
}

/// An entity is declared once in a block, and XML has declared five.
pub(super) fn entity(name: &Text, text: &Text, is_new: bool) -> Result<()> {
    local_name(name)?;
    characters(&text.value, text.span)?;
    let problem = match name.value.as_str() {
        "amp" | "lt" | "gt" | "quot" | "apos" => "is built into XML: remove this",
        _ if !is_new => "is already declared in this block: remove one of them",
        _ => return Ok(()),
    };
    Err(Error::new(name.span, format!("the entity `{}` {problem}", name.value)))
}

/// XML fixes the meaning of `xml` and `xmlns`, and the writer needs `xsi` for `nil`.
pub(super) fn namespace(declared: Option<&Text>, uri: Option<&Text>) -> Result<()> {
    let Some(uri) = uri else { return Ok(()) };
    declared.map_or(Ok(()), prefix)?;
    characters(&uri.value, uri.span)?;
    let message = match (declared.map(|prefix| prefix.value.as_str()), uri.value.as_str()) {
        (Some("xml"), XML_NAMESPACE) | (Some("xsi"), XSI_NAMESPACE) => return Ok(()),
        (Some(name @ ("xml" | "xsi")), _) => {
            format!("the prefix `{name}` is built in, for another namespace: choose another prefix")
        }
        (_, XML_NAMESPACE) => {
            "this namespace is reserved for the built-in prefix `xml`: use that".into()
        }
        (_, XMLNS_NAMESPACE) => {
            "this namespace is reserved for `xmlns`, and no name may have it".into()
        }
        _ => return Ok(()),
    };
    Err(Error::new(uri.span, message))
}
