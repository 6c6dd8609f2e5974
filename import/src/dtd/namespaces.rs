//! Finds the namespaces of a DTD, which knows none, in the values of its `xmlns` attributes.

use std::collections::VecDeque;

use xml_types_model::graph;
use xml_types_runtime::{CollectVec, NameSet, QName, XML_NAMESPACE, XSI_NAMESPACE, chars};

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
pub(super) fn defaults<'a>(dtd: &'a Dtd, draft: &mut Draft) -> Vec<Option<&'a str>> {
    let own = |index: usize| {
        let attributes = &dtd.attribute_lists.get(&dtd.elements[index].name)?.attributes;
        attributes.iter().find(|attribute| attribute.name == "xmlns")?.presence.value()
    };
    let (all, mut found) = (0..dtd.elements.len(), vec![None; dtd.elements.len()]);
    let declaring = all.clone().filter(|&index| own(index).is_some()).collect_vec();
    let Some(&first) = declaring.first() else { return found };
    let children = dtd.elements.iter().map(|element| children(element, dtd)).collect_vec();
    let parents = graph::reversed(&children);
    let is_top = |index: &usize| parents[*index].is_empty();
    let root = dtd.root.as_ref().and_then(|(name, _)| dtd.indices.get(name));
    let root = root.or(declaring.iter().find(|index| is_top(index))).copied();
    let root = root.unwrap_or(if is_top(&0) { 0 } else { first });
    let main = own(root).unwrap_or("");
    draft.namespace = main.to_owned();

    for start in [vec![root], declaring, all.collect_vec()].concat() {
        let mut pending = VecDeque::from_iter(found[start].is_none().then_some((start, main)));
        while let Some((index, inherited)) = pending.pop_front() {
            let Element { name, origin, .. } = &dtd.elements[index];
            let namespace = own(index).unwrap_or(inherited);
            match found[index] {
                None => {
                    found[index] = Some(namespace);
                    children[index].iter().for_each(|&child| pending.push_back((child, namespace)));
                }
                Some(first) if first == namespace || name.contains(':') => {}
                Some(first) => {
                    let message =
                        format!("`<{name}>` is in the namespace {first:?} in every parent");
                    draft.note(&origin.place, message);
                }
            }
        }
    }
    found
}

/// The other declared elements that `element` names.
fn children(element: &Element, dtd: &Dtd) -> Vec<usize> {
    let Content::Model(model) = &element.content else { return Vec::new() };
    let index = |atom: &Particle| dtd.indices.get(atom.name().filter(|it| *it != element.name)?);
    model.atoms().into_iter().filter_map(index).copied().collect_vec()
}
