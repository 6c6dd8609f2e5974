//! OASIS XML catalogs, which say where the local copy of a file is.

use std::path::{Path, PathBuf};

use roxmltree::Node;
use xml_types_runtime::{XML_NAMESPACE, chars};

use super::files::Reference;
use super::report::ImportError;
use super::source::Source;
use super::uri;

const NAMESPACE: &str = "urn:oasis:names:tc:entity:xmlns:xml:catalog";

/// Each kind of entry, with the attributes that hold its key and its target.
const ENTRIES: &[(&str, Rule, &str, &str)] = &[
    ("system", Rule::Exact, "systemId", "uri"),
    ("uri", Rule::Exact, "name", "uri"),
    ("public", Rule::Exact, "publicId", "uri"),
    ("rewriteSystem", Rule::Rewrite, "systemIdStartString", "rewritePrefix"),
    ("rewriteURI", Rule::Rewrite, "uriStartString", "rewritePrefix"),
    ("systemSuffix", Rule::Suffix, "systemIdSuffix", "uri"),
    ("uriSuffix", Rule::Suffix, "uriSuffix", "uri"),
    ("delegateSystem", Rule::Next, "systemIdStartString", "catalog"),
    ("delegateURI", Rule::Next, "uriStartString", "catalog"),
    ("delegatePublic", Rule::Next, "publicIdStartString", "catalog"),
    ("nextCatalog", Rule::Next, "", "catalog"),
];

/// The entries of one file, best first.
pub(super) struct Catalog(Vec<Entry>);

struct Entry {
    rule: Rule,
    key: String,
    folder: PathBuf,
    target: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rule {
    Exact,
    Rewrite,
    Suffix,
    /// Another catalog, for the identifiers that begin with the key.
    Next,
}

/// Each `catalog.xml` in `folders` or above them, nearest first.
pub(super) fn above(folders: &[PathBuf]) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for folder in folders.iter().filter_map(|it| std::path::absolute(it.join(".")).ok()) {
        for path in uri::tidy(&folder).ancestors().map(|folder| folder.join("catalog.xml")) {
            if !found.contains(&path) && is_catalog(&path) {
                found.push(path);
            }
        }
    }
    found
}

/// The name is common, and a list of books in some parent folder is none of our business.
fn is_catalog(path: &Path) -> bool {
    path.is_file()
        && std::fs::read(path).is_ok_and(|bytes| {
            let ascii: Vec<_> = bytes.into_iter().filter(|&byte| byte != 0).collect();
            String::from_utf8_lossy(&ascii).contains(NAMESPACE)
        })
}

impl Catalog {
    pub(super) fn parse(source: &Source) -> Result<Self, ImportError> {
        let document = source.xml()?;
        let nodes =
            document.descendants().filter(|it| it.tag_name().namespace() == Some(NAMESPACE));
        let mut entries: Vec<_> = nodes.filter_map(|node| Entry::new(node, &source.path)).collect();
        entries.sort_by_key(|entry| (entry.rule, std::cmp::Reverse(entry.key.len())));
        Ok(Self(entries))
    }

    /// The files that it offers for `reference`, best first.
    pub(super) fn resolve(&self, reference: Reference<'_>) -> Vec<PathBuf> {
        self.matches(reference, |entry, name| match entry.rule {
            Rule::Exact => (name == entry.key).then_some(""),
            Rule::Rewrite => name.strip_prefix(&entry.key),
            Rule::Suffix => name.ends_with(&entry.key).then_some(""),
            Rule::Next => None,
        })
    }

    /// The catalogs to ask next.
    pub(super) fn successors(&self, reference: Reference<'_>) -> Vec<PathBuf> {
        self.matches(reference, |entry, name| {
            (entry.rule == Rule::Next && name.starts_with(&entry.key)).then_some("")
        })
    }

    /// The target of each entry for which `rest` says what to append to it.
    fn matches(
        &self,
        reference: Reference<'_>,
        rest: impl for<'n> Fn(&Entry, &'n str) -> Option<&'n str>,
    ) -> Vec<PathBuf> {
        let mut found = Vec::new();
        for name in [reference.location, reference.public].into_iter().flatten() {
            let name = chars::collapse(name);
            found.extend(self.0.iter().filter_map(|entry| {
                uri::local(&entry.folder, &(entry.target.clone() + rest(entry, &name)?))
            }));
        }
        found
    }
}

impl Entry {
    fn new(node: Node<'_, '_>, file: &Path) -> Option<Self> {
        let &(_, rule, key, target) = ENTRIES.iter().find(|it| it.0 == node.tag_name().name())?;
        let key = if key.is_empty() { key } else { node.attribute(key)? };
        let bases: Vec<_> =
            node.ancestors().filter_map(|it| it.attribute((XML_NAMESPACE, "base"))).collect();
        let folder =
            bases.iter().rev().try_fold(uri::folder(file).to_owned(), |folder, base| {
                uri::local(&folder, &base[..base.rfind('/').map_or(0, |slash| slash + 1)])
            })?;
        let (key, target) = (chars::collapse(key).into_owned(), node.attribute(target)?.to_owned());
        Some(Self { rule, key, folder, target })
    }
}
