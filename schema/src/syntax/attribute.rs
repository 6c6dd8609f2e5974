//! Parses Rust attributes and doc comments.
//!
//! Syn would parse the value in `#[name = value]` as an expression, by recursion with no limit.
//! Only the compiler needs to understand it, so here it stays tokens unless it is a literal.

use syn::parse::ParseStream;
use syn::punctuated::Punctuated;

use syn::{
    AttrStyle, Attribute, Expr, ExprLit, Meta, MetaNameValue, Path, Result, Token, bracketed,
};

use super::token::{after, expected, next_punct};

/// Whether `#!` is next.
pub(super) fn begins_inner(input: ParseStream<'_>) -> bool {
    after(input.cursor(), "#").is_some_and(|rest| after(rest, "!").is_some())
}

/// Any number of `#![...]`.
pub(super) fn inner(input: ParseStream<'_>) -> Result<Vec<Attribute>> {
    attributes(input, &|| begins_inner(input))
}

/// Any number of `#[...]`.
pub(super) fn outer(input: ParseStream<'_>) -> Result<Vec<Attribute>> {
    attributes(input, &|| next_punct(input) == Some('#') && !begins_inner(input))
}

fn attributes(input: ParseStream<'_>, is_next: &dyn Fn() -> bool) -> Result<Vec<Attribute>> {
    std::iter::from_fn(|| is_next().then(|| attribute(input))).collect()
}

/// The traits that a `derive` lists.
pub(super) fn derived(derive: &Attribute) -> Result<Punctuated<Path, Token![,]>> {
    let paths = |input: ParseStream<'_>| input.parse_terminated(Path::parse_mod_style, Token![,]);
    derive.parse_args_with(paths)
}

fn attribute(input: ParseStream<'_>) -> Result<Attribute> {
    let pound_token = input.parse()?;
    let style = input.parse::<Option<_>>()?.map_or(AttrStyle::Outer, AttrStyle::Inner);
    let content;
    let bracket_token = bracketed!(content in input);
    let meta = if has_value(&content) { name_value(&content)? } else { content.parse()? };
    if !content.is_empty() {
        return Err(expected(&content, "`]`"));
    }
    Ok(Attribute { pound_token, style, bracket_token, meta })
}

fn has_value(input: ParseStream<'_>) -> bool {
    let mut cursor = input.cursor();
    while let Some(rest) = cursor.ident().map(|(_, rest)| rest).or(after(cursor, ":")) {
        cursor = rest;
    }
    after(cursor, "=").is_some()
}

fn name_value(input: ParseStream<'_>) -> Result<Meta> {
    let (path, eq_token) = (Path::parse_mod_style(input)?, input.parse()?);
    if input.is_empty() {
        return Err(expected(input, "a value"));
    }
    let tokens: proc_macro2::TokenStream = input.parse()?;
    let literal = |lit| Expr::Lit(ExprLit { attrs: Vec::new(), lit });
    let value = syn::parse2(tokens.clone()).map_or(Expr::Verbatim(tokens), literal);
    Ok(Meta::NameValue(MetaNameValue { path, eq_token, value }))
}
