//! Parses the `where` of a check.

use syn::parse::ParseStream;
use syn::{Error, LitStr, Result, Token};

use super::ast::{Label, Name, Rename};
use super::label;
use super::token::{after_word, default_value, eat, expected, next_punct, skip, string};

/// The rules, if `where` is next.
pub(super) fn parse(input: ParseStream<'_>) -> Result<Vec<Rename>> {
    if after_word(input.cursor(), "where").is_none() {
        return Ok(Vec::new());
    }
    skip(input);
    let mut rules = vec![rule(input)?];
    while eat(input, ',') && next_punct(input) != Some(';') {
        rules.push(rule(input)?);
    }
    Ok(rules)
}

fn rule(input: ParseStream<'_>) -> Result<Rename> {
    if after_word(input.cursor(), "namespace").is_some() && input.peek2(LitStr) {
        skip(input);
        let old = string(input, "a namespace in quotes")?;
        arrow(input)?;
        return Ok(Rename::Namespace(old, string(input, "the new namespace in quotes")?));
    }
    let is_attribute = eat(input, '@');
    let old = name(input, "a rename such as `old => new`")?;
    arrow(input)?;
    let span = input.span();
    match (is_attribute, eat(input, '@')) {
        (false, false) => Ok(Rename::Element(old, name(input, "the new name")?)),
        (true, true) => Ok(Rename::Attribute(old, name(input, "the new name")?)),
        (true, false) => match default_value(input) {
            Ok(value) => Ok(Rename::Value(old, value)),
            Err(_) => Err(Error::new(
                span,
                "an attribute takes a new name, as in `@ref => @href`, or a value, as in `@version => \"2.0\"`",
            )),
        },
        (false, true) => Err(Error::new(
            span,
            "a rename cannot turn an element into an attribute: remove the `@`",
        )),
    }
}

fn name(input: ParseStream<'_>, what: &str) -> Result<Name> {
    match label::label(input, what)? {
        Label::Name(name) => Ok(name),
        wildcard => Err(Error::new(
            wildcard.span(),
            "a rename takes one name: for a whole namespace, write `namespace \"old\" => \"new\"`",
        )),
    }
}

fn arrow(input: ParseStream<'_>) -> Result<()> {
    let missing = expected(input, "`=>`");
    input.parse::<Token![=>]>().map(drop).map_err(|_| missing)
}
