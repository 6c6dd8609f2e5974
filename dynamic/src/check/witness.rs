//! Turns a counterexample into a whole document that is valid under the old schema.

use xml_types_model::Renaming;
use xml_types_runtime::grammar::NodeId;
use xml_types_runtime::matcher::Fidelity;
use xml_types_runtime::read::general::{self, Fault};
use xml_types_runtime::scan::Settings;

use super::report::Witness;
use super::restore::restore;
use crate::document::{DOCUMENT, Element};
use crate::sampler::Sampler;

/// What a check asks of the new schema.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Demand {
    /// That it takes each old document, however that is spelled.
    Validity,
    /// That it keeps each old value too, as `<:` asks. Declarations are compared so.
    Subtype,
}

/// The types of a check, each as a [`DOCUMENT`].
pub(super) struct Sides<'g> {
    pub sampler: Sampler<'g>,
    pub old: NodeId,
    pub renaming: Option<&'g Renaming>,
    /// `old` after the renames.
    pub renamed: NodeId,
    pub new: NodeId,
    pub demand: Demand,
}

impl Sides<'_> {
    /// The witness that `draft`, which has the new names, can be made into.
    pub(super) fn witness(&mut self, draft: &Element) -> Option<Witness> {
        let (grammar, renamed, new) = (self.sampler.grammar, self.renamed, self.new);
        let typed = restore(draft, renamed, None, &mut self.sampler)?;
        let fidelities: &[_] = match self.demand {
            Demand::Validity => &[Fidelity::Read],
            Demand::Subtype => &[Fidelity::Read, Fidelity::Keep, Fidelity::Exact],
        };
        let mismatch = |document: &Element, fidelity| {
            let fault = general::check(&document.to_xml(), grammar, new, fidelity);
            if let Err(Fault::Matcher(mismatch, _)) = fault { Some(mismatch) } else { None }
        };
        let (fidelity, first) =
            fidelities.iter().find_map(|&it| Some((it, mismatch(&typed, it)?)))?;
        let (mended, mismatch) = if grammar.node_ids().any(|node| grammar[node].role().is_some()) {
            let mended =
                self.sampler.mend_ids(typed, renamed, &|it| !it.fits(grammar, new, fidelity))?;
            mismatch(&mended, fidelity).map(|mismatch| (mended, mismatch))?
        } else {
            (typed, first)
        };
        let objection = mismatch.to_string().replace(&format!("</{DOCUMENT}>"), "the end");
        let witness = self.finish(mended, &mismatch.path, objection)?;
        Some(Witness { is_read: fidelity != Fidelity::Read, element: mismatch.element, ..witness })
    }

    /// The checker's `draft` as it is, where the matcher finds no fault. Only the checker minds the
    /// white space in a list.
    pub(super) fn unkept(&mut self, draft: &Element) -> Option<Witness> {
        let (grammar, renamed) = (self.sampler.grammar, self.renamed);
        let is_read = draft.fits(grammar, self.new, Fidelity::Read);
        (is_read && self.demand == Demand::Subtype).then_some(())?;
        let typed = restore(draft, renamed, None, &mut self.sampler)?;
        let mended = self.sampler.mend_ids(typed, renamed, &|_| true)?;
        let witness = self.finish(mended, "", "its white space is not kept".to_owned())?;
        Some(Witness { is_read, ..witness })
    }

    /// The witness that the `typed` document can be made into, if only IDs make it one. Its
    /// references are to `name`, where that is an old `Id`.
    pub(super) fn violation(&mut self, typed: &Element, name: &str) -> Option<Witness> {
        let (grammar, renamed, new) = (self.sampler.grammar, self.renamed, self.new);
        let mut typed = typed.clone();
        self.sampler.refer_to(name, &mut typed);
        let mended = self.sampler.mend_ids(typed, renamed, &|_| true)?;
        let settings = Settings { max_depth: usize::MAX, ..Settings::default() };
        let xml = mended.to_xml();
        let error = general::validate(&xml, &settings, grammar, new, &|_| ()).err()?;
        self.finish(mended, error.path().unwrap_or_default(), error.message().to_owned())
    }

    fn finish(&mut self, mended: Element, path: &str, objection: String) -> Option<Witness> {
        let document = match self.renaming {
            Some(_) => restore(&mended, self.old, self.renaming, &mut self.sampler)?,
            None => mended,
        };
        let xml = document.to_document(self.sampler.grammar);
        let path = path.get(1 + DOCUMENT.len()..).filter(|path| !path.is_empty()).unwrap_or("/");
        Some(Witness { xml, is_read: false, path: path.to_owned(), objection, element: None })
    }
}
