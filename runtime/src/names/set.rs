//! Sets of names, for wildcards and subtags.

use crate::base::sorted_set;
use crate::{Name, QName, wire_product};

/// A set of names, closed under union, intersection and complement.
///
/// It is a rule with two levels of exceptions. Those are sorted, so equal sets have equal
/// representations.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NameSet {
    /// Whether the names of namespaces that are not listed belong to the set.
    rest: bool,
    /// The namespaces that are exceptions to `rest`.
    namespaces: Vec<String>,
    /// The names that are exceptions to their namespace.
    names: Vec<QName>,
}

impl NameSet {
    /// Every name.
    pub fn all() -> Self {
        Self { rest: true, ..Self::default() }
    }

    /// Every name in `namespace`, where `""` is no namespace.
    pub fn in_namespace(namespace: &str) -> Self {
        Self { namespaces: [namespace.to_owned()].into(), ..Self::default() }
    }

    /// Just these names.
    pub fn of(names: impl IntoIterator<Item = QName>) -> Self {
        let mut all = Vec::new();
        for name in names {
            all.push(name);
        }
        Self { names: sorted_set(all), ..Self::default() }
    }

    /// Whether `name` belongs to the set.
    pub fn contains(&self, name: Name<'_>) -> bool {
        self.covers_namespace(name.namespace) != self.names.iter().any(|n| n.as_name() == name)
    }

    /// Whether the names of `namespace` belong to the set, apart from the [listed](Self::names) ones.
    pub fn covers_namespace(&self, namespace: &str) -> bool {
        self.rest != self.namespaces.binary_search_by(|it| it.as_str().cmp(namespace)).is_ok()
    }

    /// Whether the names of namespaces that are not [listed](Self::namespaces) belong to the set.
    pub fn covers_other_namespaces(&self) -> bool {
        self.rest
    }

    /// The namespaces that the set treats unlike the rest.
    pub fn namespaces(&self) -> impl ExactSizeIterator<Item = &str> {
        self.namespaces.iter().map(String::as_str)
    }

    /// The names that the set treats unlike the rest of their namespace.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &QName> {
        self.names.iter()
    }

    /// The name, if there is exactly one.
    pub fn only(&self) -> Option<&QName> {
        self.names.first().filter(|_| self.is_finite() && self.names.len() == 1)
    }

    /// Whether the set is just its [listed](Self::names) names.
    pub fn is_finite(&self) -> bool {
        !self.rest && self.namespaces.is_empty()
    }

    /// Whether no name belongs to the set.
    pub fn is_empty(&self) -> bool {
        self.is_finite() && self.names.is_empty()
    }

    /// The names in either set.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a || b)
    }

    /// The names in both sets.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a && b)
    }

    /// The names of this set that are not in `other`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a && !b)
    }

    fn combine(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Self {
        let covers = |ns: &str| keep(self.covers_namespace(ns), other.covers_namespace(ns));
        let has = |set: &Self, name: &QName| {
            set.covers_namespace(name.as_name().namespace) != set.names.binary_search(name).is_ok()
        };
        let rest = keep(self.rest, other.rest);
        let (mut namespaces, mut names) = (Vec::new(), Vec::new());
        for set in [other, self] {
            for namespace in &set.namespaces {
                if covers(namespace) != rest {
                    namespaces.push(namespace.clone());
                }
            }
            for name in &set.names {
                if keep(has(self, name), has(other, name)) != covers(name.as_name().namespace) {
                    names.push(name.clone());
                }
            }
        }
        Self { rest, namespaces: sorted_set(namespaces), names: sorted_set(names) }
    }
}

wire_product!(NameSet { rest, namespaces, names });

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exceptions_nest() {
        let kept = QName::in_namespace("urn:a", "kept");
        let dropped = NameSet::in_namespace("urn:a").difference(&NameSet::of([kept.clone()]));
        let set = NameSet::all().difference(&dropped);
        assert!(set.contains(kept.as_name()));
        assert!(set.contains(Name::new("urn:b", "", "x")));
        assert!(!set.contains(Name::new("urn:a", "", "x")));
        assert_eq!(set.union(&dropped), NameSet::all());
        assert!(set.intersection(&dropped).is_empty());
    }
}
