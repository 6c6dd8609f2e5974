//! Visibilities, which must let the root of the invocation see every type: the impls stand there.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Visibility;
use xml_types_model::Audience;

/// `visibility` for an item that was declared `depth` modules below the root, and is defined
/// `sunk` modules further down still.
pub(crate) fn widened(visibility: &Visibility, depth: usize, sunk: usize) -> TokenStream {
    let Some(levels) = levels(visibility) else { return visibility.to_token_stream() };
    match levels.max(depth) + sunk {
        0 => TokenStream::new(),
        1 => quote!(pub(super)),
        levels => {
            let supers = (0..levels).map(|_| quote!(super));
            quote!(pub(in #(#supers)::*))
        }
    }
}

/// Who can name an item that was declared `depth` modules below the root.
pub(crate) fn audience(visibility: &Visibility, depth: usize) -> Audience {
    match (visibility, levels(visibility)) {
        (Visibility::Public(_), _) => Audience::Public,
        (Visibility::Restricted(restricted), _) if restricted.path.is_ident("crate") => {
            Audience::Crate
        }
        (_, Some(levels)) if levels <= depth => Audience::Module,
        _ => Audience::Ancestor,
    }
}

/// How many modules up a relative visibility reaches.
fn levels(visibility: &Visibility) -> Option<usize> {
    match visibility {
        Visibility::Public(_) => None,
        Visibility::Restricted(restricted) => {
            let steps = restricted.path.segments.iter().filter(|step| step.ident != "self");
            steps.map(|step| (step.ident == "super").then_some(1)).sum()
        }
        Visibility::Inherited => Some(0),
    }
}
