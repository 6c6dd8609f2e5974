//! Spells labels, and declares the prefixes that they turn out to need.

use rustc_hash::FxHashSet;
use xml_types_model::print::{self, word};
use xml_types_runtime::{CollectVec, NameSet, QName, XML_NAMESPACE, XSI_NAMESPACE, chars};

use crate::draft::Draft;

const BUILT_IN: [(&str, &str); 2] = [("xml", XML_NAMESPACE), ("xsi", XSI_NAMESPACE)];

/// The prefix that the schema has for `namespace`.
pub(super) fn preferred<'a>(draft: &'a Draft, namespace: &str) -> Option<&'a str> {
    let own = draft.prefixes.iter().find(|(prefix, uri)| uri == namespace && is_free(prefix));
    built_in(namespace).or(own.map(|(prefix, _)| prefix.as_str()))
}

fn built_in(namespace: &str) -> Option<&'static str> {
    BUILT_IN.iter().find(|(_, uri)| *uri == namespace).map(|(prefix, _)| *prefix)
}

fn is_free(prefix: &str) -> bool {
    chars::is_ncname(prefix) && !matches!(prefix, "xml" | "xmlns" | "xsi")
}

pub(super) struct Prefixes<'a> {
    draft: &'a Draft,
    /// The namespace of unprefixed elements.
    pub default: &'a str,
    /// Each prefix that has been used, with its namespace.
    declared: Vec<(String, String)>,
    taken: FxHashSet<String>,
}

impl<'a> Prefixes<'a> {
    pub(super) fn new(draft: &'a Draft) -> Self {
        let namespace = draft.namespace.as_str();
        let is_legal = namespace != XML_NAMESPACE && super::lift::is_legal(namespace);
        let default = if is_legal { namespace } else { "" };
        Self { draft, default, declared: Vec::new(), taken: FxHashSet::default() }
    }

    /// The `namespace` items.
    pub(super) fn items(&self) -> String {
        let default =
            (!self.default.is_empty()).then(|| format!("namespace {:?};\n", self.default));
        let item =
            |(prefix, uri): &(String, String)| format!("namespace {} = {uri:?};\n", word(prefix));
        default.into_iter().chain(self.declared.iter().map(item)).collect()
    }

    /// Keeps `word` from being made up as a prefix. Tells whether it is one, or may become one.
    pub(super) fn reserve(&mut self, word: &str) -> bool {
        let mut known = self.draft.prefixes.iter().chain(&self.declared);
        let is_prefix = !is_free(word) || known.any(|(prefix, _)| prefix == word);
        if !is_prefix {
            self.taken.insert(word.to_owned());
        }
        is_prefix
    }

    /// The label for `names`, where `unprefixed` is the namespace that needs no prefix.
    pub(super) fn label(&mut self, names: &NameSet, unprefixed: &str) -> String {
        if let Some(name) = names.names().next().filter(|_| names.is_finite()) {
            return self.name(name, unprefixed);
        }
        let mut listed =
            names.namespaces().map(|it| self.namespace(it, names, unprefixed)).collect_vec();
        if !names.covers_other_namespaces() {
            return listed.concat();
        }
        let alone = names.names().filter(|name| names.covers_namespace(name.as_name().namespace));
        listed.extend(alone.map(|name| self.name(name, unprefixed)));
        print::wildcard(None, &listed)
    }

    /// All of `namespace` but for the names that `names` lists in it.
    fn namespace(&mut self, namespace: &str, names: &NameSet, unprefixed: &str) -> String {
        let inside = names.names().filter(|name| name.as_name().namespace == namespace);
        let exceptions = inside.map(|name| self.name(name, unprefixed)).collect_vec();
        print::wildcard(Some(&self.prefix(namespace)), &exceptions)
    }

    fn name(&mut self, name: &QName, unprefixed: &str) -> String {
        let namespace = name.as_name().namespace;
        let prefix = (namespace != unprefixed).then(|| self.prefix(namespace));
        print::prefixed(prefix.as_deref(), &word(name.local_name()))
    }

    fn prefix(&mut self, namespace: &str) -> String {
        let declared = self.declared.iter().find(|(_, uri)| uri == namespace);
        if let Some(prefix) = built_in(namespace).or(declared.map(|(prefix, _)| prefix.as_str())) {
            return prefix.to_owned();
        }
        let wish =
            preferred(self.draft, namespace).map_or_else(|| made_up(namespace), str::to_owned);
        let prefix = unique(&wish, "", &mut self.taken);
        self.declared.push((prefix.clone(), namespace.to_owned()));
        prefix
    }
}

/// The last word of `namespace`, as `atom` is of `http://www.w3.org/2005/Atom`.
fn made_up(namespace: &str) -> String {
    let is_word =
        |part: &&str| part.len() > 1 && part.bytes().all(|byte| byte.is_ascii_alphabetic());
    let words = namespace.rsplit(['/', ':', '#']).filter(is_word).map(str::to_ascii_lowercase);
    let mut words =
        words.filter(|word| is_free(word) && !matches!(&**word, "http" | "https" | "urn"));
    words.next().unwrap_or_else(|| if namespace.is_empty() { "local" } else { "ns" }.to_owned())
}

/// `wish`, or that with a number, whichever is not `taken` yet.
pub(super) fn unique(wish: &str, joint: &str, taken: &mut FxHashSet<String>) -> String {
    let (mut name, mut number) = (wish.to_owned(), 1);
    while !taken.insert(name.clone()) {
        number += 1;
        name = format!("{wish}{joint}{number}");
    }
    name
}
