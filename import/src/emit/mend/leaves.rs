//! Checks leaves, literals and defaults as the front end will.

use xml_types_model::top_level;
use xml_types_runtime::chars;
use xml_types_runtime::leaf::{self, LeafType, Literal};

use super::mender::Mender;
use crate::draft::{DefinitionId, Facet, Leaf, Pattern};

pub(super) fn literal(literal: Literal) -> Pattern {
    let text = chars::collapse(&literal).into_owned();
    let is_legal = literal.chars().all(chars::is_char);
    if is_legal { Pattern::Literal(Literal { text, ..literal }) } else { Pattern::Never }
}

impl Mender<'_> {
    /// `leaf` without the facets that do not apply to it. What needs a feature that is off is left
    /// out too, so that the types are still there beside that error.
    pub(super) fn leaf(&mut self, mut leaf: Leaf) -> Pattern {
        leaf.facets.retain(|facet| {
            let Facet::Pattern(source) = facet else { return true };
            let missing = leaf::Pattern::missing_feature(source);
            self.missing_features.extend(missing);
            missing.is_none()
        });
        let mut ty = LeafType::from(leaf.base());
        if let Some(feature) = ty.base().missing_feature() {
            self.missing_features.push(feature);
            return Pattern::leaf("Token");
        }
        if ty.name() != leaf.base {
            self.note(format!("an `{}` is read as any `{}`", leaf.base, ty.name()));
        }
        let mut facets = Vec::new();
        for facet in leaf.facets {
            match facet.refine(&ty) {
                Ok(Some(refined)) => ty = refined,
                Ok(None) => return Pattern::Never,
                Err(why) => {
                    self.note(format!("a facet is not checked: {why}"));
                    continue;
                }
            }
            facets.push(facet);
        }
        if ty.is_text() {
            Pattern::Text
        } else {
            Pattern::Leaf(Leaf { base: ty.base().name(), facets })
        }
    }

    /// Whether the mended `value` takes `text`.
    pub(super) fn reads(&self, value: &Pattern, text: &str) -> bool {
        text.chars().all(chars::is_char)
            && top_level::reads(value, text, &|index| &self.draft[DefinitionId(index)].pattern)
    }
}
