//! Finds where Rust's tokens stand in a text, which its lexer does not tell a macro.
//!
//! This only finds where each ends. Whether it is a token is left to that lexer.

use proc_macro2::{TokenStream, TokenTree};
use unicode_ident::{is_xid_continue, is_xid_start};

/// Where one token stands, in bytes.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub start: usize,
    /// The closing bracket of a group.
    pub close: Option<usize>,
    /// Whether it is a group with no token in it.
    pub is_empty: bool,
}

/// Each token of `text`, a group before what is in it, or else where `text` stops being tokens.
pub(super) fn scan(text: &str) -> Result<Vec<Extent>, usize> {
    let (mut extents, mut open) = (Vec::<Extent>::new(), Vec::new());
    let mut rest = text.strip_prefix('\u{feff}').unwrap_or(text);
    loop {
        rest =
            rest.trim_start_matches(|c: char| c.is_whitespace() || "\u{200e}\u{200f}".contains(c));
        let Some(first) = rest.chars().next() else { break };
        let start = text.len() - rest.len();
        let extent = Extent { start, close: None, is_empty: false };
        let lexeme = &rest[..rest.len() - after_lexeme(rest, first).len()];
        rest = &rest[lexeme.len()..];
        if let Some(kind) = "([{".find(first) {
            open.push((kind, extents.len()));
            extents.push(extent);
        } else if let Some(kind) = ")]}".find(first) {
            let (_, group) = open.pop().filter(|it| it.0 == kind).ok_or(start)?;
            (extents[group].close, extents[group].is_empty) =
                (Some(start), group + 1 == extents.len());
        } else {
            // A comment is no token, a lifetime two, and a doc comment an attribute.
            for token in format!("{lexeme}\n").parse::<TokenStream>().map_err(|_| start)? {
                if let TokenTree::Group(group) = token {
                    let close = lexeme.char_indices().last().map(|(at, _)| start + at);
                    extents.push(Extent { close, ..extent });
                    extents.extend(group.stream().into_iter().map(|_| extent));
                } else {
                    extents.push(extent);
                }
            }
        }
    }
    match open.pop() {
        Some((_, group)) => Err(extents[group].start),
        None => Ok(extents),
    }
}

/// What follows the lexeme that `text` begins with, which is nothing if that has no end.
fn after_lexeme(text: &str, first: char) -> &str {
    let after = after_word(text);
    let (word, unfenced) = (&text[..text.len() - after.len()], after.trim_start_matches('#'));
    match (word, after.chars().next()) {
        _ if text.starts_with("//") => text.trim_start_matches(|c| c != '\n'),
        _ if text.starts_with("/*") => after_comment(text),
        ("r" | "br" | "cr", _) if unfenced.starts_with('"') => {
            let end = format!("\"{}", &after[..after.len() - unfenced.len()]);
            unfenced[1..].split_once(&end).map_or("", |(_, rest)| after_suffix(rest))
        }
        ("r", Some('#')) => after_word(&after[1..]),
        ("" | "b" | "c", Some('"')) => after_quote(&after[1..], '"'),
        ("" | "b", Some('\'')) => {
            let inside = &after[1..];
            let is_character = inside.starts_with('\\') || inside.chars().nth(1) == Some('\'');
            // A lifetime that ends in a quote is no token.
            let name = after_word(inside);
            if is_character {
                after_quote(inside, '\'')
            } else {
                name.strip_prefix('\'').unwrap_or(name)
            }
        }
        ("", _) => &text[first.len_utf8()..],
        _ if first.is_ascii_digit() => after_number(text),
        _ => after,
    }
}

fn after_word(text: &str) -> &str {
    text.trim_start_matches(is_xid_continue)
}

fn begins_word(text: &str) -> bool {
    text.starts_with(|c| c == '_' || is_xid_start(c))
}

fn after_suffix(text: &str) -> &str {
    if begins_word(text) { after_word(text) } else { text }
}

fn after_quote(text: &str, quote: char) -> &str {
    let mut chars = text.chars();
    while let Some(c) = chars.next().filter(|&c| c != quote) {
        if c == '\\' {
            chars.next();
        }
    }
    after_suffix(chars.as_str())
}

fn after_comment(mut text: &str) -> &str {
    let mut depth = 0;
    while !text.is_empty() {
        (depth, text) = match text.split_at_checked(2) {
            Some(("*/", rest)) if depth == 1 => return rest,
            Some(("*/", rest)) => (depth - 1, rest),
            Some(("/*", rest)) => (depth + 1, rest),
            _ => (depth, &text[text.ceil_char_boundary(1)..]),
        };
    }
    text
}

fn after_number(text: &str) -> &str {
    let is_digit = |c: char| c.is_ascii_digit() || c == '_';
    let mut rest = text.trim_start_matches(is_digit);
    if let Some(fraction) =
        rest.strip_prefix('.').filter(|it| !it.starts_with('.') && !begins_word(it))
    {
        rest = fraction.trim_start_matches(is_digit);
    }
    let exponent = rest.strip_prefix(['e', 'E']).and_then(|it| it.strip_prefix(['+', '-']));
    after_word(exponent.filter(|it| it.starts_with(is_digit)).unwrap_or(rest))
}
