//! Turns a counterexample into a whole document that is valid under the old schema.

use xml_types_runtime::grammar::NodeId;
use xml_types_runtime::ids::Ids;
use xml_types_runtime::matcher::Fidelity;
use xml_types_runtime::read::general::{self, Fault};
use xml_types_runtime::scan::Settings;
use xml_types_schema::model::Renaming;

use super::restore::restore;

use crate::document::{DOCUMENT, Element};
use crate::generate::Generator;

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
        let refusal = |document: &Element, fidelity| match general::check(
            &document.to_xml(),
            grammar,
            new,
            fidelity,
        ) {
            Err(Fault::Matcher(refusal, _)) => Some(refusal),
            _ => None,
        };
        let (fidelity, first) =
            fidelities.iter().find_map(|&it| Some((it, refusal(&typed, it)?)))?;
        let (mended, refusal) = if grammar.node_ids().any(|node| grammar[node].role().is_some()) {
            let mended = self.generator.mend_ids(typed, |document| {
                document.fits(grammar, renamed, Fidelity::Read)
                    && !document.fits(grammar, new, fidelity)
            })?;
            refusal(&mended, fidelity).map(|refusal| (mended, refusal))?
        } else {
            (typed, first)
        };
        let objection = refusal.to_string().replace(&format!("</{DOCUMENT}>"), "the end");
        let witness = self.finish(mended, &refusal.path, objection)?;
        Some(Witness { is_read: fidelity != Fidelity::Read, element: refusal.element, ..witness })
    }

    /// The checker's `draft` as it is, where the matcher finds no fault. Only the checker minds the
    /// white space in a list.
    pub(super) fn unkept(&mut self, draft: &Element) -> Option<Witness> {
        let (grammar, renamed) = (self.generator.grammar, self.renamed);
        let is_read = draft.fits(grammar, self.new, Fidelity::Read);
        (is_read && self.demand == Demand::Subtype).then_some(())?;
        let typed = restore(draft, renamed, None, &mut self.generator)?;
        let mended =
            self.generator.mend_ids(typed, |it| it.fits(grammar, renamed, Fidelity::Read))?;
        let witness = self.finish(mended, "", "its white space is not kept".to_owned())?;
        Some(Witness { is_read, ..witness })
    }

    /// The witness that the `typed` document can be made into, if only IDs make it one. Its
    /// references are to `name`, where that is an old `Id`.
    pub(super) fn breach(&mut self, typed: &Element, name: &str) -> Option<Witness> {
        let (grammar, renamed, new) = (self.generator.grammar, self.renamed, self.new);
        let mut typed = typed.clone();
        self.generator.refer_to(name, &mut typed);
        let mended =
            self.generator.mend_ids(typed, |it| it.fits(grammar, renamed, Fidelity::Read))?;
        let settings = Settings { max_depth: usize::MAX, ..Settings::default() };
        let xml = mended.to_xml();
        let error =
            general::validate(&xml, &settings, grammar, new, Ids::Checked, &|_| ()).err()?;
        self.finish(mended, error.path().unwrap_or_default(), error.message().to_owned())
    }

    fn finish(&mut self, mended: Element, path: &str, objection: String) -> Option<Witness> {
        let document = match self.renaming {
            Some(_) => restore(&mended, self.old, self.renaming, &mut self.generator)?,
            None => mended,
        };
        let xml = document.to_document(self.generator.grammar);
        let path = path.get(1 + DOCUMENT.len()..).filter(|path| !path.is_empty()).unwrap_or("/");
        Some(Witness { xml, is_read: false, path: path.to_owned(), objection, element: None })
    }
}
