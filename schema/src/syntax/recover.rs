//! Finds the next item after a mistake, and makes sense of what is no item.

use proc_macro2::{Delimiter, Ident, TokenTree};
use syn::Error;
use syn::buffer::Cursor;
use syn::parse::ParseStream;

use super::ast::Item;
use super::check::{SIDES, after_relation, begins_check};
use super::token::{after_punct, after_word, expected, is_keyword, skip};
use crate::common::diagnostic::Diagnostics;

const KEYWORDS: [&str; 10] =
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
        Some((_, rest)) => after_punct(rest, '=').and_then(|c| after_punct(c, '>')).is_none(),
        None => rest.ident().is_some_and(|(next, _)| next != "as" && next != "where"),
    };
    operand && KEYWORDS.iter().any(|keyword| word == keyword)
}

fn after_attributes(mut cursor: Cursor<'_>) -> Cursor<'_> {
    while let Some((.., rest)) = after_punct(cursor, '#').and_then(|c| c.group(Delimiter::Bracket))
    {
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
    // This step cannot fail.
    let _ = input.step(|cursor| Ok(((), next_item(*cursor))));
}

/// Reports and skips what is no item, and keeps the names that it seems to declare.
pub(super) fn unknown_item(input: ParseStream<'_>, diagnostics: &mut Diagnostics) -> Item {
    let (start, fallback) = (input.cursor(), expected(input, ITEMS));
    skip(input);
    skip_item(input);
    let skipped = || cursors(start).take_while(|&cursor| cursor < input.cursor());
    let message = start.ident().and_then(|(word, rest)| mend(&word, rest, diagnostics));
    let compares = || skipped().any(|cursor| after_relation(cursor).is_some());
    let message = message.or_else(|| compares().then(|| SIDES.to_owned()));
    diagnostics.push(message.map_or(fallback, |message| Error::new(start.span(), message)));
    let mut names = match start.ident() {
        Some((word, rest)) if after_punct(rest, '=').is_some() => vec![word],
        Some((_, rest)) => rest.ident().map(|(name, _)| name).into_iter().collect(),
        None => Vec::new(),
    };
    names.retain(|name| !is_keyword(name));
    Item::Invalid(names)
}

/// What to say of an item that begins with `word`.
fn mend(word: &Ident, rest: Cursor<'_>, diagnostics: &mut Diagnostics) -> Option<String> {
    let word = word.to_string();
    Some(if after_punct(rest, '=').is_some() {
        format!("write `type {word} = ...;` to declare a type, or `==` to compare two")
    } else if ['<', '>', '!'].iter().any(|&c| after_punct(rest, c).is_some()) {
        "a check is written `A <: B;` or `A == B;`".to_owned()
    } else if matches!(word.as_str(), "struct" | "enum") {
        format!("the `{word}` is generated: declare its XML as `type Name = label[...];`")
    } else {
        let keyword = diagnostics.closest(&word, KEYWORDS)?;
        diagnostics.mark_all_faulty();
        format!("unknown item `{word}`: did you mean `{keyword}`?")
    })
}

/// The names that a faulty `use` or `import` seems to bring in.
pub(super) fn imported_between(start: Cursor<'_>, end: Cursor<'_>) -> Vec<Ident> {
    imported(&mut cursors(start).take_while(|&cursor| cursor < end))
}

/// The names that a `use` or an `import` brings in: those that no `::` or `as` follows.
fn imported(tokens: &mut dyn Iterator<Item = Cursor<'_>>) -> Vec<Ident> {
    let mut names = Vec::new();
    for cursor in tokens {
        if let Some((inside, ..)) = cursor.group(Delimiter::Brace) {
            names.extend(imported(&mut cursors(inside)));
        } else if let Some((name, rest)) = cursor.ident()
            && after_punct(rest, ':').or(after_word(rest, "as")).is_none()
        {
            names.push(name);
        }
    }
    names
}

/// The place before each token, from `start` on.
pub(super) fn cursors(start: Cursor<'_>) -> impl Iterator<Item = Cursor<'_>> {
    std::iter::successors(Some(start), |cursor| cursor.token_tree().map(|(_, rest)| rest))
}
