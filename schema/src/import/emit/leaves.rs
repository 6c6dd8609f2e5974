//! Checks leaves, literals and defaults as the front end will.

use xml_types_runtime::chars;
use xml_types_runtime::leaf::{self, Base, Bound, Comparison, FacetKind, LeafType};

use super::mend::Mender;
use super::{build, graph};
use crate::import::draft::{Facet, Leaf, Pattern};

pub(super) fn literal(text: &str) -> Pattern {
    match text.chars().all(chars::is_char) {
        true => Pattern::Literal(chars::collapse(text).into_owned()),
        false => Pattern::Never,
    }
}

impl Mender<'_> {
    /// `leaf` without the facets that do not apply to it. What needs a feature that is off is left
    /// out too, so that the types are still there beside that error.
    pub(super) fn leaf(&mut self, mut leaf: Leaf) -> Pattern {
        if let Some(feature) = leaf::Pattern::MISSING_FEATURE {
            let patterns = leaf.facets.extract_if(.., |it| matches!(it, Facet::Pattern(_)));
            self.missing_features.extend(patterns.last().map(|_| feature));
        }
        let mut ty = LeafType::from(base(&leaf));
        if let Some(feature) = ty.base().missing_feature() {
            self.missing_features.insert(feature);
            return Pattern::leaf("Token");
        }
        if ty.name() != leaf.base {
            self.note(format!("an `{}` is read as any `{}`", leaf.base, ty.name()));
        }
        let mut facets = Vec::new();
        for facet in leaf.facets {
            match refine(&ty, &facet) {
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

    /// The item of a list.
    pub(super) fn item(&mut self, item: Pattern) -> Pattern {
        match self.mend(item) {
            Pattern::Text => Pattern::leaf("Token"),
            item => item,
        }
    }

    /// Whether the mended `value` takes `text`.
    pub(super) fn reads(&self, value: &Pattern, text: &str) -> bool {
        text.chars().all(chars::is_char)
            && graph::parts(self.draft, value).any(|part| match part {
                Pattern::Text => true,
                Pattern::Leaf(leaf) => leaf_type(leaf).reads(text),
                Pattern::Literal(literal) => chars::collapse(text) == *literal,
                Pattern::List(words) => {
                    let (item, count) = build::list_parts(words);
                    count.contains(chars::words(text).count())
                        && chars::words(text).all(|word| self.reads(item, word))
                }
                Pattern::Empty | Pattern::Repeat(..) => chars::is_blank(text),
                _ => false,
            })
    }
}

fn base(leaf: &Leaf) -> Base {
    Base::named(leaf.base).unwrap_or(Base::Token)
}

/// `ty` with `facet`, unless that leaves no value, or why the facet does not apply.
fn refine(ty: &LeafType, facet: &Facet) -> Result<Option<LeafType>, String> {
    let bound = |comparison, text: &str| {
        FacetKind::Bound.require(ty)?;
        match Bound::new(ty.base(), comparison, text) {
            Err(_) if LeafType::from(ty.base()).reads(text) => Ok(None),
            bound => Ok(ty.refined(leaf::Facet::Bound(bound?)).ok()),
        }
    };
    let (kind, facet) = match facet {
        Facet::AtLeast(text) => return bound(Comparison::AtLeast, text),
        Facet::Above(text) => return bound(Comparison::Above, text),
        Facet::AtMost(text) => return bound(Comparison::AtMost, text),
        Facet::Below(text) => return bound(Comparison::Below, text),
        Facet::Length(bounds) if bounds.max.is_some_and(|max| max < bounds.min) => return Ok(None),
        Facet::Length(bounds) => (FacetKind::Length, leaf::Facet::Length(*bounds)),
        Facet::Digits(most) => (FacetKind::Digits, leaf::Facet::Digits(*most)),
        Facet::Fraction(most) => (FacetKind::Fraction, leaf::Facet::Fraction(*most)),
        Facet::Pattern(text) => {
            (FacetKind::Pattern, leaf::Facet::Pattern(leaf::Pattern::new(text)?))
        }
    };
    kind.require(ty).map(|()| ty.refined(facet).ok())
}

/// The type of a mended leaf.
pub(super) fn leaf_type(leaf: &Leaf) -> LeafType {
    let refined = |ty, facet| refine(&ty, facet).ok().flatten().unwrap_or(ty);
    leaf.facets.iter().fold(base(leaf).into(), refined)
}
