//! Where validity and subtyping part ways.
//!
//! A subtype keeps each value, however it was spelled. The owner of a DTD or an XML Schema asks
//! instead whether each text stays valid. So `xs:string` may become `xs:token`, though that collapses
//! its spaces, and `xs:boolean` may not become `true | false`, as that refuses `1`.

use std::path::Path;

use xml_types_runtime::Bounds;
use xml_types_runtime::leaf::{Base, Facet, Family, LeafType, Pattern};
use xml_types_schema::model::{Kind, Type};

use crate::load;

/// What a float reads, apart from white space.
const NUMERAL: &str = r"[+\-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+\-]?[0-9]+)?|-?INF|NaN";
const NOT_BLANK: &str = r"[\s\S]*\S[\s\S]*";

/// What a check asks of the new schema.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Demand {
    /// That it takes each old document.
    Validity,
    /// That it keeps each old value too, as `<:` asks.
    Subtype,
}

impl Demand {
    /// Declarations are compared as the macro would compare them.
    pub(super) fn of(arguments: [&str; 2]) -> Self {
        let extensions = arguments.map(|argument| Path::new(load::split(argument).0).extension());
        let is_declared = extensions.iter().flatten().any(|it| it.eq_ignore_ascii_case("xt"));
        if is_declared { Self::Subtype } else { Self::Validity }
    }
}

/// Lets the leaves in `ty` keep texts that they read as another value.
pub(super) fn widen(ty: &mut Type) {
    let Kind::Leaf(leaf) = &ty.kind else { return ty.children_mut().iter_mut().for_each(widen) };
    if let Some(texts) = texts_read(leaf) {
        ty.kind = Kind::Choice(vec![ty.clone(), Type::new(Kind::Leaf(texts), ty.span)]);
    }
}

/// A `String` that takes only what `leaf` reads.
fn texts_read(leaf: &LeafType) -> Option<LeafType> {
    let string = LeafType::from(Base::String);
    let pattern = |source| Pattern::new(source).ok().map(Facet::Pattern);
    match (leaf.base(), leaf.facets()) {
        (Base::Token, []) => Some(string),
        (Base::Token, &[Facet::Length(bounds @ Bounds { min: 0 | 1, .. })]) => {
            let short = string.refined(Facet::Length(bounds)).ok()?;
            if bounds.min == 0 { Some(short) } else { short.refined(pattern(NOT_BLANK)?).ok() }
        }
        (Base::F32 | Base::F64, []) => string.refined(pattern(NUMERAL)?).ok(),
        _ => None,
    }
}

/// Whether a leaf in `ty` has several spellings for a value.
pub(super) fn has_respellings(ty: &Type) -> bool {
    match &ty.kind {
        Kind::Leaf(leaf) => leaf.base().family() != Family::String,
        _ => ty.children().iter().any(has_respellings),
    }
}

/// Texts that may be other spellings of the value `text`.
pub(super) fn respellings(text: &str) -> Vec<String> {
    let affixes = [("+", ""), ("0", ""), ("", ".0"), ("", "0"), ("", "E0"), ("", "+00:00")];
    let affixed = affixes.map(|(before, after)| format!("{before}{text}{after}"));
    ["1", "0"].map(str::to_owned).into_iter().chain(affixed).chain([text.to_lowercase()]).collect()
}
