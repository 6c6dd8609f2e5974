//! Spells out the `_` of patterns.

use proc_macro2::{Ident, Span};

use crate::syntax::ast::{Kind, Path, Type, Wildcard};

/// What a part of a pattern covers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    /// All of the pattern, or all the content of an element.
    Whole,
    Part,
    /// The value of an attribute.
    Value,
}

/// `_` is `Any`, and where it stands alone takes attributes too. As a value it is `String`.
pub(super) fn spell_out_blanks(pattern: &mut Type, extent: Extent) {
    let span = pattern.span;
    match &mut pattern.kind {
        Kind::Path(path) if path.segments == ["_"] => {
            *pattern = built_in(if extent == Extent::Value { "String" } else { "Any" }, span);
            if extent == Extent::Whole {
                let wildcard = Wildcard { prefix: None, tilde: span, except: Vec::new() };
                let attributes = Type { kind: Kind::OtherAttributes(wildcard.into()), span };
                pattern.kind = Kind::Sequence(vec![attributes, built_in("Any", span)]);
            }
        }
        Kind::Named(_, inner) => spell_out_blanks(inner, extent),
        _ if extent == Extent::Value => {}
        Kind::Attribute(attribute) => spell_out_blanks(&mut attribute.value, Extent::Value),
        Kind::Element(_, inner) => spell_out_blanks(inner, Extent::Whole),
        Kind::Group(inner) => spell_out_blanks(inner, extent),
        Kind::Sequence(items) | Kind::Choice(items, _) | Kind::Interleave(items) => {
            items.iter_mut().for_each(|item| spell_out_blanks(item, Extent::Part));
        }
        Kind::Optional(inner)
        | Kind::Repeat(inner, _)
        | Kind::Dimension(inner, _)
        | Kind::Mu(_, inner) => spell_out_blanks(inner, Extent::Part),
        _ => {}
    }
}

pub(super) fn built_in(name: &str, span: Span) -> Type {
    let segments = vec![Ident::new("xml_types", span), Ident::new(name, span)];
    Type { kind: Kind::Path(Path { is_global: false, segments }), span }
}
