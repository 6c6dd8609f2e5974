//! Finds the namespace declarations that untyped text may use.
//!
//! No type says whether `soap:Server` in a wildcard is a name, so whatever could be one counts.
//! Keeping a declaration too many costs a few bytes. Keeping all that are in force would copy them
//! into every element.

use super::LONG_NAMESPACE;
use crate::{Name, QName, Scope, XSD_NAMESPACE, chars, sort_by};

/// Prefixes with their namespaces, perhaps more than once.
#[derive(Default)]
pub(crate) struct Uses(Vec<(String, String)>);

impl Uses {
    /// The name of an attribute, with the declarations that its `value` may use.
    pub(crate) fn of_attribute(name: Name<'_>, value: &str, scope: &dyn Scope) -> QName {
        let mut uses = Self::default();
        uses.add_prefixes(value, scope);
        // A list of bare prefixes, as in `mc:Ignorable` and `exclude-result-prefixes`.
        let is_prefix = |word: &str| word.starts_with('#') || scope.namespace(word).is_some();
        if chars::words(value).all(is_prefix) {
            chars::words(value).for_each(|word| uses.add(word, scope));
        }
        if name == Name::TYPE {
            uses.add_type(value, scope);
        }
        uses.given_to(name.into())
    }

    /// Adds what a run of text may use.
    pub(crate) fn add_text(&mut self, text: &str, scope: &dyn Scope) {
        self.add_prefixes(text, scope);
        self.add_default(text, scope);
    }

    /// Adds what the attribute `value` asks of the default namespace at an `element`. The attributes of
    /// XML Schema are known to hold names, so there it matters even that there is none.
    pub(crate) fn add_attribute(&mut self, element: Name<'_>, value: &str, scope: &dyn Scope) {
        match scope.namespace("").unwrap_or_default() {
            default if has_names(element) && default.len() <= LONG_NAMESPACE => {
                self.0.push((String::new(), default.to_owned()));
            }
            _ => self.add_default(value, scope),
        }
    }

    /// Adds the default namespace, if `value` could be a name in it.
    fn add_default(&mut self, value: &str, scope: &dyn Scope) {
        if chars::is_ncname(chars::trim(value)) {
            self.add("", scope);
        }
    }

    /// Adds what the text of a `QName` value uses.
    pub(crate) fn add_name(&mut self, name: Name<'_>) {
        if name.prefix != "xml" && (name.prefix.is_empty() || !name.namespace.is_empty()) {
            self.0.push((name.prefix.to_owned(), name.namespace.to_owned()));
        }
    }

    /// Adds all that an element may use which has the type `name`. Only `xs:QName` says that its
    /// text is a name, and that text has not been read yet.
    pub(crate) fn add_for_type(&mut self, name: Name<'_>, scope: &dyn Scope) {
        if name == Name::new(XSD_NAMESPACE, "", "QName") {
            scope.prefixes().take(MOST_PREFIXES).for_each(|prefix| self.add(prefix, scope));
            self.0.push((String::new(), scope.namespace("").unwrap_or_default().to_owned()));
        }
    }

    /// `name` with these declarations, beside those that it has.
    pub(crate) fn given_to(self, name: QName) -> QName {
        if self.0.is_empty() {
            return name;
        }
        let mut all = Vec::new();
        name.as_name().declarations.iter().for_each(|own| all.push(own));
        self.0.iter().for_each(|(prefix, uri)| all.push((prefix, uri)));
        sort_by(&mut all, |a, b| a.0.cmp(b.0));
        all.dedup_by(|a, b| a.0 == b.0);
        name.with_declarations(all.into_iter())
    }

    /// An `xsi:type` is sure to be a name, so it matters even that there is no default namespace.
    fn add_type(&mut self, value: &str, scope: &dyn Scope) {
        let value = chars::trim(value);
        let (prefix, local) = value.split_once(':').unwrap_or(("", value));
        let name = Name::new(scope.namespace(prefix).unwrap_or_default(), prefix, local);
        if chars::is_ncname(local) && name.namespace.len() <= LONG_NAMESPACE {
            self.add_name(name);
            self.add_for_type(name, scope);
        }
    }

    /// Adds each `p` of a `p:name` or a `p:*`, which may stand in a list or a path.
    fn add_prefixes(&mut self, text: &str, scope: &dyn Scope) {
        for colon in memchr::memchr_iter(b':', text.as_bytes()) {
            if text[colon + 1..].starts_with(|c| chars::is_name_start(c) || c == '*') {
                let start = text[..colon].trim_end_matches(chars::is_name_char).len();
                let prefix = text[start..colon].trim_start_matches(|c| !chars::is_name_start(c));
                if !prefix.is_empty() {
                    self.add(prefix, scope);
                }
            }
        }
    }

    fn add(&mut self, prefix: &str, scope: &dyn Scope) {
        let is_new = prefix != "xml" && self.0.iter().rev().take(8).all(|it| it.0 != prefix);
        let uri = scope.namespace(prefix).unwrap_or_default();
        if is_new && (1..=LONG_NAMESPACE).contains(&uri.len()) {
            self.0.push((prefix.to_owned(), uri.to_owned()));
        }
    }
}

/// Whether the attributes of `element` are known to hold names.
pub(crate) fn has_names(element: Name<'_>) -> bool {
    element.namespace == XSD_NAMESPACE
}

/// How many of the innermost declarations an `xs:QName` keeps, so that memory stays linear.
const MOST_PREFIXES: usize = 64;
