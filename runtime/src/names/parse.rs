//! Names from their text.

use super::{LONG_NAMESPACE, Name, QName, Scope, Uses};
use crate::chars;

/// The name that `text` stands for in a document, or the rule that it breaks.
pub(crate) fn resolve(text: &str, scope: &dyn Scope) -> Result<QName, &'static str> {
    let text = chars::trim(text);
    let (prefix, local) = text.split_once(':').map_or((None, text), |(a, b)| (Some(a), b));
    if !prefix.is_none_or(chars::is_ncname) || !chars::is_ncname(local) {
        return Err("the form is name or prefix:name");
    }
    let namespace = match prefix {
        Some(prefix) => scope.namespace(prefix).ok_or("its prefix is not declared")?,
        None => scope.namespace("").unwrap_or_default(),
    };
    if namespace.len() > LONG_NAMESPACE {
        return Err("its namespace is longer than 512 bytes");
    }
    let (name, mut uses) =
        (Name::new(namespace, prefix.unwrap_or_default(), local), Uses::default());
    // Tools compare such a reference with an id as text, so it must not gain a prefix.
    if prefix.is_none() && !namespace.is_empty() {
        uses.add_name(name);
    }
    uses.add_for_type(name, scope);
    Ok(uses.given_to(name.into()))
}

/// The name that is spelled `{namespace}local`, or `local` alone.
pub(crate) fn expanded(text: &str) -> Option<QName> {
    let parts = text.strip_prefix('{').and_then(|rest| rest.rsplit_once('}'));
    let (namespace, local) = parts.unwrap_or(("", text));
    chars::is_ncname(local).then(|| QName::in_namespace(namespace, local))
}
