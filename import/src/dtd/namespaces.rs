//! Finds the namespaces of a DTD, which knows none, in the values of its `xmlns` attributes.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::{NameSet, QName, XML_NAMESPACE, XSI_NAMESPACE, chars};

use super::syntax::{Content, Dtd, Element, Particle};
use crate::draft::Draft;
use crate::report::Place;

/// The prefixes that mean one thing wherever they are used.
const CUSTOMARY: [(&str, &str); 4] = [
    ("xml", XML_NAMESPACE),
    ("xsi", XSI_NAMESPACE),
    ("xlink", "http://www.w3.org/1999/xlink"),
    ("xi", "http://www.w3.org/2001/XInclude"),
];

/// Whether an attribute of this name declares a namespace.
pub(super) fn is_declaration(name: &str) -> bool {
    name == "xmlns" || name.starts_with("xmlns:")
}

/// Gives `draft` the prefixes of `dtd`.
pub(super) fn declare_prefixes(dtd: &Dtd, draft: &mut Draft) {
    for element in &dtd.elements {
        let Some(list) = dtd.attribute_lists.get(&element.name) else { continue };
        let place = &list.origins[0].place;
        for attribute in &list.attributes {
            match (attribute.name.strip_prefix("xmlns:"), attribute.presence.value()) {
                (Some(prefix), Some(uri)) => {
                    match draft.prefixes.iter().find(|it| it.0 == prefix) {
                        None => draft.prefixes.push((prefix.to_owned(), uri.to_owned())),
                        Some((_, first)) if first == uri => {}
                        Some((_, first)) => {
                            let message =
                                format!("the prefix `{prefix}` is always taken for {first}");
                            draft.note(place, message);
                        }
                    }
                }
                (None, None) if attribute.name == "xmlns" => {
                    draft.note(place, "an `xmlns` with no default cannot change the namespace");
                }
                _ => {}
            }
        }
    }
    draft.prefixes.extend(CUSTOMARY.map(|(prefix, uri)| (prefix.to_owned(), uri.to_owned())));
}

/// What `name` stands for where unprefixed names are in `default`. With an unknown prefix, that is
/// any name in any other namespace.
pub(super) fn resolve(name: &str, default: &str, place: &Place, draft: &mut Draft) -> NameSet {
    let (prefix, local) = name.split_once(':').unwrap_or(("", name));
    if !chars::is_ncname(local) || name.starts_with(':') {
        draft.note(place, format!("`{name}` is left out, as namespaces do not allow such a name"));
        return NameSet::default();
    }
    let known = draft.prefixes.iter().find(|it| it.0 == prefix).map(|it| it.1.as_str());
    if let Some(namespace) = if prefix.is_empty() { Some(default) } else { known } {
        return NameSet::of([QName::in_namespace(namespace, local)]);
    }
    let message = format!(
        "names with the prefix `{prefix}` are not checked, as no `xmlns:{prefix}` has a default"
    );
    draft.note(place, message);
    let others = NameSet::all().difference(&NameSet::in_namespace(""));
    others.difference(&NameSet::in_namespace(default))
}

/// The default namespace in each element: its own, or else that of its parents.
pub(super) fn defaults<'a>(dtd: &'a Dtd, draft: &mut Draft) -> FxHashMap<&'a str, &'a str> {
    let own = |name: &str| {
        let attributes = &dtd.attribute_lists.get(name)?.attributes;
        attributes.iter().find(|attribute| attribute.name == "xmlns")?.presence.value()
    };
    let names = || dtd.elements.iter().map(|element| element.name.as_str());
    let Some(first) = names().find(|name| own(name).is_some()) else { return FxHashMap::default() };
    let (mut indices, mut inner) = (FxHashMap::default(), FxHashSet::default());
    for (index, element) in dtd.elements.iter().enumerate() {
        indices.insert(element.name.as_str(), index);
        inner.extend(children(element));
    }
    let tops = || names().filter(|name| !inner.contains(name));
    let root = dtd.root.as_ref().map(|(name, _)| name.as_str());
    let root = root
        .or(tops().find(|name| own(name).is_some()))
        .or_else(|| tops().next().filter(|&top| names().next() == Some(top)));
    let root = root.unwrap_or(first);
    let main = own(root).unwrap_or("");
    draft.namespace = main.to_owned();

    let mut found = FxHashMap::default();
    let mut starts = vec![root];
    starts.extend(names().filter(|name| own(name).is_some()));
    starts.extend(names());
    for start in starts {
        let mut pending =
            VecDeque::from_iter((!found.contains_key(start)).then_some((start, main)));
        while let Some((name, inherited)) = pending.pop_front() {
            let Some(element) = indices.get(name).map(|&index| &dtd.elements[index]) else {
                continue;
            };
            let namespace = own(name).unwrap_or(inherited);
            match found.get(name) {
                None => {
                    found.insert(name, namespace);
                    pending.extend(children(element).into_iter().map(|child| (child, namespace)));
                }
                Some(&first) if first == namespace || name.contains(':') => {}
                Some(first) => {
                    let message =
                        format!("`<{name}>` is in the namespace {first:?} in every parent");
                    draft.note(&element.origin.place, message);
                }
            }
        }
    }
    found
}

/// The other elements that `element` names.
fn children(element: &Element) -> Vec<&str> {
    let Content::Model(model) = &element.content else { return Vec::new() };
    model.atoms().into_iter().filter_map(Particle::name).filter(|it| *it != element.name).collect()
}
