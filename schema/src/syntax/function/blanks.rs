//! Spells out the `_` of patterns.

use proc_macro2::{Ident, Span};

use crate::syntax::ast::{self, Kind, Path};

/// Whether a part of a pattern is all of it, or all the content of an element.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    Whole,
    Part,
}

/// `_` is `Any`, and where it stands alone takes attributes too.
pub(super) fn spell_out_blanks(pattern: &mut ast::Type, extent: Extent) {
    let span = pattern.span;
    match &mut pattern.kind {
        Kind::Path(path) if path.modules.is_empty() && path.name == "_" => {
            *pattern = built_in("Any", span);
            if extent == Extent::Whole {
                let wildcard = ast::Wildcard { prefix: None, tilde: span, except: Vec::new() };
                let attributes = ast::Type { kind: Kind::OtherAttributes(wildcard.into()), span };
                pattern.kind = Kind::Sequence(vec![attributes, built_in("Any", span)]);
            }
        }
        Kind::Attribute(attribute) => spell_out_value(&mut attribute.value),
        Kind::Element(_, inner) => spell_out_blanks(inner, Extent::Whole),
        Kind::Named(_, inner) | Kind::Group(inner) => spell_out_blanks(inner, extent),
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

fn spell_out_value(value: &mut ast::Type) {
    match &mut value.kind {
        Kind::Path(path) if path.modules.is_empty() && path.name == "_" => {
            *value = built_in("String", value.span)
        }
        Kind::Named(_, inner) => spell_out_value(inner),
        _ => {}
    }
}

pub(super) fn built_in(name: &str, span: Span) -> ast::Type {
    let path = Path { modules: vec![Ident::new("xml_types", span)], name: Ident::new(name, span) };
    ast::Type { kind: Kind::Path(path), span }
}
