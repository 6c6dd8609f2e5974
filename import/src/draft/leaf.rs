//! The leaves of a draft, and what they are at run time.

use xml_types_runtime::Bounds;
use xml_types_runtime::leaf::{self, Base, Bound, Comparison, FacetKind, LeafType};

/// A leaf as it is spelled, so that a draft needs no Cargo feature.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Leaf {
    /// A built-in name, such as `u8`, `Token`, `Decimal`, `Id` or `IdRef`.
    pub base: &'static str,
    /// One that does not apply to the base is dropped, with a note.
    pub facets: Vec<Facet>,
}

/// One condition after `where`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Facet {
    AtLeast(String),
    Above(String),
    AtMost(String),
    Below(String),
    Length(Bounds),
    Digits(u32),
    Fraction(u32),
    /// A regular expression of XML Schema.
    Pattern(String),
    /// The only values. Like the next, it is not for [`Purpose::Types`](crate::Purpose::Types).
    Listed(Vec<String>),
    /// What is asked and not checked.
    Unchecked(String),
}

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
