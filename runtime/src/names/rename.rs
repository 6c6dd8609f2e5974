//! The renames of a check.

use crate::{Name, NameSet, QName, wire, wire_product};

/// What a check's `where` does to names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Renames {
    /// For the names of elements.
    pub elements: NameMap,
    /// For the names of attributes.
    pub attributes: NameMap,
}

/// A function on names. All its rules apply at once, and those for single names first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NameMap {
    /// Old and new names.
    pub names: Vec<(QName, QName)>,
    /// Old and new namespaces.
    pub namespaces: Vec<(String, String)>,
}

impl Renames {
    /// The renames that lead back.
    #[inline]
    #[must_use]
    pub fn inverse(&self) -> Self {
        Self { elements: self.elements.inverse(), attributes: self.attributes.inverse() }
    }

    /// The text that [`decode`](Self::decode) takes.
    #[inline]
    pub fn encode(&self) -> String {
        wire::encode(self)
    }

    /// The renames that the macro has encoded.
    pub fn decode(text: &str) -> Self {
        wire::decode(text)
    }
}

impl NameMap {
    /// The new name for `name`.
    pub fn apply(&self, name: &QName) -> QName {
        let renamed = match self.names.iter().find(|(old, _)| old == name) {
            Some((_, new)) => new.clone(),
            None => moved(name, self.namespace(name.as_name().namespace)),
        };
        let declarations = name.as_name().declarations;
        if declarations.is_empty() {
            return renamed;
        }
        // What the text names moves too, unless a prefix would be left to stand for nothing.
        renamed.with_declarations(declarations.iter().map(
            |(prefix, old)| match self.namespace(old) {
                "" if !prefix.is_empty() => (prefix, old),
                new => (prefix, new),
            },
        ))
    }

    /// The new namespace for the names of `namespace` that have no rule of their own.
    pub fn namespace<'a>(&'a self, namespace: &'a str) -> &'a str {
        self.namespaces.iter().find(|(old, _)| old == namespace).map_or(namespace, |(_, new)| new)
    }

    /// Whether any name of `set` has a rule.
    pub fn touches(&self, set: &NameSet) -> bool {
        !set.intersection(&self.domain()).is_empty()
    }

    fn domain(&self) -> NameSet {
        let add = |all: NameSet, (old, _): &(String, _)| all.union(&NameSet::in_namespace(old));
        self.namespaces.iter().fold(self.single_names(), add)
    }

    fn single_names(&self) -> NameSet {
        NameSet::of(self.names.iter().map(|(old, _)| old.clone()))
    }

    /// The new names for those of `set`.
    pub fn image(&self, set: &NameSet) -> NameSet {
        let (mut image, mut singles) = (set.difference(&self.domain()), Vec::new());
        for (old, new) in &self.names {
            singles.extend(set.contains(old.as_name()).then(|| new.clone()));
        }
        image = image.union(&NameSet::of(singles));
        let others = set.difference(&self.single_names());
        for (old, new) in &self.namespaces {
            let listed = others.names().filter(|name| name.as_name().namespace == old);
            let mut names = NameSet::of(listed.map(|name| moved(name, new)));
            if others.covers_namespace(old) {
                names = NameSet::in_namespace(new).difference(&names);
            }
            image = image.union(&names);
        }
        image
    }

    /// The rules the other way round.
    #[inline]
    #[must_use]
    pub fn inverse(&self) -> Self {
        fn swapped<T: Clone>(pairs: &[(T, T)]) -> Vec<(T, T)> {
            pairs.iter().map(|(old, new)| (new.clone(), old.clone())).collect()
        }
        Self { names: swapped(&self.names), namespaces: swapped(&self.namespaces) }
    }
}

/// `name` in another namespace.
pub fn moved(name: &QName, namespace: &str) -> QName {
    let prefix = if namespace.is_empty() { "" } else { name.as_name().prefix };
    Name { namespace, prefix, ..name.as_name() }.into()
}

wire_product!(Renames { elements, attributes });
wire_product!(NameMap { names, namespaces });

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_image_of_a_set_has_just_the_new_names_of_its_members() {
        let names: Vec<_> = ["", "u", "v", "w"]
            .iter()
            .flat_map(|ns| ["a", "b", "c"].map(|local| QName::in_namespace(ns, local)))
            .collect();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let mut pick = || names[random.usize(..names.len())].clone();
            let namespace = |name: QName| name.as_name().namespace.to_owned();
            let map = NameMap {
                names: vec![(pick(), pick())],
                namespaces: vec![(namespace(pick()), namespace(pick()))],
            };
            let set = NameSet::in_namespace(&namespace(pick())).union(&NameSet::of([pick()]));
            for set in [NameSet::all().difference(&set), set.difference(&NameSet::of([pick()]))] {
                let members = || names.iter().filter(|name| set.contains(name.as_name()));
                for name in &names {
                    let expected = members().any(|old| map.apply(old) == *name);
                    assert_eq!(
                        map.image(&set).contains(name.as_name()),
                        expected,
                        "{map:?} {set:?} {name}"
                    );
                }
            }
        }
    }
}
