//! The state of the mending of one draft.

use xml_types_model::top_level::TopLevel;

use super::profile::Profile;
use crate::draft::{ById, DefinitionId, Draft, Pattern};

pub(super) struct Mender<'a> {
    pub draft: &'a mut Draft,
    /// The definition at hand, which notes point to.
    pub current: DefinitionId,
    /// What the definitions hold that are done.
    pub known: ById<(TopLevel, Profile)>,
    pub views: ById<Vec<(View, Pattern)>>,
    pub missing_features: Vec<&'static str>,
}

/// A change to a mended pattern that leaves it well-formed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum View {
    WithoutAttributes,
    WithoutText,
    /// With any text for each value.
    Untyped,
    /// With text anywhere, of a pattern that has none.
    Mixed,
    /// With text after each element, of a pattern that has none and no `&`.
    Spaced,
}

impl Mender<'_> {
    pub(super) fn note(&mut self, message: impl Into<String>) {
        self.draft.loosen(self.current, message);
    }

    /// What the validator will find at the top level of the mended `pattern`.
    pub(super) fn top(&self, pattern: &Pattern) -> TopLevel {
        TopLevel::of(pattern, &|index| self.known(DefinitionId(index)).0)
    }

    pub(super) fn profile(&self, pattern: &Pattern) -> Profile {
        Profile::of(pattern, &|id| self.known(id).1)
    }

    fn known(&self, id: DefinitionId) -> (TopLevel, Profile) {
        self.known.get(id).copied().unwrap_or_default()
    }
}
