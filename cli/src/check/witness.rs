//! Turns a counterexample into a whole document that is valid under the old schema.

use xml_types_runtime::grammar::NodeId;
use xml_types_runtime::matcher::Fidelity;
use xml_types_runtime::read::general::{self, Fault};
use xml_types_schema::model::Renaming;

use super::restore::restore;
use super::spelling::Demand;
use crate::document::{DOCUMENT, Element};
use crate::generate::Generator;

/// The types of a check, each as a [`DOCUMENT`].
pub(super) struct Sides<'g> {
    pub generator: Generator<'g>,
    pub old: NodeId,
    pub renaming: Option<&'g Renaming>,
    /// `old` after the renames.
    pub renamed: NodeId,
    pub new: NodeId,
    pub demand: Demand,
}

/// A document of the old schema that is not one of the new.
pub(super) struct Witness {
    /// The document, in the old names.
    pub xml: String,
    /// Whether the new schema reads it, but as another value.
    pub is_read: bool,
    /// Where the new schema refuses it, in the new names.
    pub path: String,
    /// As in `expected <a>, found <b>`.
    pub objection: String,
    /// The new type of the element that refuses.
    pub element: Option<NodeId>,
}

impl Sides<'_> {
    /// The witness that `draft`, which has the new names, can be made into.
    pub(super) fn witness(&mut self, draft: &Element) -> Option<Witness> {
        let (grammar, renamed, new) = (self.generator.grammar, self.renamed, self.new);
        let typed = restore(draft, renamed, None, &mut self.generator)?;
        let fidelities: &[_] = match self.demand {
            Demand::Validity => &[Fidelity::Read],
            Demand::Subtype => &[Fidelity::Read, Fidelity::Keep, Fidelity::Exact],
        };
        let fidelity = fidelities.iter().copied().find(|&it| !typed.fits(grammar, new, it))?;
        let mended = self.generator.mend_ids(typed, |document| {
            document.fits(grammar, renamed, Fidelity::Read)
                && !document.fits(grammar, new, fidelity)
        })?;
        let Err(Fault::Matcher(refusal, _)) =
            general::check(&mended.to_xml(), grammar, new, fidelity)
        else {
            return None;
        };
        let document = match self.renaming {
            Some(_) => restore(&mended, self.old, self.renaming, &mut self.generator)?,
            None => mended,
        };
        let path = refusal.path.get(1 + DOCUMENT.len()..).filter(|path| !path.is_empty());
        Some(Witness {
            xml: document.to_document(grammar),
            is_read: fidelity != Fidelity::Read,
            path: path.unwrap_or("/").to_owned(),
            objection: refusal.to_string().replace(&format!("</{DOCUMENT}>"), "the end"),
            element: refusal.element,
        })
    }
}
