//! Generates `From` and `TryFrom`.
//!
//! Each pair of records that a coercion meets gets a function. It moves field by field where the
//! two line up. Where they do so only for some values, it asks first. What is left it hands to the
//! runtime's general coercion.
//!
//! `structural` and `guarded` are the two policies of one `planner`. The first places items by
//! their order and backtracks. The second places them by their labels, as a step that may add a
//! test seldom fails, and so the first way that is found might fit hardly any value.

mod general;
mod guarded;
mod planner;
mod shortcuts;
mod source;
mod structural;
#[cfg(test)]
mod tests;

use proc_macro2::TokenStream;
use quote::quote;

use crate::check::{Checks, Conversion, Pair};
use crate::emit::Generator;
use planner::function;
use shortcuts::Shortcuts;

pub(crate) fn implement<'a>(
    conversions: &[(Pair, Conversion)],
    generator: &Generator<'a>,
    checks: &mut Checks<'a>,
) -> TokenStream {
    let Generator { layout, paths, .. } = generator;
    let (mut out, opaque) = (TokenStream::new(), layout.holding(&|id| paths.is_opaque(id)));
    let is_open = |pair: Pair| !opaque[pair.from.index()] && !opaque[pair.to.index()];
    let (mut pending, mut done) = (Vec::new(), vec![Vec::new(); layout.records.len()]);
    let mut shortcuts = Shortcuts::default();
    let mut shortcut = |pair| is_open(pair).then(|| shortcuts.of(pair, generator)).flatten();
    // Rust lets no crate implement `From` between two types of others.
    let is_ours = |pair: Pair| paths.is_of_this_crate(pair.from) || paths.is_of_this_crate(pair.to);
    for &(pair, conversion) in conversions.iter().filter(|&&(pair, _)| is_ours(pair)) {
        let [cfg, from, to] = generator.signature(pair);
        let item = match conversion {
            Conversion::From => {
                pending.push(pair);
                let function = function("coerce", pair);
                quote! {
                    impl __rt::From<#from> for #to {
                        fn from(__value: #from) -> Self {
                            #function(__value)
                        }
                    }
                }
            }
            Conversion::TryFrom => {
                let coercion = general::coercion(pair, generator, checks.schema);
                let shortcut = shortcut(pair).map_or(quote!(__rt::None), |[fits, convert]| {
quote!(__rt::Some(__rt::Shortcut { fits: #fits, convert: #convert }))
});
                quote! {
                    impl __rt::TryFrom<#from> for #to {
                        type Error = __rt::TryFromError<#from>;

                        fn try_from(__value: #from) -> __rt::Result<Self, __rt::TryFromError<#from>> {
                            #coercion.narrow(__value, #shortcut)
                        }
                    }
                }
            }
        };
        out.extend(quote!(#cfg #[automatically_derived] #item));
    }
    while let Some(pair) = pending.pop() {
        if done[pair.from.index()].contains(&pair.to) {
            continue;
        }
        done[pair.from.index()].push(pair.to);
        let structural =
            is_open(pair).then(|| structural::convert(pair, generator, checks, &mut pending));
        let body = structural.flatten().unwrap_or_else(|| {
            let coercion = general::coercion(pair, generator, checks.schema);
            match shortcut(pair) {
                Some([fits, convert]) => quote! {
                    if #fits(&__value) { #convert(__value) } else { #coercion.widen(__value) }
                },
                None => quote!(#coercion.widen(__value)),
            }
        });
        let ([cfg, from, to], function) = (generator.signature(pair), function("coerce", pair));
        out.extend(quote!(#cfg fn #function(__value: #from) -> #to { #body }));
    }
    out.extend(shortcuts.functions);
    out
}
