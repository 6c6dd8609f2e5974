//! Limits on nesting, which let every later step recurse on a type.

use proc_macro2::{Group, Span, TokenStream, TokenTree};

use super::ast::Type;

/// The greatest height of a type, counting every constructor.
pub(crate) const MAX_DEPTH: usize = 256;
/// How many brackets, and how many operators in a row, the parser enters.
pub(super) const MAX_NESTING: usize = 128;
/// How many brackets syn is shown, as it recurses on them before any parser runs.
const MAX_GROUPS: usize = 160;

pub(super) fn too_deep(span: Span) -> syn::Error {
    syn::Error::new(span, "this type is nested too deeply: declare a part of it as its own `type`")
}

/// Refuses a type that is higher than [`MAX_DEPTH`].
pub(super) fn check_height(ty: &Type) -> syn::Result<()> {
    fn check(ty: &Type, room: usize) -> syn::Result<()> {
        let room = room.checked_sub(1).ok_or_else(|| too_deep(ty.span))?;
        ty.children().iter().try_for_each(|child| check(child, room))
    }
    check(ty, MAX_DEPTH)
}

/// `tokens` with the groups that lie too deep emptied, and where the first of them is.
pub(super) fn limit(tokens: TokenStream) -> (TokenStream, Option<Span>) {
    match first_beyond(tokens.clone(), MAX_GROUPS) {
        None => (tokens, None),
        Some(span) => (cut(tokens, MAX_GROUPS), Some(span)),
    }
}

/// Where the first group is that lies within `room` others.
pub(super) fn first_beyond(tokens: TokenStream, room: usize) -> Option<Span> {
    tokens.into_iter().find_map(|token| match token {
        TokenTree::Group(group) if room == 0 => Some(group.span_open()),
        TokenTree::Group(group) => first_beyond(group.stream(), room - 1),
        _ => None,
    })
}

fn cut(tokens: TokenStream, room: usize) -> TokenStream {
    let cut_token = |token| {
        let TokenTree::Group(group) = token else { return token };
        let inner = room.checked_sub(1).map(|room| cut(group.stream(), room));
        let mut shallow = Group::new(group.delimiter(), inner.unwrap_or_default());
        shallow.set_span(group.span());
        shallow.into()
    };
    tokens.into_iter().map(cut_token).collect()
}
