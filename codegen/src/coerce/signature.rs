//! The names and types of the functions for a pair of records.

use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

use crate::check::Pair;
use crate::emit::Generator;

pub(super) struct Signature {
    pub cfg: TokenStream,
    pub from: TokenStream,
    pub to: TokenStream,
}

impl Signature {
    pub(super) fn of(pair: Pair, generator: &Generator<'_>) -> Self {
        let paths = generator.paths;
        let cfg = [pair.from, pair.to].into_iter().map(|id| paths.cfg(id)).collect();
        Self { cfg, from: paths.record(pair.from), to: paths.record(pair.to) }
    }
}

pub(super) fn function(pair: Pair) -> Ident {
    format_ident!("__coerce_{}_{}", pair.from.0, pair.to.0)
}

/// The functions for the test and for the move of `pair`.
pub(super) fn guarded_functions(pair: Pair) -> [Ident; 2] {
    ["fits", "narrow"].map(|verb| format_ident!("__{verb}_{}_{}", pair.from.0, pair.to.0))
}
