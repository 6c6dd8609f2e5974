//! Parses `use` items.

use proc_macro2::{Delimiter, Ident};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Result};
use xml_types_model::RustPath;

use super::token::{eat, expected, group, new_name, next_punct, separated};

/// What follows `use`: each path, with the name that it is given.
pub(super) fn parse(input: ParseStream<'_>) -> Result<Vec<(RustPath, Ident)>> {
    tree(input, RustPath { is_global: eat(input, "::"), segments: Vec::new() })
}

fn tree(input: ParseStream<'_>, mut path: RustPath) -> Result<Vec<(RustPath, Ident)>> {
    loop {
        if let Some((list, _)) = group(input, Delimiter::Brace) {
            return Ok(
                separated(&list, ",", "`,` or `}`", &mut || tree(&list, path.clone()))?.concat()
            );
        } else if next_punct(input) == Some('*') {
            let message =
                "a macro cannot look into a module: name each type, as in `use m::{A, B};`";
            return Err(Error::new(input.span(), message));
        }
        let segment = Ident::parse_any(input).map_err(|_| expected(input, "a path"))?;
        if segment != "self" || path.segments.is_empty() {
            path.segments.push(segment);
        }
        if !eat(input, "::") {
            break;
        }
    }
    let name = if eat(input, "as") { new_name(input, "the type")? } else { path.last().clone() };
    Ok(vec![(path, name)])
}
