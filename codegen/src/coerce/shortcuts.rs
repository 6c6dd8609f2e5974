//! Generates the functions of the [guarded] coercions.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use rustc_hash::FxHashMap;

use super::guarded;
use super::planner::{Way, function};
use crate::check::Pair;
use crate::emit::Generator;

/// Every check pays for its `TryFrom` while compiling, used or not. A schema as large as DocBook
/// would take half as long again.
const PAIRS: usize = 256;

#[derive(Default)]
pub(super) struct Shortcuts {
    /// Whether any value of the pair can take one.
    exists: FxHashMap<Pair, bool>,
    pub functions: TokenStream,
}

impl Shortcuts {
    /// The test and the move, if `root` has them.
    pub(super) fn of(&mut self, root: Pair, generator: &Generator<'_>) -> Option<[Ident; 2]> {
        let (mut ways, mut pending) = (Vec::<(Pair, _)>::new(), vec![root]);
        while let Some(pair) = pending.pop() {
            if !self.exists.contains_key(&pair)
                && let Err(index) = ways.binary_search_by_key(&pair, |it| it.0)
            {
                let (way, calls) = guarded::way(pair, generator).unzip();
                pending.extend(calls.unwrap_or_default());
                ways.insert(index, (pair, way));
                (ways.len() <= PAIRS).then_some(())?;
            }
        }
        for (pair, way) in ways {
            self.exists.insert(pair, way.is_some());
            self.functions.extend(functions(pair, way, generator));
        }
        self.exists[&root].then(|| [function("fits", root), function("narrow", root)])
    }
}

fn functions(pair: Pair, way: Option<Way>, generator: &Generator<'_>) -> TokenStream {
    let never = (quote!(false), quote!(::core::unreachable!()));
    let (test, value) = way.map_or(never, |way| (way.test(), way.value));
    let [cfg, from, to] = generator.signature(pair);
    let (fits, convert) = (function("fits", pair), function("narrow", pair));
    quote! {
        #cfg fn #fits(__value: &#from) -> ::core::primitive::bool { #test }
        #cfg fn #convert(__value: #from) -> #to { #value }
    }
}
