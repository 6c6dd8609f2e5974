//! Looking ahead, and the smallest pieces of syntax.

use proc_macro2::extra::DelimSpan;
use proc_macro2::{Delimiter, Ident, Spacing, TokenTree};
use syn::buffer::Cursor;
use syn::ext::IdentExt;
use syn::parse::{ParseBuffer, ParseStream};
use syn::{Error, Lit, LitStr, Result, braced, bracketed, parenthesized};

use super::ast::Text;

/// What follows `token`, if that is next. It is a word, or punctuation with no space in it.
pub(super) fn after<'a>(cursor: Cursor<'a>, token: &str) -> Option<Cursor<'a>> {
    if token.starts_with(char::is_alphabetic) {
        let (ident, rest) = cursor.ident()?;
        return (ident == token).then_some(rest);
    }
    let (punct, rest) = cursor.punct()?;
    match token.strip_prefix(punct.as_char())? {
        "" => Some(rest),
        more if punct.spacing() == Spacing::Joint => after(rest, more),
        _ => None,
    }
}

/// What follows a `:` that does not begin a `::`.
pub(super) fn after_colon(cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    after(cursor, ":").filter(|_| after(cursor, "::").is_none())
}

/// The punctuation that is next, if any.
pub(super) fn next_punct(input: ParseStream<'_>) -> Option<char> {
    input.cursor().punct().map(|(punct, _)| punct.as_char())
}

/// Moves on to the place that `find` gives, if it gives one.
pub(super) fn advance(
    input: ParseStream<'_>,
    find: &dyn Fn(Cursor<'_>) -> Option<Cursor<'_>>,
) -> bool {
    input.step(|at| Ok(find(*at).map_or((false, *at), |rest| (true, rest)))).unwrap_or(false)
}

/// Takes `token`, if that is next.
pub(super) fn eat(input: ParseStream<'_>, token: &str) -> bool {
    advance(input, &|cursor| after(cursor, token))
}

/// Takes `token`, which a message calls `what`.
pub(super) fn require(input: ParseStream<'_>, token: &str, what: &str) -> Result<()> {
    if eat(input, token) { Ok(()) } else { Err(expected(input, what)) }
}

/// Takes the brackets that are next, if they are of this kind, and gives what is in them.
pub(super) fn group<'a>(
    input: &ParseBuffer<'a>,
    delimiter: Delimiter,
) -> Option<(ParseBuffer<'a>, DelimSpan)> {
    let (_, span, _) = input.cursor().group(delimiter)?;
    let enter = || {
        let content;
        match delimiter {
            Delimiter::Brace => _ = braced!(content in input),
            Delimiter::Bracket => _ = bracketed!(content in input),
            _ => _ = parenthesized!(content in input),
        }
        Result::Ok((content, span))
    };
    enter().ok()
}

/// All of `input`, as parts that are each ended by `separator`, which the last may lack.
pub(super) fn separated<T>(
    input: ParseStream<'_>,
    separator: &str,
    what: &str,
    part: &mut dyn FnMut() -> Result<T>,
) -> Result<Vec<T>> {
    let mut parts = Vec::new();
    while !input.is_empty() {
        parts.push(part()?);
        if !input.is_empty() {
            require(input, separator, what)?;
        }
    }
    Ok(parts)
}

/// Takes one token or group.
pub(super) fn skip(input: ParseStream<'_>) {
    // This fails only at the end, where there is nothing to skip.
    let _ = input.parse::<TokenTree>();
}

/// "expected ..., found ..." at the next token, or at the last one if there is none.
pub(super) fn expected(input: ParseStream<'_>, what: &str) -> Error {
    let mut cursor = input.cursor();
    while let Some((inner, ..)) = cursor.group(Delimiter::None) {
        cursor = inner;
    }
    let found = match cursor.token_tree() {
        None => {
            return Error::new(input.cursor().prev_span(), format!("expected {what} after this"));
        }
        Some((TokenTree::Group(group), _)) => match group.delimiter() {
            Delimiter::Brace => "{".to_owned(),
            Delimiter::Bracket => "[".to_owned(),
            Delimiter::Parenthesis | Delimiter::None => "(".to_owned(),
        },
        Some((token, _)) => token.to_string(),
    };
    Error::new(cursor.span(), format!("expected {what}, found `{found}`"))
}

pub(super) fn is_keyword(ident: &Ident) -> bool {
    // Syn lets `gen` pass, as older editions do.
    ident == "gen" || syn::parse2::<Ident>(TokenTree::from(ident.clone()).into()).is_err()
}

/// The name that a `type`, a `mod` or a `mu` declares.
pub(super) fn new_name(input: ParseStream<'_>, what: &str) -> Result<Ident> {
    let name =
        Ident::parse_any(input).map_err(|_| expected(input, &format!("a name for {what}")))?;
    if is_keyword(&name) {
        let message = format!("`{name}` is a Rust keyword: choose another name for {what}");
        return Err(Error::new(name.span(), message));
    }
    Ok(name)
}

/// A string literal, raw or not.
pub(super) fn string(input: ParseStream<'_>, what: &str) -> Result<Text> {
    if !input.peek(LitStr) {
        return Err(expected(input, what));
    }
    let literal: LitStr = input.parse()?;
    let (value, span) = (literal.value(), literal.span());
    without_suffix(&Lit::Str(literal))?;
    Ok(Text { value, span })
}

/// The text that a default stands for.
pub(super) fn default_value(input: ParseStream<'_>) -> Result<Text> {
    const WHAT: &str = "a default: a string in double quotes, a number, `true` or `false`";
    let span = input.span();
    let value = match input.fork().parse() {
        Ok(Lit::Str(string)) => string.value(),
        Ok(Lit::Int(integer)) => integer.base10_digits().to_owned(),
        Ok(Lit::Float(float)) => float.base10_digits().to_owned(),
        Ok(Lit::Bool(boolean)) => boolean.value.to_string(),
        _ => return Err(expected(input, WHAT)),
    };
    without_suffix(&input.parse()?)?;
    Ok(Text { value, span })
}

/// Dropping a suffix would read `12px` as `12`.
pub(super) fn without_suffix(literal: &Lit) -> Result<()> {
    match literal.suffix() {
        "" => Ok(()),
        suffix => Err(Error::new(
            literal.span(),
            format!("a literal takes no suffix here: remove `{suffix}`, or put it all in quotes"),
        )),
    }
}

/// Whether `error`, which points at a group, means its closing bracket. What is expected in an
/// empty group is expected after the opening one.
pub(crate) fn is_at_closing_bracket(error: &Error, is_empty: bool) -> bool {
    let message = error.to_string();
    message.starts_with("unexpected end of input")
        || message.ends_with(" after this") && !(is_empty && message.starts_with("expected"))
}
