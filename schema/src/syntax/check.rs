//! Parses `A <: B` and `A == B`.

use syn::buffer::Cursor;
use syn::parse::ParseStream;
use syn::{Error, Result, token};

use super::ast::{CheckItem, Path};
use super::shared::Relation;
use super::token::{after, after_colon, expected, next_punct};
use super::{label, renames};

pub(super) const SIDES: &str =
    "a check compares two declared types: give this one a name with `type`";

/// A check without its `;`.
pub(super) fn parse(input: ParseStream<'_>) -> Result<CheckItem> {
    let left = side(input)?;
    let relation = relation(input).ok_or_else(|| expected(input, "`<:` or `==`"))?;
    let check = CheckItem { left, relation, right: side(input)?, renames: renames::parse(input)? };
    if after_relation(input.cursor()).is_some() {
        return Err(Error::new(input.span(), "checks do not chain: write `A <: B; B <: C;`"));
    }
    Ok(check)
}

fn side(input: ParseStream<'_>) -> Result<Path> {
    let span = input.span();
    if input.peek(token::Paren) || next_punct(input) == Some('!') {
        return Err(Error::new(span, SIDES));
    }
    let path = label::words(input, "the name of a type")?.to_path();
    let compound = input.peek(token::Bracket)
        || input.peek(token::Brace)
        || matches!(next_punct(input), Some('*' | '+' | '?' | '|' | '&'));
    path.filter(|_| !compound).ok_or_else(|| Error::new(span, SIDES))
}

/// Takes `<:` or `==`, if that is next.
pub(super) fn relation(input: ParseStream<'_>) -> Option<Relation> {
    input.step(|cursor| after_relation(*cursor).ok_or_else(|| cursor.error("no relation"))).ok()
}

pub(super) fn after_relation(cursor: Cursor<'_>) -> Option<(Relation, Cursor<'_>)> {
    let pair = |first, second| after(after(cursor, first)?, second);
    let subtype = pair("<", ":").map(|rest| (Relation::Subtype, rest));
    subtype.or_else(|| pair("=", "=").map(|rest| (Relation::Equivalent, rest)))
}

/// Whether a path and then `<:` or `==` are next.
pub(super) fn begins_check(mut cursor: Cursor<'_>) -> bool {
    while let Some((_, rest)) = cursor.ident() {
        match after(rest, ":").and_then(after_colon) {
            Some(rest) => cursor = rest,
            None => return after_relation(rest).is_some(),
        }
    }
    false
}
