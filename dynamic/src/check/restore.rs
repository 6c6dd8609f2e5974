//! Finds the types of a witness's elements, and gives it back the names that it had before renames.
//!
//! Renames need not be reversible: two names can become one, and a value can be overwritten. So
//! each name is offered all that it can have been, and the matcher says which of them fit.

use std::ptr;

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_model::Renaming;
use xml_types_runtime::QName;
use xml_types_runtime::grammar::{self, Label, Node, NodeId};
use xml_types_runtime::matcher::Fidelity;
use xml_types_runtime::rename::{NameMap, moved};

use crate::atoms;
use crate::document::{Child, DOCUMENT, Element};
use crate::sampler::{Aim, Sampler};

/// How many combinations of old names are tried for one element.
const COMBINATIONS: usize = 4096;

/// `document` as a document of `node`, which `renaming` would turn into it.
pub(super) fn restore(
    document: &Element,
    node: NodeId,
    renaming: Option<&Renaming>,
    sampler: &mut Sampler<'_>,
) -> Option<Element> {
    let mut restorer = Restorer { sampler, renaming, known: FxHashMap::default() };
    restorer.element(document, QName::new(DOCUMENT), node, Trial::Own)
}

/// Who asks the matcher whether an element fits.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Trial {
    Own,
    /// Nothing else could stand in its place, so asking at each level would only be quadratic.
    Parents,
}

struct Restorer<'r, 'g> {
    sampler: &'r mut Sampler<'g>,
    renaming: Option<&'r Renaming>,
    /// What is known of elements with several possible types, without which nesting multiplies them.
    known: FxHashMap<(*const Element, QName, NodeId), Option<Element>>,
}

impl Restorer<'_, '_> {
    fn element(
        &mut self,
        given: &Element,
        name: QName,
        node: NodeId,
        trial: Trial,
    ) -> Option<Element> {
        let grammar = self.sampler.grammar;
        let atoms = atoms::of(grammar, grammar.content(node));
        let attributes: Vec<_> =
            given.attributes.iter().map(|it| self.attributes(it, node)).collect();
        // One option for each child, and the others for the few that have more.
        let (mut content, mut others) = (Vec::with_capacity(given.content.len()), Vec::new());
        for child in &given.content {
            let options = self.children(child, &atoms, node);
            others.extend((options.len() > 1).then(|| (content.len(), options.clone())));
            content.push(options.into_iter().next()?);
        }
        let counts = attributes.iter().map(Vec::len).chain(others.iter().map(|it| it.1.len()));
        let count = counts.fold(1, usize::saturating_mul).min(COMBINATIONS);
        let mut element = Element { name, attributes: Vec::new(), content, node: Some(node) };
        let fits = (0..count).any(|mut number| {
            let mut digit = |base: usize| {
                let digit = number % base;
                number /= base;
                digit
            };
            element.attributes =
                attributes.iter().filter_map(|it| it[digit(it.len())].clone()).collect();
            for (place, options) in &others {
                element.content[*place] = options[digit(options.len())].clone();
            }
            (count, trial) == (1, Trial::Parents) || element.fits(grammar, node, Fidelity::Read)
        });
        fits.then_some(element)
    }

    /// What an attribute can have been. `None` is for one that the renames have added.
    fn attributes(
        &mut self,
        given: &(QName, String),
        parent: NodeId,
    ) -> Vec<Option<(QName, String)>> {
        let Some(renaming) = self.renaming else { return vec![Some(given.clone())] };
        let grammar = self.sampler.grammar;
        let declared = atoms::attributes(grammar, grammar.content(parent));
        let mut options = Vec::from_iter(renaming.added.contains(given).then_some(None));
        for name in origins(&renaming.names.attributes, &given.0) {
            let namesakes = || declared.iter().filter(|(own, _)| **own == name);
            if renaming.value(&name, true) == Some(&given.1) {
                for &(own, value) in namesakes() {
                    options.push(Some((own.clone(), self.sampler.text(value, Aim::Smallest))));
                }
            }
            let name = namesakes().next().map_or(&name, |(own, _)| own);
            options.push(Some((name.clone(), given.1.clone())));
        }
        options
    }

    /// What a child can have been, in a `parent` whose content has these `atoms`.
    fn children(&mut self, given: &Child, atoms: &[NodeId], parent: NodeId) -> Vec<Child> {
        let Child::Element(element) = given else { return vec![given.clone()] };
        let grammar = self.sampler.grammar;
        let names = match self.renaming {
            Some(renaming) => origins(&renaming.names.elements, &element.name),
            None => vec![element.name.clone()],
        };
        let trial = if names.len() == 1 { Trial::Parents } else { Trial::Own };
        let option = |name: QName| {
            let types =
                atoms.iter().filter(|&&atom| atoms::has_label(grammar, atom, name.as_name()));
            match types.copied().collect::<Vec<_>>()[..] {
                [] => atoms::is_open(grammar, parent).then(|| Element { name, ..element.clone() }),
                [only] => self.element(element, self.spelling(name, only), only, trial),
                ref types => types.iter().find_map(|&node| self.remembered(element, &name, node)),
            }
        };
        names.into_iter().filter_map(option).map(Child::Element).collect()
    }

    fn remembered(&mut self, given: &Element, name: &QName, node: NodeId) -> Option<Element> {
        let key = (ptr::from_ref(given), name.clone(), node);
        if !self.known.contains_key(&key) {
            let element = self.element(given, self.spelling(name.clone(), node), node, Trial::Own);
            self.known.insert(key.clone(), element);
        }
        self.known[&key].clone()
    }

    /// `name` with the prefix that `node` gives it.
    fn spelling(&self, name: QName, node: NodeId) -> QName {
        match &self.sampler.grammar[node] {
            Node::Element(grammar::Element { label: Label::Fixed(own), .. }) => own.clone(),
            _ => name,
        }
    }
}

/// The names that `map` turns into `name`.
pub(super) fn origins(map: &NameMap, name: &QName) -> Vec<QName> {
    let mut names: Vec<_> = map.names.iter().map(|(old, _)| old.clone()).collect();
    names.extend(map.namespaces.iter().map(|(old, _)| moved(name, old)));
    names.push(name.clone());
    let mut seen = FxHashSet::default();
    names.retain(|old| map.apply(old) == *name && seen.insert(old.clone()));
    names
}
