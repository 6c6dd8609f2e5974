//! Parses declarations into a [syntax tree](ast).
//!
//! Nothing here calls into `proc_macro`, so the same parser reads `.xt` files.

pub(crate) mod ast;
mod attribute;
mod bounds;
mod check;
mod facets;
mod function;
mod habits;
mod item;
mod label;
mod nesting;
pub(crate) mod print;
mod recover;

mod token;
mod ty;
mod uses;

use proc_macro2::{LexError, TokenStream};
use syn::parse::{ParseStream, Parser};

use crate::diagnostic::Diagnostics;

pub(crate) use nesting::MAX_DEPTH;
pub(crate) use token::is_at_closing_bracket;

const ONLY_DERIVE: &str =
    "only `#![derive(...)]` applies to all types: put this on a `type` or a `mod`";

/// The tokens of a file.
pub(crate) fn lex(text: &str) -> syn::Result<TokenStream> {
    text.parse().map_err(|error: LexError| {
        let message = "cannot read this as Rust tokens: look for an unmatched bracket or quote, \
            and put a label that Rust cannot lex in quotes, as in `\"x-1e\"[]`";
        syn::Error::new(error.span(), message)
    })
}

/// Every item that parses, and the `//!` comments before them. After a mistake, parsing goes on at
/// the next item.
pub(crate) fn parse(
    tokens: TokenStream,
    diagnostics: &mut Diagnostics,
) -> (ast::Block, Vec<syn::Attribute>) {
    let (tokens, cut) = nesting::limit(tokens);
    let (mut parsed, mut documentation) = (ast::Block::default(), Vec::new());
    let parser = |input: ParseStream<'_>| {
        let (block, attributes) = item::Parser { input, diagnostics }.block();
        for attribute in attributes {
            if attribute.path().is_ident("doc") {
                documentation.push(attribute);
            } else {
                diagnostics.error(attribute.pound_token.span, ONLY_DERIVE);
            }
        }
        parsed = block;
        Ok(())
    };
    // Syn reports only now what its own parsers left over, as in `pub(in a b)`.
    if let Err(error) = parser.parse2(tokens) {
        diagnostics.push(error);
    }
    // A type is refused well before the cut, so this is for modules and Rust attributes.
    if let Some(span) = cut.filter(|_| diagnostics.is_empty()) {
        diagnostics.error(span, "brackets are nested too deeply here");
        diagnostics.mark_all_faulty();
    }
    (parsed, documentation)
}
