//! The rules for names that are part of a value, which Rust's types cannot keep.

use std::collections::HashSet;

use super::{Node, Site};
use crate::{Error, ErrorKind, Name, QName, XMLNS_NAMESPACE, chars};

/// Whether XML can spell `name`.
pub(crate) fn check_name(name: &QName) -> Result<(), Error> {
    if chars::is_ncname(name.local_name()) && name.namespace() != Some(XMLNS_NAMESPACE) {
        return Ok(());
    }
    let message = format!("{:?} is not a name that XML allows", name.to_string());
    Err(Error::new(ErrorKind::Unwritable, message))
}

/// Whether the element `site` may have this name.
pub(crate) fn check_label(site: Site, name: &QName) -> Result<(), Error> {
    let grammar = site.grammar();
    if grammar.first(site.node).labels.contains(grammar.alphabet().symbol(name.as_name())) {
        return check_name(name);
    }
    Err(Error::new(ErrorKind::Invalid, format!("the type allows no element {name} here")))
}

/// Whether the `@~*` at `site`, in `element`, may hold attributes of these names.
pub(crate) fn check_attributes(
    site: Site,
    element: Option<Site>,
    attributes: &[(QName, String)],
) -> Result<(), Error> {
    let invalid = |message| Err(Error::new(ErrorKind::Invalid, message));
    let mut seen = HashSet::new();
    for (name, _) in attributes {
        check_name(name)?;
        if name.as_name() == Name::new("", "", "xmlns") {
            let message = "xmlns is no attribute: give each name its namespace instead";
            return Err(Error::new(ErrorKind::Unwritable, message));
        } else if element.is_some_and(|element| mentions(element, name.as_name()))
            || attributes.len() > 1 && !seen.insert(name)
        {
            return invalid(format!("the attribute {name} has another place in this element"));
        } else if !covers(site, name.as_name()) {
            return invalid(format!("the type allows no attribute {name} here"));
        }
    }
    Ok(())
}

/// Whether `element` has an attribute of this name, which no `@~*` then takes.
pub(crate) fn mentions(element: Site, attribute: Name<'_>) -> bool {
    let grammar = element.grammar();
    let named = &grammar.mentions(grammar.content(element.node)).attributes;
    named.contains(grammar.alphabet().symbol(attribute))
}

/// Whether the `@~*` at `wildcard` covers this name.
pub(crate) fn covers(wildcard: Site, attribute: Name<'_>) -> bool {
    let node = &wildcard.grammar()[wildcard.node];
    matches!(node, Node::OtherAttributes(names) if names.contains(attribute))
}
