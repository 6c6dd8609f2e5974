//! Makes the `Id`s of a document unique, and gives each `IdRef` one to name.
//!
//! Those are no regular conditions, so neither the checker nor the sampler sees them.

use std::collections::BTreeSet;

use xml_types_runtime::chars;
use xml_types_runtime::grammar::{Grammar, Node, NodeId};
use xml_types_runtime::leaf::{Base, Facet, LeafType, Listed, Role};
use xml_types_runtime::matcher::Fidelity;

use super::fill::{Aim, Sampler};
use super::values;
use crate::atoms;
use crate::document::{Child, Element};

/// How many changes are tried for one that is kept.
const TRIES: usize = 500;
/// How many `Id`s may be added. One is enough, unless references differ in what they take.
const ADDITIONS: usize = 3;

impl Sampler<'_> {
    /// `document` with sound IDs, by changes after which it is still of `node` and passes `test`.
    pub(crate) fn mend_ids(
        &mut self,
        mut document: Element,
        node: NodeId,
        test: &dyn Fn(&Element) -> bool,
    ) -> Option<Element> {
        let grammar = self.grammar;
        let test = |it: &Element| it.fits(grammar, node, Fidelity::Read) && test(it);
        for _ in 0..=ADDITIONS {
            let ids = self.make_unique(&mut document)?;
            let mut dangling = BTreeSet::new();
            visit(grammar, &mut document, Role::IdRef, &mut |_, word| {
                dangling.extend((!ids.contains(word)).then(|| word.clone()));
            });
            let ids = Vec::from_iter(ids);
            if dangling.iter().all(|name| self.redirect(&mut document, name, &ids, test)) {
                return test(&document).then_some(document);
            }
            document = self.add_name(&document, test)?;
        }
        None
    }

    fn make_unique(&mut self, document: &mut Element) -> Option<BTreeSet<String>> {
        let (mut ids, mut is_unique) = (BTreeSet::new(), true);
        visit(self.grammar, document, Role::Id, &mut |leaf, word| {
            if !ids.insert(word.clone()) {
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
            visit(self.grammar, &mut changed, Role::IdRef, &mut |_, word| {
                if word == name {
                    word.clone_from(id);
                }
            });
            changed
        });
        { redirected }.find(test).map(|changed| *document = changed).is_some()
    }

    /// Makes every reference in `document` name `id`.
    pub(crate) fn refer_to(&self, id: &str, document: &mut Element) {
        visit(self.grammar, document, Role::IdRef, &mut |leaf, word| {
            if leaf.keeps(id) {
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

/// What is done to a word, given its leaf.
type Edit<'e> = &'e mut dyn FnMut(&LeafType, &mut String);

/// Calls `change` with each word in `element` that has this `role`.
fn visit(grammar: &Grammar, element: &mut Element, role: Role, change: Edit<'_>) {
    let Some(content) = element.node.map(|node| grammar.content(node)) else { return };
    if !element.attributes.is_empty() {
        let declared = atoms::attributes(grammar, content);
        for (name, text) in &mut element.attributes {
            let types = declared.iter().filter(|(own, _)| *own == name);
            let atoms = types.flat_map(|&(_, value)| atoms::values(grammar, value));
            visit_value(grammar, &atoms.collect::<Vec<_>>(), text, role, change);
        }
    }
    if let [Child::Text(text)] = &mut element.content[..]
        && grammar.facts(content).data
    {
        visit_value(grammar, &atoms::values(grammar, content), text, role, change);
    }
    element.children_mut().for_each(|child| visit(grammar, child, role, change));
}

fn visit_value(
    grammar: &Grammar,
    types: &[NodeId],
    text: &mut String,
    role: Role,
    change: Edit<'_>,
) {
    match types.iter().find(|&&atom| atoms::reads(grammar, atom, text)).map(|&it| &grammar[it]) {
        Some(Node::Leaf(leaf)) if leaf.base().role() == Some(role) => change(leaf, text),
        // It takes part as a leaf that has no other value.
        Some(Node::Literal(literal)) if literal.role() == Some(role) => {
            let base = if role == Role::Id { Base::Id } else { Base::IdRef };
            for mut word in chars::words(literal).map(str::to_owned) {
                let only = Facet::Listed(Listed::new(base, std::slice::from_ref(&word)));
                LeafType::from(base).refined(only).iter().for_each(|leaf| change(leaf, &mut word));
            }
        }
        Some(&Node::List(item, _)) => {
            let types = atoms::values(grammar, item);
            let mut words: Vec<_> = chars::words(text).map(str::to_owned).collect();
            words.iter_mut().for_each(|word| visit_value(grammar, &types, word, role, change));
            if !chars::words(text).eq(&words) {
                *text = words.join(" ");
            }
        }
        _ => {}
    }
}
