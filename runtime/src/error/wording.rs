//! The pieces that messages are made of.

use std::collections::HashSet;

use crate::{Bounds, Name, NameSet};

/// How many items of a list, and how many characters of a text, a message shows.
const ITEMS: usize = 12;
const CHARACTERS: usize = 60;

/// `a, b or c`, without repeats. However long the list, `last` is shown.
pub(crate) fn either(items: Vec<String>, last: Option<String>) -> String {
    list(items, last, " or ").unwrap_or_else(|| "what no document can have".to_owned())
}

/// `a, b and c`
pub(crate) fn all(items: Vec<String>) -> String {
    list(items, None, " and ").unwrap_or_default()
}

fn list(given: Vec<String>, last: Option<String>, conjunction: &str) -> Option<String> {
    let (mut items, mut seen) = (Vec::new(), HashSet::new());
    for item in given {
        if seen.insert(item.clone()) {
            items.push(item);
        }
    }
    if items.len() > ITEMS + 1 {
        items[ITEMS] = format!("{} others", items.len() - ITEMS);
        items.truncate(ITEMS + 1);
    }
    let last = last.or_else(|| items.pop())?;
    Some(if items.is_empty() { last } else { [&items.join(", "), conjunction, &last].concat() })
}

/// The beginning of `text`, in quotes.
pub(crate) fn quote(text: &str) -> String {
    match text.char_indices().nth(CHARACTERS) {
        Some((cut, _)) => format!("{:?}...", &text[..cut]),
        None => format!("{text:?}"),
    }
}

/// Adds the namespace of `name` to its spelling.
pub(crate) fn with_namespace(spelling: String, name: Name<'_>) -> String {
    spelling + " in " + &namespace(name.namespace)
}

fn namespace(namespace: &str) -> String {
    if namespace.is_empty() {
        "no namespace".to_owned()
    } else {
        format!("namespace {namespace:?}")
    }
}

/// The elements that a wildcard takes.
pub(crate) fn wildcard(set: &NameSet) -> String {
    let mut exceptions = Vec::new();
    for name in set.names() {
        if !set.contains(name.as_name()) {
            exceptions.push(format!("<{}>", name.as_name()));
        }
    }
    let text = if set.covers_other_namespaces() {
        set.namespaces().for_each(|it| exceptions.push(format!("those in {}", namespace(it))));
        "any element".to_owned()
    } else {
        format!("any element in {}", either(set.namespaces().map(namespace).collect(), None))
    };
    if exceptions.is_empty() { text } else { format!("{text} (except {})", all(exceptions)) }
}

/// `2 to 5 `, with a space after it unless any count will do.
pub(crate) fn count(bounds: Bounds) -> String {
    match (bounds.min, bounds.max) {
        (0, None) => String::new(),
        (min, None) => format!("{min} or more "),
        (min, Some(max)) if min == max => format!("{min} "),
        (min, Some(max)) => format!("{min} to {max} "),
    }
}

/// Says that a list has too many items, or too few.
pub(crate) fn miscounted(found: usize, bounds: Bounds) -> String {
    format!("expected a list of {}items, found {found}", count(bounds))
}

/// The beginning of `text` in quotes, and why it is no value.
pub(crate) fn objected(text: &str, reason: Option<String>) -> String {
    quote(text) + &reason.map(|reason| format!(" ({reason})")).unwrap_or_default()
}

/// Why `c` cannot be written.
pub(crate) fn forbidden(c: char) -> String {
    format!("XML cannot hold the character U+{:04X}", u32::from(c))
}

/// `a u32`, or `an i32`.
pub(crate) fn with_article(leaf: &str) -> String {
    let article = if leaf.starts_with(['i', 'f', 'A', 'E', 'I', 'O']) { "an" } else { "a" };
    format!("{article} {leaf}")
}
