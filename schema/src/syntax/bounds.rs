//! Parses the operators of repetition.

use proc_macro2::{Delimiter, Ident, Span};
use syn::parse::ParseStream;
use syn::{Error, Lit, LitInt, Result, Token};
use xml_types_runtime::Bounds;
use xml_types_runtime::leaf::Base;

use super::token::{eat, group, skip, without_suffix};

const FORMS: &str = "braces hold a count, as in `T{3}`, `T{2..}`, `T{2..=5}` or `T{n}`";

/// `*`, `+` or bounds in braces, if one of them is next.
pub(super) fn repetition(input: ParseStream<'_>) -> Result<Option<Bounds>> {
    if eat(input, "*") {
        Ok(Some(Bounds::ANY))
    } else if eat(input, "+") {
        Ok(Some(Bounds::SOME))
    } else if let Some((content, span)) = group(input, Delimiter::Brace) {
        range(&content, span.open()).map(Some)
    } else {
        Ok(None)
    }
}

/// `3`, `2..` or `2..=5`, after the brace at `open`.
fn range(input: ParseStream<'_>, open: Span) -> Result<Bounds> {
    let refuse = |message: String| Err(Error::new(open, message));
    let Some(min) = count(input)? else { return refuse(no_count(input)) };
    if input.is_empty() {
        return Ok(Bounds { min, max: Some(min) });
    }
    let ranged = eat(input, "..");
    let inclusive = eat(input, "=");
    match count(input)? {
        max if !ranged || !input.is_empty() || (inclusive && max.is_none()) => {
            refuse(FORMS.to_owned())
        }
        Some(max) if max < min => {
            refuse(format!("the least count comes first: write `{{{max}..={min}}}`"))
        }
        Some(max) if !inclusive => {
            refuse(format!("a range of counts includes its end: write `{{{min}..={max}}}`"))
        }
        max => Ok(Bounds { min, max }),
    }
}

fn no_count(input: ParseStream<'_>) -> String {
    if input.peek(Token![..]) {
        return format!("the least count is missing: {FORMS}");
    }
    format!("{FORMS}; the content of an element goes in square brackets")
}

/// `{n}`, if that is next.
pub(super) fn dimension(input: ParseStream<'_>) -> Option<Ident> {
    let (inside, ..) = input.cursor().group(Delimiter::Brace)?;
    let (name, _) =
        inside.ident().filter(|(name, rest)| rest.eof() && is_dimension(&name.to_string()))?;
    skip(input);
    Some(name)
}

/// `T{rows}` is a dimension, but `a{u8}` and `a{Name}` have the wrong brackets.
fn is_dimension(word: &str) -> bool {
    word.len() == 1 || (word.starts_with(char::is_lowercase) && Base::named(word).is_none())
}

pub(super) fn count(input: ParseStream<'_>) -> Result<Option<u32>> {
    let Some(literal) = input.parse::<Option<LitInt>>()? else { return Ok(None) };
    let count = literal.base10_parse().map_err(|_| {
        Error::new(literal.span(), format!("a count is a whole number from 0 to {}", u32::MAX))
    })?;
    without_suffix(&Lit::Int(literal))?;
    Ok(Some(count))
}
