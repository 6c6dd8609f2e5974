//! Values that begin or cease to be IDs or references.
//!
//! The same texts fit as before, so no one element shows such a change. A witness has the value
//! twice, or a reference to it, or nothing that it could name.

use xml_types_runtime::grammar::NodeId;
use xml_types_runtime::leaf::Role;
use xml_types_runtime::matcher::Fidelity;

use super::change::{Change, Evidence, Part};
use super::search::Search;
use crate::atoms;
use crate::check::report::{Kind, Witness};
use crate::check::restore::restore;
use crate::document::{Child, Element};
use crate::sampler::{Aim, Sampler};

impl Search<'_, '_> {
    /// The change of role between the old and the new `types` of `part`, if it can do harm.
    pub(super) fn recast(
        &mut self,
        index: usize,
        part: Part,
        types: &[Vec<NodeId>; 2],
    ) -> Option<Change> {
        let grammar = self.grammar;
        // A smallest document calls its own `Id` `x`, which only a duplicate should meet.
        let role = |side: &Vec<_>| side.iter().find_map(|&it| atoms::role(grammar, it));
        let (news, word) = match types.each_ref().map(role) {
            [old, new] if old == new => return None,
            [_, Some(Role::Id)] => ("is now an ID, so it must be unique", "x"),
            [_, Some(Role::IdRef)] => ("is now a reference, so it must name an ID", "y"),
            [Some(Role::Id), None] => ("is no longer an ID, so nothing can refer to it", "y"),
            [_, None] => return None,
        };
        let atoms = types.each_ref().map(|side| atoms::all_values(grammar, side));
        let is_shared = |text: &String| {
            let reads = |side: &Vec<_>| side.iter().any(|&it| atoms::reads(grammar, it, text));
            (atoms[0].is_empty() || reads(&atoms[0])) && reads(&atoms[1])
        };
        let plainest = atoms.iter().flatten().map(|&it| self.sides.sampler.text(it, Aim::Smallest));
        let text = [word.to_owned()].into_iter().chain(plainest).find(is_shared)?;
        let evidence = Evidence::Name(self.having(index, &part, None, &text)?, text);
        let reason = format!("{} {news}", self.subject(index, &part, &types[0]));
        Some(Change { kind: Kind::IdChanged, reason, part: Some(part), evidence })
    }

    /// A document like `draft`, which holds `name`, whose IDs are valid only under the old schema.
    pub(super) fn violation(&mut self, draft: &Element, name: &str) -> Option<Witness> {
        let (grammar, old) = (self.grammar, self.sides.renamed);
        let draft = restore(draft, old, None, &mut self.sides.sampler)?;
        let mut attempt = |document: &Element| {
            document.fits(grammar, old, Fidelity::Read).then_some(())?;
            self.sides.violation(document, name)
        };
        let mut witness =
            attempt(&draft).or_else(|| doublings(&draft).iter().find_map(&mut attempt));
        for role in [Role::Id, Role::IdRef] {
            if witness.is_none() {
                Sampler::new(grammar, 0, |_| false, role).add_name(&draft, |document| {
                    witness = attempt(document);
                    witness.is_some()
                });
            }
        }
        witness
    }
}

/// `element` with one of the elements below it twice, in each way.
fn doublings(element: &Element) -> Vec<Element> {
    let mut all = Vec::new();
    for (index, child) in element.content.iter().enumerate() {
        let Child::Element(inner) = child else { continue };
        let below = doublings(inner).into_iter().map(|inner| vec![Child::Element(inner)]);
        for children in below.chain([vec![child.clone(); 2]]) {
            let mut changed = element.clone();
            changed.content.splice(index..=index, children);
            all.push(changed);
        }
    }
    all
}
