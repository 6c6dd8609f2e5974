//! The Rust types of leaves.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use xml_types_model::{DeclId, Kind, Origin};
use xml_types_runtime::leaf::{Family, LeafType};

use super::Paths;

impl Paths<'_> {
    /// The `leaf` items of this invocation.
    pub(crate) fn custom_leaves(&self) -> impl Iterator<Item = (&LeafType, DeclId)> {
        self.leaf_items.iter().filter_map(|&id| match &self.schema[id].ty.kind {
            Kind::Leaf(leaf) => Some((leaf, id)),
            _ => None,
        })
    }

    /// Only a custom leaf of another invocation cannot be named.
    pub(crate) fn can_name_leaf(&self, leaf: &LeafType) -> bool {
        leaf.identity().is_none() || self.custom_leaves().any(|(own, _)| own == leaf)
    }

    /// The type of the values of `leaf`, for a place `depth` modules below the invocation.
    pub(super) fn leaf_type(&self, leaf: &LeafType, depth: usize) -> TokenStream {
        let (krate, name) = (&self.krate, Ident::new(leaf.base().name(), Span::call_site()));
        match leaf.base().family() {
            Family::String => quote!(::std::string::String),
            Family::Bool | Family::Integer | Family::Float => quote!(::core::primitive::#name),
            Family::Decimal
            | Family::Moment
            | Family::Duration
            | Family::Binary
            | Family::QName
            | Family::PrivateName => {
                quote!(#krate::#name)
            }
            Family::Custom => self.custom_type(leaf, depth).unwrap_or_else(|| quote!(_)),
        }
    }

    /// The type of another invocation's leaf has no name here.
    fn custom_type(&self, leaf: &LeafType, depth: usize) -> Option<TokenStream> {
        let decl = &self.schema[self.custom_leaves().find(|(own, _)| *own == leaf)?.1];
        let Origin::Leaf { rust } = &decl.origin else { return None };
        Some(moved(rust.to_token_stream(), self.lineage(decl.module).len(), depth))
    }
}

/// A type that was written `from` modules below the invocation, for a place `to` modules below it.
///
/// Each of our modules imports all of its parent, so only `self::` and `super::` have to change.
pub(super) fn moved(tokens: TokenStream, from: usize, to: usize) -> TokenStream {
    let (mut tokens, mut out) = (tokens.into_iter().peekable(), TokenStream::new());
    let is_relative =
        |token: &TokenTree| matches!(token, TokenTree::Ident(it) if it == "self" || it == "super");
    while let Some(mut token) = tokens.next() {
        let (span, mut ups) = (token.span(), None);
        while is_relative(&token) {
            *ups.get_or_insert(0) += usize::from(token.to_string() == "super");
            let Some(next) = tokens.nth(2) else { break };
            token = next;
        }
        let ups = ups.and_then(|ups| ups.checked_sub(from)).map_or(0, |outside| outside + to);
        out.extend((0..ups).map(|_| quote::quote_spanned!(span=> super::)));
        if let TokenTree::Group(group) = &mut token {
            let span = group.span();
            *group = Group::new(group.delimiter(), moved(group.stream(), from, to));
            group.set_span(span);
        }
        out.extend([token]);
    }
    out
}
