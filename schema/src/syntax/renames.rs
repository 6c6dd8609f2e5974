//! Parses the `where` of a check.

use syn::parse::ParseStream;
use syn::{Error, LitStr, Result};

use super::ast::Rename;
use super::label;
use super::token::{default_value, eat, next_punct, require, string};

const ONE_NAME: &str =
    "a rename takes one name: for a whole namespace, write `namespace \"old\" => \"new\"`";

/// The rules, if `where` is next.
pub(super) fn parse(input: ParseStream<'_>) -> Result<Vec<Rename>> {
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
