//! Finds the next item after a mistake, and makes sense of what is no item.

use proc_macro2::{Delimiter, Ident, TokenTree};
use syn::Error;
use syn::buffer::Cursor;
use syn::parse::ParseStream;

use super::ast::Item;
use super::check::{SIDES, after_relation, begins_check};
use super::token::{advance, after, expected, is_keyword, skip};
use crate::diagnostic::Diagnostics;

pub(super) const KEYWORDS: [&str; 10] =
    ["type", "fn", "leaf", "mod", "import", "namespace", "subtag", "entity", "use", "xsi_type"];
const ITEMS: &str = "`type`, `mod`, `namespace`, `subtag` or a check such as `A <: B;`";

/// Whether what is next can only be the start of an item. Keywords are labels too, so this takes
/// two tokens to tell.
pub(super) fn begins_item(cursor: Cursor<'_>) -> bool {
    let Some((word, rest)) = after_attributes(cursor).ident() else { return false };
    if word == "pub" {
        return rest.ident().is_some() || rest.group(Delimiter::Parenthesis).is_some();
    }
    // `namespace "a" => "b"` is a rename in a check.
    let operand = match rest.literal() {
        Some((_, rest)) => after(rest, "=").and_then(|c| after(c, ">")).is_none(),
        None => rest.ident().is_some_and(|(next, _)| next != "as" && next != "where"),
    };
    operand && KEYWORDS.iter().any(|keyword| word == keyword)
}

fn after_attributes(mut cursor: Cursor<'_>) -> Cursor<'_> {
    while let Some((.., rest)) = after(cursor, "#").and_then(|c| c.group(Delimiter::Bracket)) {
        cursor = rest;
    }
    cursor
}

/// Where the next item begins: past the next `;`, or before it if that is missing.
fn next_item(mut cursor: Cursor<'_>) -> Cursor<'_> {
    while !begins_item(cursor) {
        cursor = after_attributes(cursor);
        match cursor.token_tree() {
            None => break,
            Some((TokenTree::Punct(punct), rest)) if punct.as_char() == ';' => return rest,
            // An item that ends in braces has no `;`.
            Some((TokenTree::Group(group), rest))
                if group.delimiter() == Delimiter::Brace && begins_check(rest) =>
            {
                return rest;
            }
            Some((_, rest)) => cursor = rest,
        }
    }
    cursor
}

/// Moves to the next item.
pub(super) fn skip_item(input: ParseStream<'_>) {
    advance(input, &|cursor| Some(next_item(cursor)));
}

/// Reports and skips what is no item, and keeps the names that it seems to declare.
pub(super) fn unknown_item(input: ParseStream<'_>, diagnostics: &mut Diagnostics) -> Item {
    let (start, fallback) = (input.cursor(), expected(input, ITEMS));
    skip(input);
    skip_item(input);

    let message = start.ident().and_then(|(word, rest)| mend(&word, rest, diagnostics));
    let compares = || between(start, input.cursor()).any(|cursor| after_relation(cursor).is_some());
    let message = message.or_else(|| compares().then(|| SIDES.to_owned()));
    diagnostics.push(message.map_or(fallback, |message| Error::new(start.span(), message)));
    let name = match start.ident() {
        Some((word, rest)) if after(rest, "=").is_some() => Some(word),
        Some((_, rest)) => rest.ident().map(|(name, _)| name),
        None => None,
    };
    Item::Invalid(name.filter(|name| !is_keyword(name)).as_slice().to_vec())
}

/// What to say of an item that begins with `word`.
fn mend(word: &Ident, rest: Cursor<'_>, diagnostics: &mut Diagnostics) -> Option<String> {
    let word = word.to_string();
    Some(if after(rest, "=").is_some() {
        format!("write `type {word} = ...;` to declare a type, or `==` to compare two")
    } else if ["<", ">", "!"].iter().any(|c| after(rest, c).is_some()) {
        "a check is written `A <: B;` or `A == B;`".to_owned()
    } else if matches!(word.as_str(), "struct" | "enum") {
        format!("the `{word}` is generated: declare its XML as `type Name = label[...];`")
    } else {
        let keyword = diagnostics.closest(&word, &|| KEYWORDS.to_vec())?;
        diagnostics.mark_all_faulty();
        format!("unknown item `{word}`: did you mean `{keyword}`?")
    })
}

/// The names that a faulty `use` or `import` seems to bring in: those that no `::` or `as` follows.
pub(super) fn imported(tokens: &mut dyn Iterator<Item = Cursor<'_>>) -> Vec<Ident> {
    let mut names = Vec::new();
    for cursor in tokens {
        if let Some((inside, ..)) = cursor.group(Delimiter::Brace) {
            names.extend(imported(&mut cursors(inside)));
        } else if let Some((name, rest)) = cursor.ident()
            && after(rest, ":").or(after(rest, "as")).is_none()
        {
            names.push(name);
        }
    }
    names
}

/// The place before each token, from `start` up to `end`.
pub(super) fn between<'a>(start: Cursor<'a>, end: Cursor<'a>) -> impl Iterator<Item = Cursor<'a>> {
    cursors(start).take_while(move |&cursor| cursor < end)
}

/// The place before each token, from `start` on.
pub(super) fn cursors(start: Cursor<'_>) -> impl Iterator<Item = Cursor<'_>> {
    std::iter::successors(Some(start), |cursor| cursor.token_tree().map(|(_, rest)| rest))
}
