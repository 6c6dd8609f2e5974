//! Names of elements and attributes.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::wire_product;

/// The namespace of the prefix `xml`.
pub const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";
/// The namespace of namespace declarations, which no other name may have.
pub const XMLNS_NAMESPACE: &str = "http://www.w3.org/2000/xmlns/";
/// Every [`QName`] holds a copy of its namespace. One longer than this expands a document as an
/// entity does, and is limited likewise.
pub(crate) const LONG_NAMESPACE: usize = 512;

/// The namespace of `xsi:nil`, `xsi:type` and `xsi:schemaLocation`.
pub const XSI_NAMESPACE: &str = "http://www.w3.org/2001/XMLSchema-instance";
/// The namespace of XML Schema's elements and built-in types.
pub const XSD_NAMESPACE: &str = "http://www.w3.org/2001/XMLSchema";

/// The namespace declarations in force at some place in a document.
pub trait Scope {
    /// The namespace that `prefix` stands for. The empty prefix asks for the default namespace.
    fn namespace(&self, prefix: &str) -> Option<&str>;

    /// The prefixes that are declared, innermost first.
    fn prefixes(&self) -> Box<dyn Iterator<Item = &str> + '_> {
        Box::new(std::iter::empty())
    }
}

/// No declarations.
impl Scope for () {
    fn namespace(&self, prefix: &str) -> Option<&str> {
        (prefix == "xml").then_some(XML_NAMESPACE)
    }
}

/// The namespace declarations that the value under a name may use. A prefix and a namespace are
/// each followed by U+0000, which XML does not have.
#[derive(Clone, Copy, Debug)]
pub struct Declarations<'a>(&'a str);

impl<'a> Declarations<'a> {
    const NONE: Self = Self("");

    pub(crate) fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// Each prefix, the empty one first, with its namespace.
    pub(crate) fn iter(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let mut parts = self.0.split_terminator('\0');
        std::iter::from_fn(move || parts.next().zip(parts.next()))
    }

    pub(crate) fn default_namespace(self) -> Option<&'a str> {
        self.iter().next().filter(|(prefix, _)| prefix.is_empty()).map(|(_, namespace)| namespace)
    }
}

/// A borrowed [`QName`]. An empty namespace or prefix is none.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    /// The namespace.
    pub namespace: &'a str,
    /// The prefix, which comparisons ignore.
    pub prefix: &'a str,
    /// The local name.
    pub local: &'a str,
    /// What its value needs declared, which comparisons ignore too.
    pub declarations: Declarations<'a>,
}

impl<'a> Name<'a> {
    /// `xsi:nil`
    pub const NIL: Name<'static> = Name::new(XSI_NAMESPACE, "xsi", "nil");
    /// `xsi:type`
    pub const TYPE: Name<'static> = Name::new(XSI_NAMESPACE, "xsi", "type");

    /// A name from its parts.
    pub const fn new(namespace: &'a str, prefix: &'a str, local: &'a str) -> Self {
        Self { namespace, prefix, local, declarations: Declarations::NONE }
    }

    /// Whether this was read with no prefix, from the default namespace.
    pub(crate) fn is_unprefixed(self) -> bool {
        self.prefix.is_empty() && self.declarations.default_namespace() == Some(self.namespace)
    }

    /// Whether this is one of the two attributes that every element may have.
    pub fn is_schema_location(self) -> bool {
        matches!(self.local, "schemaLocation" | "noNamespaceSchemaLocation")
            && self.namespace == XSI_NAMESPACE
    }
}

impl PartialEq for Name<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        same(self.local, other.local) && same(self.namespace, other.namespace)
    }
}

impl Eq for Name<'_> {}

/// Compares parts of names, which are often one constant, or empty. `memcmp` is slow on the dangling
/// pointer of those.
#[inline]
pub(crate) fn same(a: &str, b: &str) -> bool {
    a.len() == b.len() && (a.is_empty() || a.as_ptr() == b.as_ptr() || a == b)
}

impl Hash for Name<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.namespace, self.local).hash(state);
    }
}

/// The name as a document spells it: `prefix:local` or `local`.
impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.prefix.is_empty() {
            write!(f, "{}:", self.prefix)?;
        }
        f.write_str(self.local)
    }
}

/// The name of an element or an attribute: a local name, perhaps in a namespace.
///
/// A name remembers the prefix that it was read with, and the writer uses it where it can.
/// The name of an untyped element or attribute also remembers the namespace declarations that its
/// text uses, as `xsi:type="xs:int"` does that of `xs`. Neither plays a part in comparisons.
#[derive(Clone)]
pub struct QName {
    /// The namespace, the prefix, the local name and the declarations, in one allocation.
    parts: Box<str>,
    prefix_start: usize,
    local_start: usize,
    local_end: usize,
}

impl QName {
    /// A name in no namespace.
    pub fn new(local: &str) -> Self {
        Name::new("", "", local).into()
    }

    /// A name in `namespace`, where `""` is no namespace.
    pub fn in_namespace(namespace: &str, local: &str) -> Self {
        Name::new(namespace, "", local).into()
    }

    /// The same name, to be written with `prefix` if that is free.
    #[must_use]
    pub fn with_prefix(&self, prefix: &str) -> Self {
        Name { prefix, ..self.as_name() }.into()
    }

    /// The same name, with these declarations in place of its own. They are sorted by prefix.
    pub(crate) fn with_declarations<'d>(
        &self,
        declarations: impl Iterator<Item = (&'d str, &'d str)>,
    ) -> Self {
        let mut text = String::new();
        for (prefix, uri) in declarations {
            text.extend([prefix, "\0", uri, "\0"]);
        }
        Name { declarations: Declarations(&text), ..self.as_name() }.into()
    }

    /// The name without its namespace: `title` for `dc:title`.
    pub fn local_name(&self) -> &str {
        &self.parts[self.local_start..self.local_end]
    }

    /// The namespace, if the name has one.
    pub fn namespace(&self) -> Option<&str> {
        Some(self.as_name().namespace).filter(|namespace| !namespace.is_empty())
    }

    /// The prefix that the name was read with or given.
    pub fn prefix(&self) -> Option<&str> {
        Some(self.as_name().prefix).filter(|prefix| !prefix.is_empty())
    }

    #[doc(hidden)]
    #[inline]
    pub fn as_name(&self) -> Name<'_> {
        let (name, declarations) = self.parts.split_at(self.local_end);
        let (head, local) = name.split_at(self.local_start);
        let (namespace, prefix) = head.split_at(self.prefix_start);
        Name { namespace, prefix, local, declarations: Declarations(declarations) }
    }
}

/// A name in no namespace, as [`QName::new`] gives.
impl From<&str> for QName {
    fn from(local: &str) -> Self {
        Self::new(local)
    }
}

#[doc(hidden)]
impl From<Name<'_>> for QName {
    fn from(name: Name<'_>) -> Self {
        let local_start = name.namespace.len() + name.prefix.len();
        Self {
            parts: [name.namespace, name.prefix, name.local, name.declarations.0].concat().into(),
            prefix_start: name.namespace.len(),
            local_start,
            local_end: local_start + name.local.len(),
        }
    }
}

impl PartialEq for QName {
    fn eq(&self, other: &Self) -> bool {
        self.as_name() == other.as_name()
    }
}

impl Eq for QName {}

impl Hash for QName {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_name().hash(state);
    }
}

impl Ord for QName {
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b) = (self.as_name(), other.as_name());
        (a.namespace, a.local).cmp(&(b.namespace, b.local))
    }
}

impl PartialOrd for QName {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// `{namespace}local`, or `local` alone for a name in no namespace.
impl fmt::Display for QName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(namespace) = self.namespace() {
            write!(f, "{{{namespace}}}")?;
        }
        f.write_str(self.local_name())
    }
}

impl fmt::Debug for QName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("QName").field(&self.to_string()).finish()
    }
}

wire_product!(QName, |name|
    namespace: String = name.as_name().namespace.to_owned(),
    prefix: String = name.as_name().prefix.to_owned(),
    local: String = name.local_name().to_owned()
    => Name::new(&namespace, &prefix, &local).into());
