//! Generates `From` and `TryFrom`.
//!
//! Each pair of records that a coercion meets gets a function. It moves field by field where the
//! two line up, and otherwise hands that one value to the runtime's general coercion.

mod attributes;
mod general;
mod items;
mod structural;

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::check::{Checks, Conversion, Pair};
use crate::generate::Generator;
use crate::layout::RecordId;

#[derive(Default)]
pub(crate) struct Coercions {
    pub items: TokenStream,
    /// The records that some general coercion carries in one piece.
    pub moved_whole: BTreeSet<RecordId>,
}

pub(crate) fn implement<'a>(
    conversions: &BTreeMap<Pair, Conversion>,
    generator: &Generator<'a>,
    checks: &mut Checks<'a>,
) -> Coercions {
    let mut out = Coercions::default();
    let (mut pending, mut done) = (Vec::new(), BTreeSet::new());
    for (&pair, conversion) in conversions {
        let Signature { cfg, from, to } = Signature::of(pair, generator);
        let item = match conversion {
            Conversion::From => {
                pending.push(pair);
                let function = function(pair);
                quote! {
                    impl __rt::From<#from> for #to {
                        fn from(__value: #from) -> Self {
                            #function(__value)
                        }
                    }
                }
            }
            Conversion::TryFrom => {
                let coercion = general::coercion(pair, generator, &mut out.moved_whole);
                quote! {
                    impl __rt::TryFrom<#from> for #to {
                        type Error = __rt::TryFromError<#from>;

                        fn try_from(__value: #from) -> __rt::Result<Self, __rt::TryFromError<#from>> {
                            #coercion.narrow(__value)
                        }
                    }
                }
            }
        };
        out.items.extend(quote!(#cfg #[automatically_derived] #item));
    }
    while let Some(pair) = pending.pop() {
        if !done.insert(pair) {
            continue;
        }
        let body =
            structural::convert(pair, generator, checks, &mut pending).unwrap_or_else(|| {
                let coercion = general::coercion(pair, generator, &mut out.moved_whole);
                quote!(#coercion.widen(__value))
            });
        let (Signature { cfg, from, to }, function) =
            (Signature::of(pair, generator), function(pair));
        out.items.extend(quote!(#cfg fn #function(__value: #from) -> #to { #body }));
    }
    out
}

struct Signature {
    cfg: TokenStream,
    from: TokenStream,
    to: TokenStream,
}

impl Signature {
    fn of(pair: Pair, generator: &Generator<'_>) -> Self {
        let paths = generator.paths;
        let cfg = [pair.from, pair.to].into_iter().map(|id| paths.cfg(id)).collect();
        Self { cfg, from: paths.record(pair.from), to: paths.record(pair.to) }
    }
}

fn function(pair: Pair) -> Ident {
    format_ident!("__coerce_{}_{}", pair.from.0, pair.to.0)
}
