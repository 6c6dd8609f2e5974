//! Makes the `Id`s of a document unique, and gives each `IdRef` one to name.
//!
//! Those are no regular conditions, so neither the checker nor the sampler sees them.

use std::collections::BTreeSet;

use xml_types_runtime::chars;
use xml_types_runtime::grammar::{Grammar, Node, NodeId};
use xml_types_runtime::leaf::{Base, Facet, LeafType, Listed, Role};

use super::fill::{Aim, Sampler};
use super::values;
use crate::atoms;
use crate::document::{Child, Element};

/// How many changes are tried for one that is kept.
const TRIES: usize = 500;
/// How many `Id`s may be added. One is enough, unless references differ in what they take.
const ADDITIONS: usize = 3;

fn is_id(leaf: &LeafType) -> bool {
    leaf.base().role() == Some(Role::Id)
}

fn is_reference(leaf: &LeafType) -> bool {
    leaf.base().role() == Some(Role::IdRef)
}

impl Sampler<'_> {
    /// `document` with sound IDs, by changes after which it still passes `test`.
    pub(crate) fn mend_ids(
        &mut self,
        mut document: Element,
        test: impl Fn(&Element) -> bool,
    ) -> Option<Element> {
        for _ in 0..=ADDITIONS {
            let ids = self.make_unique(&mut document)?;
            let mut dangling = BTreeSet::new();
            visit(self.grammar, &mut document, &mut |leaf, word| {
                dangling.extend((is_reference(leaf) && !ids.contains(word)).then(|| word.clone()));
            });
            let ids = Vec::from_iter(ids);
            if dangling.iter().all(|name| self.redirect(&mut document, name, &ids, &test)) {
                return test(&document).then_some(document);
            }
            document = self.add_name(&document, &test)?;
        }
        None
    }

    fn make_unique(&mut self, document: &mut Element) -> Option<BTreeSet<String>> {
        let (mut ids, mut is_unique) = (BTreeSet::new(), true);
        visit(self.grammar, document, &mut |leaf, word| {
            if is_id(leaf) && !ids.insert(word.clone()) {
                let numbered = (ids.len() + 1..).take(TRIES).map(|n| format!("{word}{n}"));
                let random = (0..TRIES).map_while(|_| values::random(leaf, &mut self.random));
                let fresh = numbered.chain(random).find(|id| leaf.keeps(id) && !ids.contains(id));
                is_unique &= fresh.is_some();
                *word = fresh.unwrap_or_default();
                ids.insert(word.clone());
            }
        });
        is_unique.then_some(ids)
    }

    /// Makes the references to `name` name one of `ids`, if that can be done.
    fn redirect(
        &mut self,
        document: &mut Element,
        name: &str,
        ids: &[String],
        test: impl Fn(&Element) -> bool,
    ) -> bool {
        let (before, after) = ids.split_at(self.random.up_to(ids.len() as u64) as usize);
        let redirected = after.iter().chain(before).take(TRIES).map(|id| {
            let mut changed = document.clone();
            visit(self.grammar, &mut changed, &mut |leaf, word| {
                if is_reference(leaf) && word == name {
                    word.clone_from(id);
                }
            });
            changed
        });
        { redirected }.find(test).map(|changed| *document = changed).is_some()
    }

    /// Makes every reference in `document` name `id`.
    pub(crate) fn refer_to(&self, id: &str, document: &mut Element) {
        visit(self.grammar, document, &mut |leaf, word| {
            if is_reference(leaf) && leaf.keeps(id) {
                id.clone_into(word);
            }
        });
    }

    /// `document` with one more attribute, or else one more element, that holds a sought name.
    pub(crate) fn add_name(
        &mut self,
        document: &Element,
        mut test: impl FnMut(&Element) -> bool,
    ) -> Option<Element> {
        let mut additions = Vec::new();
        self.list_additions(document, &mut Vec::new(), &mut additions);
        additions
            .sort_by(|a, b| self.sizes.with_name(a.atom).total_cmp(&self.sizes.with_name(b.atom)));
        additions.iter().take(TRIES).find_map(|Addition { path, place, atom }| {
            let mut changed = document.clone();
            let parent =
                path.iter().try_fold(&mut changed, |it, &index| it.children_mut().nth(index))?;
            if let Node::Attribute(name, value, _) = &self.grammar[*atom] {
                parent.attributes.push((name.clone(), self.text(*value, Aim::WithName)));
            } else {
                parent.content.insert(*place, Child::Element(self.element(*atom, Aim::WithName)?));
            }
            test(&changed).then_some(changed)
        })
    }

    fn list_additions(&self, element: &Element, path: &mut Vec<usize>, out: &mut Vec<Addition>) {
        let Some(node) = element.node else { return };
        let has_name = |node| self.sizes.with_name(node).is_finite();
        for atom in atoms::reached(self.grammar, self.grammar.content(node), &has_name) {
            let places = match &self.grammar[atom] {
                Node::Attribute(name, ..) => {
                    usize::from(element.attributes.iter().all(|it| it.0 != *name))
                }
                Node::Element(_) => element.content.len() + 1,
                _ => 0,
            };
            out.extend((0..places).map(|place| Addition { path: path.clone(), place, atom }));
        }
        for (index, child) in element.children().enumerate() {
            path.push(index);
            self.list_additions(child, path, out);
            path.pop();
        }
    }
}

/// An attribute or an element to add to the element at `path`.
struct Addition {
    path: Vec<usize>,
    place: usize,
    atom: NodeId,
}

/// Calls `change` with each word in `element` that is an `Id` or an `IdRef`.
fn visit(
    grammar: &Grammar,
    element: &mut Element,
    change: &mut impl FnMut(&LeafType, &mut String),
) {
    let Some(content) = element.node.map(|node| grammar.content(node)) else { return };
    if !element.attributes.is_empty() {
        let declared = atoms::attributes(grammar, content);
        for (name, text) in &mut element.attributes {
            let types = declared.iter().filter(|(own, _)| *own == name);
            let atoms = types.flat_map(|&(_, value)| atoms::values(grammar, value));
            visit_value(grammar, &atoms.collect::<Vec<_>>(), text, change);
        }
    }
    if let [Child::Text(text)] = &mut element.content[..]
        && grammar.facts(content).data
    {
        visit_value(grammar, &atoms::values(grammar, content), text, change);
    }
    element.children_mut().for_each(|child| visit(grammar, child, change));
}

fn visit_value(
    grammar: &Grammar,
    alternatives: &[NodeId],
    text: &mut String,
    change: &mut impl FnMut(&LeafType, &mut String),
) {
    match alternatives
        .iter()
        .find(|&&atom| atoms::reads(grammar, atom, text))
        .map(|&atom| &grammar[atom])
    {
        Some(Node::Leaf(leaf)) if is_id(leaf) || is_reference(leaf) => change(leaf, text),
        // It takes part as a leaf that has no other value.
        Some(Node::Literal(literal)) if let Some(role) = literal.role() => {
            let base = if role == Role::Id { Base::Id } else { Base::IdRef };
            for mut word in chars::words(literal).map(str::to_owned) {
                let only = Facet::Listed(Listed::new(base, std::slice::from_ref(&word)));
                LeafType::from(base).refined(only).iter().for_each(|leaf| change(leaf, &mut word));
            }
        }
        Some(&Node::List(item, _)) => {
            let alternatives = atoms::values(grammar, item);
            let mut words: Vec<_> = chars::words(text).map(str::to_owned).collect();
            words.iter_mut().for_each(|word| visit_value(grammar, &alternatives, word, change));
            if !chars::words(text).eq(&words) {
                *text = words.join(" ");
            }
        }
        _ => {}
    }
}
