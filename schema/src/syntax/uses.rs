//! Parses `use` items.

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Result, Token, braced, token};

use super::shared::RustPath;
use super::token::{after_word, eat, expected, new_name, next_punct, skip};

/// What follows `use`: each path, with the name that it is given.
pub(super) fn parse(input: ParseStream<'_>) -> Result<Vec<(RustPath, Ident)>> {
    let is_global = input.parse::<Option<Token![::]>>()?.is_some();
    let mut found = Vec::new();
    tree(input, RustPath { is_global, segments: Vec::new() }, &mut found)?;
    Ok(found)
}

fn tree(
    input: ParseStream<'_>,
    mut path: RustPath,
    found: &mut Vec<(RustPath, Ident)>,
) -> Result<()> {
    loop {
        if input.peek(token::Brace) {
            return list(input, &path, found);
        } else if next_punct(input) == Some('*') {
            let message =
                "a macro cannot look into a module: name each type, as in `use m::{A, B};`";
            return Err(Error::new(input.span(), message));
        }
        let segment = Ident::parse_any(input).map_err(|_| expected(input, "a path"))?;
        if segment != "self" || path.segments.is_empty() {
            path.segments.push(segment);
        }
        if input.parse::<Option<Token![::]>>()?.is_none() {
            break;
        }
    }
    let name = if after_word(input.cursor(), "as").is_some() {
        skip(input);
        new_name(input, "the type")?
    } else {
        path.last().clone()
    };
    found.push((path, name));
    Ok(())
}

fn list(input: ParseStream<'_>, path: &RustPath, found: &mut Vec<(RustPath, Ident)>) -> Result<()> {
    let content;
    braced!(content in input);
    while !content.is_empty() {
        tree(&content, path.clone(), found)?;
        if !content.is_empty() && !eat(&content, ',') {
            return Err(expected(&content, "`,` or `}`"));
        }
    }
    Ok(())
}
