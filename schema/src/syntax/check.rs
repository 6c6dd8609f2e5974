//! Parses `A <: B` and `A == B`, and their `where`.

use syn::buffer::Cursor;
use syn::parse::ParseStream;
use syn::{Error, LitStr, Result, token};
use xml_types_model::Relation;

use super::ast::{CheckItem, Path, Rename};
use super::label;
use super::token::{
    advance, after, after_colon, default_value, eat, expected, next_punct, require, string,
};

pub(super) const SIDES: &str =
    "a check compares two declared types: give this one a name with `type`";

const ONE_NAME: &str =
    "a rename takes one name: for a whole namespace, write `namespace \"old\" => \"new\"`";

/// A check without its `;`.
pub(super) fn parse(input: ParseStream<'_>) -> Result<CheckItem> {
    let left = side(input)?;
    let relation = relation(input).ok_or_else(|| expected(input, "`<:` or `==`"))?;
    let check = CheckItem { left, relation, right: side(input)?, renames: renames(input)? };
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

/// The rules, if `where` is next.
fn renames(input: ParseStream<'_>) -> Result<Vec<Rename>> {
    if !eat(input, "where") {
        return Ok(Vec::new());
    }
    let mut rules = vec![rule(input)?];
    while eat(input, ",") && next_punct(input) != Some(';') {
        rules.push(rule(input)?);
    }
    Ok(rules)
}

fn rule(input: ParseStream<'_>) -> Result<Rename> {
    if input.peek2(LitStr) && eat(input, "namespace") {
        let old = string(input, "a namespace in quotes")?;
        require(input, "=>", "`=>`")?;
        return Ok(Rename::Namespace(old, string(input, "the new namespace in quotes")?));
    }
    let is_attribute = eat(input, "@");
    let name = |what| label::name(input, what, ONE_NAME);
    let old = name("a rename such as `old => new`")?;
    require(input, "=>", "`=>`")?;
    let span = input.span();
    let message = match (is_attribute, eat(input, "@")) {
        (false, false) => return Ok(Rename::Element(old, name("the new name")?)),
        (true, true) => return Ok(Rename::Attribute(old, name("the new name")?)),
        (true, false) if let Ok(value) = default_value(input) => {
            return Ok(Rename::Value(old, value));
        }
        (true, false) => {
            "an attribute takes a new name, as in `@ref => @href`, or a value, as in `@version => \"2.0\"`"
        }
        (false, true) => "a rename cannot turn an element into an attribute: remove the `@`",
    };
    Err(Error::new(span, message))
}

/// Takes `<:` or `==`, if that is next.
pub(super) fn relation(input: ParseStream<'_>) -> Option<Relation> {
    let (relation, _) = after_relation(input.cursor())?;
    advance(input, &|cursor| Some(after_relation(cursor)?.1)).then_some(relation)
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
