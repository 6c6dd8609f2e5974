//! What the leaves of a draft are at run time.

use xml_types_runtime::leaf::{self, Base, Bound, Comparison, FacetKind, LeafType};

use crate::draft::{Facet, Leaf};

impl Leaf {
    pub(crate) fn base(&self) -> Base {
        let unsaid = || Base::OF_SCHEMAS.iter().copied().find(|base| base.name() == self.base);
        Base::named(self.base).or_else(unsaid).unwrap_or(Base::Token)
    }

    /// The type, with those of the facets that apply to it in this build.
    pub(crate) fn ty(&self) -> LeafType {
        let refined = |ty, facet: &Facet| facet.refine(&ty).ok().flatten().unwrap_or(ty);
        self.facets.iter().fold(self.base().into(), refined)
    }
}

impl Facet {
    /// `ty` with this, unless that leaves no value, or why the facet does not apply.
    pub(crate) fn refine(&self, ty: &LeafType) -> Result<Option<LeafType>, String> {
        let bound = |comparison, text: &str| {
            FacetKind::Bound.require(ty)?;
            match Bound::new(ty.base(), comparison, text) {
                Err(_) if LeafType::from(ty.base()).reads(text) => Ok(None),
                bound => Ok(ty.refined(leaf::Facet::Bound(bound?)).ok()),
            }
        };
        let (kind, facet) = match self {
            Self::AtLeast(text) => return bound(Comparison::AtLeast, text),
            Self::Above(text) => return bound(Comparison::Above, text),
            Self::AtMost(text) => return bound(Comparison::AtMost, text),
            Self::Below(text) => return bound(Comparison::Below, text),
            Self::Length(bounds) if bounds.max.is_some_and(|max| max < bounds.min) => {
                return Ok(None);
            }
            Self::Length(bounds) => (FacetKind::Length, leaf::Facet::Length(*bounds)),
            Self::Digits(most) => (FacetKind::Digits, leaf::Facet::Digits(*most)),
            Self::Fraction(most) => (FacetKind::Fraction, leaf::Facet::Fraction(*most)),
            Self::Listed(texts) => {
                let listed = leaf::Listed::new(ty.base(), texts);
                if listed.texts().is_empty() {
                    return Ok(None);
                }
                (FacetKind::Pattern, leaf::Facet::Listed(listed))
            }
            Self::Unchecked(what) => (FacetKind::Pattern, leaf::Facet::Unchecked(what.clone())),
            Self::Pattern(text) => {
                (FacetKind::Pattern, leaf::Facet::Pattern(leaf::Pattern::new(text)?))
            }
        };
        kind.require(ty).map(|()| ty.refined(facet).ok())
    }
}
