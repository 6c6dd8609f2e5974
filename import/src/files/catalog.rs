//! OASIS XML Catalogs 1.1, which say where the local copy of a file is.
//!
//! Catalogs in the wild list a schema under `system` or `uri` at will, so both kinds answer for any
//! location. Otherwise this follows section 7 of the standard.

use std::path::{Path, PathBuf};

use roxmltree::Node;
use xml_types_runtime::{CollectVec, chars, sort_by};

use super::source::Source;
use super::store::Store;
use super::uri;
use crate::report::Result;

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
    ("delegateSystem", Rule::Delegate, "systemIdStartString", "catalog"),
    ("delegateURI", Rule::Delegate, "uriStartString", "catalog"),
    ("delegatePublic", Rule::Delegate, "publicIdStartString", "catalog"),
    ("nextCatalog", Rule::Next, "", "catalog"),
];

/// The entries of one file, best first.
pub(super) struct Catalog {
    folder: PathBuf,
    entries: Vec<Entry>,
}

struct Entry {
    rule: Rule,
    key: String,
    target: String,
    /// Whether it is for a public identifier, under `prefer="system"`.
    yields_to_location: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rule {
    Exact,
    Rewrite,
    Suffix,
    Delegate,
    Next,
}

/// The identifiers of a file, normalised.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Query {
    location: Option<String>,
    public: Option<String>,
}

pub(super) enum Answer {
    File(PathBuf),
    /// These catalogs are to be asked this, and no others.
    Delegated(Vec<PathBuf>, Query),
    /// These catalogs come next.
    Next(Vec<PathBuf>),
}

/// Each `catalog.xml` in `folders` or above them, nearest first.
pub(super) fn above(store: &dyn Store, folders: &[PathBuf]) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for folder in folders.iter().filter_map(|it| std::path::absolute(it.join(".")).ok()) {
        for path in uri::tidy(&folder).ancestors().map(|folder| folder.join("catalog.xml")) {
            if !found.contains(&path) && is_catalog(store, &path) {
                found.push(path);
            }
        }
    }
    found
}

/// The name is common, and a list of books in some parent folder is none of our business.
fn is_catalog(store: &dyn Store, path: &Path) -> bool {
    store.identify(path).and_then(|_| store.read(path)).is_ok_and(|bytes| {
        let ascii = bytes.into_iter().filter(|&byte| byte != 0).collect_vec();
        String::from_utf8_lossy(&ascii).contains(NAMESPACE)
    })
}

impl Query {
    pub(super) fn new(location: Option<&str>, public: Option<&str>) -> Self {
        let public = public.map(|it| unwrapped(it).unwrap_or_else(|| it.to_owned()));
        let (location, public) = match location.and_then(unwrapped) {
            Some(unwrapped) => (None, public.or(Some(unwrapped))),
            None => (location, public),
        };
        Self { location: location.map(normalised), public: public.as_deref().map(normalised) }
    }
}

/// The public identifier that a `urn:publicid:` stands for, by section 6.4.
fn unwrapped(urn: &str) -> Option<String> {
    const SCHEME: &str = "urn:publicid:";
    let (_, rest) =
        urn.split_at_checked(SCHEME.len()).filter(|it| it.0.eq_ignore_ascii_case(SCHEME))?;
    Some(uri::unescape(&rest.replace('+', " ").replace(':', "//").replace(';', "::")))
}

/// One spelling for the identifiers that differ in white space or in `%` escapes alone.
fn normalised(identifier: &str) -> String {
    let escape = |byte| match byte {
        b' ' | b'"' | b'<' | b'>' | b'\\' | b'^' | b'`' | b'{' | b'|' | b'}' | 0x7F.. => {
            format!("%{byte:02X}")
        }
        _ => char::from(byte).to_string(),
    };
    chars::collapse(identifier).bytes().map(escape).collect()
}

impl Catalog {
    pub(super) fn parse(source: &Source) -> Result<Self> {
        let document = source.xml()?;
        // An element of another namespace hides all that is in it.
        let is_ours =
            |node: Node<'_, '_>| node.is_root() || node.tag_name().namespace() == Some(NAMESPACE);
        let nodes = document.descendants().filter(|node| node.ancestors().all(is_ours));
        let mut entries = nodes.filter_map(Entry::new).collect_vec();
        sort_by(&mut entries, |a, b| a.rule.cmp(&b.rule).then(b.key.len().cmp(&a.key.len())));
        Ok(Self { folder: uri::folder(&source.path).to_owned(), entries })
    }

    /// The location is looked up first, and then the public identifier.
    pub(super) fn resolve(
        &self,
        query: &Query,
        exists: &mut dyn FnMut(&PathBuf) -> bool,
    ) -> Answer {
        let alone =
            [Query { public: None, ..query.clone() }, Query { location: None, ..query.clone() }];
        for part in alone {
            let Some(name) = part.location.as_ref().or(part.public.as_ref()) else { continue };
            let mut delegates = Vec::new();
            for entry in &self.entries {
                if entry.yields_to_location && query.location.is_some() {
                    continue;
                }
                let file = entry.rest(name).and_then(|rest| self.target(entry, rest));
                if let Some(path) = file.filter(&mut *exists) {
                    return Answer::File(path);
                } else if entry.rule == Rule::Delegate && name.starts_with(&entry.key) {
                    delegates.push(entry);
                }
            }
            if !delegates.is_empty() {
                let catalogs = delegates.iter().filter_map(|it| self.target(it, ""));
                return Answer::Delegated(catalogs.collect_vec(), part);
            }
        }
        let next = self.entries.iter().filter(|entry| entry.rule == Rule::Next);
        Answer::Next(next.filter_map(|entry| self.target(entry, "")).collect_vec())
    }

    fn target(&self, entry: &Entry, rest: &str) -> Option<PathBuf> {
        uri::local(&self.folder, &(entry.target.clone() + rest))
    }
}

impl Entry {
    fn new(node: Node<'_, '_>) -> Option<Self> {
        let &(_, rule, key, target) = ENTRIES.iter().find(|it| it.0 == node.tag_name().name())?;
        let prefers = node.ancestors().find_map(|it| it.attribute("prefer"));
        Some(Self {
            rule,
            yields_to_location: key.starts_with("public") && prefers == Some("system"),
            key: normalised(if key.is_empty() { key } else { node.attribute(key)? }),
            target: uri::based(node, node.attribute(target)?),
        })
    }

    /// What to append to the target, if this gives a file for `name`.
    fn rest<'n>(&self, name: &'n str) -> Option<&'n str> {
        match self.rule {
            Rule::Exact => (name == self.key).then_some(""),
            Rule::Rewrite => name.strip_prefix(&self.key),
            Rule::Suffix => name.ends_with(&self.key).then_some(""),
            Rule::Delegate | Rule::Next => None,
        }
    }
}
