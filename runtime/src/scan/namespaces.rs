//! The namespace declarations in force.
//!
//! They form a stack that owns its text, so it outlives the input that declared them. The first
//! few are searched one by one, which beats hashing in ordinary documents. The rest are indexed,
//! so that a document with very many is still read in linear time.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Range;
use std::sync::OnceLock;

use super::fault::Brief;
use crate::names::{LONG_NAMESPACE, same};
use crate::{XML_NAMESPACE, XMLNS_NAMESPACE};

const UNINDEXED: usize = 16;

/// What a prefix stands for. It is valid until the element that declares it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Namespace {
    None,
    Xml,
    Declared(usize),
}

#[derive(Clone, Default)]
pub(crate) struct Namespaces {
    /// The prefix and the URI of each binding, end to end.
    text: String,
    bindings: Vec<Binding>,
    /// The innermost binding of the empty prefix.
    default: Option<usize>,
    /// The innermost binding of each prefix, among those after the first [`UNINDEXED`].
    index: HashMap<String, usize>,
    generation: u64,
}

#[derive(Clone)]
struct Binding {
    prefix: Range<usize>,
    uri: Range<usize>,
    /// The binding of the same prefix that this one hides.
    hidden: Option<usize>,
    uri_hash: OnceLock<u64>,
}

/// A namespace that is hashed and told from others in constant time, however long its URI.
#[derive(PartialEq, Eq)]
pub(super) struct Identity<'n> {
    hash: u64,
    uri: &'n str,
}

impl Hash for Identity<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.hash.hash(state);
    }
}

impl Namespaces {
    /// How many declarations are in force or hidden.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.bindings.len()
    }

    /// Whether a namespace in force could be a long one.
    #[inline]
    pub(super) fn may_be_long(&self) -> bool {
        self.text.len() > LONG_NAMESPACE
    }

    /// A number that changes whenever the declarations do.
    #[inline]
    pub(crate) fn generation(&self) -> u64 {
        self.generation
    }

    /// `[NS 1] NSAttName`: binds `prefix`, in an element that began with `outer` bindings.
    pub(crate) fn declare(&mut self, prefix: &str, uri: &str, outer: usize) -> Result<(), String> {
        check_reserved(prefix, uri)?;
        let hidden = self.find(prefix);
        if hidden.is_some_and(|hidden| hidden >= outer) {
            let colon = if prefix.is_empty() { "" } else { ":" };
            return Err(format!("the attribute xmlns{colon}{} is given twice", Brief(prefix)));
        }
        self.generation += 1;
        let id = self.bindings.len();
        if prefix.is_empty() {
            self.default = Some(id);
        } else if id >= UNINDEXED {
            self.index.insert(prefix.into(), id);
        }
        let (prefix, uri) = (self.store(prefix), self.store(uri));
        self.bindings.push(Binding { prefix, uri, hidden, uri_hash: OnceLock::new() });
        Ok(())
    }

    fn store(&mut self, text: &str) -> Range<usize> {
        self.text.push_str(text);
        self.text.len() - text.len()..self.text.len()
    }

    /// Forgets all but the first `len` declarations.
    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        while self.bindings.len() > len {
            self.pop();
        }
    }

    fn pop(&mut self) {
        let Some(Binding { prefix: range, hidden, .. }) = self.bindings.pop() else { return };
        self.generation += 1;
        let prefix = &self.text[range.clone()];
        if prefix.is_empty() {
            self.default = hidden;
        } else if self.bindings.len() >= UNINDEXED {
            match (hidden, self.index.get_mut(prefix)) {
                (Some(hidden @ UNINDEXED..), Some(innermost)) => *innermost = hidden,
                _ => drop(self.index.remove(prefix)),
            }
        }
        self.text.truncate(range.start);
    }

    #[inline]
    fn find(&self, prefix: &str) -> Option<usize> {
        if prefix.is_empty() {
            return self.default;
        }
        self.index.get(prefix).copied().or_else(|| {
            let first = &self.bindings[..self.bindings.len().min(UNINDEXED)];
            let text = self.text.as_bytes();
            first.iter().rposition(|binding| &text[binding.prefix.clone()] == prefix.as_bytes())
        })
    }

    /// What `prefix` stands for, if it is declared. The empty prefix always is.
    #[inline]
    pub(crate) fn resolve(&self, prefix: &str) -> Option<Namespace> {
        match self.find(prefix) {
            _ if prefix == "xml" => Some(Namespace::Xml),
            Some(id) => Some(Namespace::Declared(id)),
            None => prefix.is_empty().then_some(Namespace::None),
        }
    }

    /// As [`Scope::namespace`](crate::Scope::namespace), but by the first `len` declarations alone.
    pub(crate) fn namespace_within(&self, prefix: &str, len: usize) -> Option<&str> {
        let mut namespace = self.resolve(prefix)?;
        while let Namespace::Declared(id) = namespace
            && id >= len
        {
            namespace = Namespace::Declared(self.bindings[id].hidden?);
        }
        Some(self.uri(namespace)).filter(|uri| !uri.is_empty())
    }

    /// As [`Scope::prefixes`](crate::Scope::prefixes), of the first `len` declarations alone.
    pub(crate) fn prefixes_within(&self, len: usize) -> Box<dyn Iterator<Item = &str> + '_> {
        Box::new(self.bindings[..len].iter().rev().map(|it| &self.text[it.prefix.clone()]))
    }

    /// The URI, which is empty for no namespace.
    #[inline]
    pub(crate) fn uri(&self, namespace: Namespace) -> &str {
        match namespace {
            Namespace::None => "",
            Namespace::Xml => XML_NAMESPACE,
            Namespace::Declared(id) => {
                self.bindings.get(id).map_or("", |binding| &self.text[binding.uri.clone()])
            }
        }
    }

    /// Whether `namespace` has this URI.
    #[inline]
    pub(crate) fn is(&self, namespace: Namespace, uri: &str) -> bool {
        if namespace == Namespace::None { uri.is_empty() } else { self.has_uri(namespace, uri) }
    }

    #[inline(never)]
    fn has_uri(&self, namespace: Namespace, uri: &str) -> bool {
        same(self.uri(namespace), uri)
    }

    /// The identity of an attribute's namespace, which if declared is neither empty nor `xml`'s.
    pub(super) fn identity(&self, namespace: Namespace) -> Identity<'_> {
        let uri = self.uri(namespace);
        let Namespace::Declared(id) = namespace else { return Identity { hash: 0, uri } };
        let hash = *self.bindings[id].uri_hash.get_or_init(|| self.index.hasher().hash_one(uri));
        Identity { hash, uri }
    }
}

/// The constraints Reserved Prefixes and Namespace Names, and No Prefix Undeclaring.
pub(crate) fn check_reserved(prefix: &str, uri: &str) -> Result<(), String> {
    Err(match (prefix, uri) {
        ("xml", XML_NAMESPACE) | ("", "") => return Ok(()),
        ("xml", _) => format!("the prefix `xml` can stand only for {XML_NAMESPACE}"),
        ("xmlns", _) => "the prefix `xmlns` cannot be declared".into(),
        (_, XML_NAMESPACE) => format!("only the prefix `xml` can stand for {XML_NAMESPACE}"),
        (_, XMLNS_NAMESPACE) => format!("the namespace {XMLNS_NAMESPACE} cannot be declared"),
        (_, "") => format!("the prefix `{}` cannot stand for an empty namespace", Brief(prefix)),
        _ => return Ok(()),
    })
}
